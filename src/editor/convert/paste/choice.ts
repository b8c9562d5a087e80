// The control that follows a paste, and offers its other readings. The next edit removes it.

import { isolateHistory } from "@codemirror/commands";
import { language } from "@codemirror/language";
import {
  StateEffect,
  StateField,
  type ChangeSet,
  type EditorState,
  type Extension,
  type Transaction,
  type TransactionSpec,
} from "@codemirror/state";
import {
  EditorView,
  getTooltip,
  keymap,
  showTooltip,
  type Command,
  type Tooltip,
  type TooltipView,
} from "@codemirror/view";
import { lines } from "../../commands/edit.js";
import { editorCommand } from "../../commands/editor-command.js";
import { LIKE_TEXT } from "../../commands/notice.js";
import type { PlacedText } from "../../commands/paste/pictures.js";

/** Text to paste at the selection, or the edit that fills a table's cells. */
export type Pasted = string | TransactionSpec;

/** A way to paste that the control offers. A picture has to be stored first, and may go elsewhere than the text. */
export interface Alternative {
  readonly label: string;
  text(): Pasted | Promise<PlacedText>;
}

/** A paste, and how else it could be made. */
export interface Offer {
  /** The state before the paste. */
  readonly before: EditorState;
  readonly readings: readonly Alternative[];
  readonly chosen: Alternative;
}

interface Choice extends Offer {
  /** Both are absent until the paste has been made. */
  readonly undo?: ChangeSet;
  readonly tooltip?: Tooltip;
}

const setChoice = StateEffect.define<Choice | null>();

/** Says that the next paste is that of `chosen`, and has these other readings. */
export const announce = (offer: Offer): StateEffect<unknown> => setChoice.of(offer);

/** The transaction that pastes a text, fitted to its place. */
export const pasting = (state: EditorState, text: Pasted): Transaction =>
  state.update(typeof text === "string" ? state.replaceSelection(lines(text)) : text, {
    userEvent: "input.paste",
    scrollIntoView: true,
    annotations: isolateHistory.of("full"),
  });

function madeBy({ changes, newSelection }: Transaction, offer: Offer): Choice {
  const tooltip = { pos: newSelection.main.head, create: (view: EditorView) => createControl(view, offer) };
  return { ...offer, undo: changes.invert(offer.before.doc), tooltip };
}

const choice = StateField.define<Choice | null>({
  create: () => null,
  update(current, transaction) {
    const effect = transaction.effects.find((each) => each.is(setChoice));
    if (effect) return effect.value;
    // Other rules would give other readings.
    const hasOtherRules = transaction.state.facet(language) !== transaction.startState.facet(language);
    if (!current || !(transaction.docChanged || hasOtherRules)) return current;
    return !current.undo && transaction.isUserEvent("input.paste") ? madeBy(transaction, current) : null;
  },
  provide: (field) => showTooltip.from(field, (current) => current?.tooltip ?? null),
});

async function choose(view: EditorView, chosen: Alternative): Promise<void> {
  const current = view.state.field(choice);
  if (!current?.undo) return;
  const pending = chosen.text();
  const { before } = current;
  const { selection, text } =
    pending instanceof Promise ? await pending : { selection: before.selection, text: pending };
  if (view.state.field(choice, false) !== current) return;
  const paste = pasting(before.update({ selection, filter: false }).state, text);
  view.dispatch({
    changes: current.undo.compose(paste.changes),
    selection: paste.newSelection,
    effects: setChoice.of(madeBy(paste, { ...current, chosen })),
    // The paste has been fitted already. It may write bars, which the grid would take for typed ones.
    filter: false,
    userEvent: "input.convert",
    annotations: isolateHistory.of("full"),
    scrollIntoView: true,
  });
  view.focus();
}

function dismiss(view: EditorView): boolean {
  if (!view.state.field(choice)?.tooltip) return false;
  view.dispatch({ effects: setChoice.of(null) });
  view.focus();
  return true;
}

function createControl(view: EditorView, { readings, chosen }: Offer): TooltipView {
  const label = view.state.phrase("Paste instead:");
  const dom = Object.assign(document.createElement("div"), {
    className: "cm-tw-paste-choice",
    role: "toolbar",
    ariaLabel: label,
  });
  const buttons: HTMLButtonElement[] = readings
    .filter((reading) => reading !== chosen)
    .map((reading) =>
      Object.assign(document.createElement("button"), {
        type: "button",
        tabIndex: -1,
        textContent: reading.label,
        onclick: () => void choose(view, reading),
      }),
    );
  const key = Object.assign(document.createElement("kbd"), {
    textContent: /Mac|iP/.test(navigator.platform) ? "⌘." : "Ctrl-.",
  });
  dom.append(label, ...buttons, key);
  dom.addEventListener("mousedown", (event) => event.preventDefault());
  dom.addEventListener("keydown", (event) => {
    const isBack = /^Arrow(Left|Up)$/.test(event.key) || (event.key === "Tab" && event.shiftKey);
    const index = buttons.indexOf(event.target as HTMLButtonElement);
    if (event.key === "Escape") dismiss(view);
    else if (isBack || /^(Arrow.*|Tab)$/.test(event.key) || (event.key === "." && (event.ctrlKey || event.metaKey)))
      buttons.at((index + (isBack ? -1 : 1)) % buttons.length)?.focus();
    // Any other key is meant for the text.
    else return void (/^(Enter| |Shift|Control|Meta)$/.test(event.key) || view.focus());
    event.preventDefault();
  });
  return { dom, offset: { x: 0, y: 4 } };
}

/** Moves the keyboard to the other readings of the last paste. It declines if there are none. */
const focusPasteChoice: Command = (view) => {
  const tooltip = view.state.field(choice)?.tooltip;
  const button = tooltip && getTooltip(view, tooltip)?.dom.querySelector("button");
  button?.focus();
  return !!button;
};

const theme = EditorView.baseTheme({
  ".cm-tooltip.cm-tw-paste-choice": {
    display: "flex",
    flexWrap: "wrap",
    alignItems: "baseline",
    gap: "0 0.6em",
    maxWidth: "90vw",
    padding: "0.15em 0.6em",
    borderRadius: "4px",
    fontSize: "85%",
  },
  ".cm-tw-paste-choice > button, .cm-tw-paste-choice > kbd": LIKE_TEXT,
  ".cm-tw-paste-choice > button": { padding: "0.1em 0", textDecoration: "underline", cursor: "pointer" },
  ".cm-tw-paste-choice > kbd": { padding: 0, boxShadow: "none", opacity: 0.65 },
});

/** What `announce` needs. */
export const pasteChoice: Extension = [
  choice,
  theme,
  editorCommand.of({
    name: "paste-readings",
    label: "Other readings of the paste",
    group: "Edit",
    key: "Mod-.",
    yields: true,
    when: (state) => !!state.field(choice),
    run: focusPasteChoice,
  }),
  keymap.of([{ key: "Escape", run: dismiss }]),
];
