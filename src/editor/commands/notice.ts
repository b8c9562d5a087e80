// A message above the text, for a command that has to say why it did nothing. The next edit removes it.

import { StateEffect, StateField, type Extension } from "@codemirror/state";
import { EditorView, keymap, showPanel, type Panel } from "@codemirror/view";
import type { CommandTarget } from "./edit.js";

/** Shows a message, or with "" removes it. */
export const setNotice = StateEffect.define<string>();

/** Shows a message, and changes nothing else. It returns true, for a command that has dealt with its key by that. */
export function showNotice({ state, dispatch }: CommandTarget, message: string): true {
  dispatch(state.update({ effects: setNotice.of(message) }));
  return true;
}

function dismiss(view: EditorView): boolean {
  if (!view.state.field(currentNotice)) return false;
  view.dispatch({ effects: setNotice.of("") });
  view.focus();
  return true;
}

function createPanel(view: EditorView): Panel {
  const dom = Object.assign(document.createElement("div"), { className: "cm-tw-notice", role: "alert" });
  const message = document.createElement("span");
  const close = Object.assign(document.createElement("button"), {
    type: "button",
    textContent: "×",
    ariaLabel: view.state.phrase("close"),
    onclick: () => dismiss(view),
  });
  const update = (): void => {
    const text = view.state.field(currentNotice);
    if (message.textContent !== text) message.textContent = text;
  };
  update();
  dom.append(message, close);
  return { dom, update, top: true };
}

/** The message that is shown, or "". */
export const currentNotice = StateField.define<string>({
  create: () => "",
  update: (message, { effects, docChanged }) =>
    effects.findLast((effect) => effect.is(setNotice))?.value ?? (docChanged ? "" : message),
  provide: (field) => showPanel.from(field, (message) => (message ? createPanel : null)),
});

/** Takes a button's own look away, so that it reads as the text around it. */
export const LIKE_TEXT = { border: "none", background: "none", color: "inherit", font: "inherit" };

const theme = EditorView.baseTheme({
  ".cm-tw-notice": { display: "flex", alignItems: "baseline", gap: "0.5em", padding: "0.4em 0.6em" },
  ".cm-tw-notice > span": { flex: "auto", whiteSpace: "pre-line" },
  ".cm-tw-notice > button": { ...LIKE_TEXT, cursor: "pointer" },
});

/** What `setNotice` needs. */
export const notices: Extension = [currentNotice, theme, keymap.of([{ key: "Escape", run: dismiss }])];
