// The line below the text that shows the mode, and the keys of an unfinished command. The library has one too, but
// only in English, and its messages hide the mode.

import type { Extension } from "@codemirror/state";
import { showPanel, type EditorView, type Panel } from "@codemirror/view";
import { Vim, getCM, type CodeMirror } from "@replit/codemirror-vim";
import { stringFor } from "./strings.js";

const EVENTS = ["vim-mode-change", "vim-keypress", "vim-command-done"];

function modeOf({ state: { vim, overwrite } }: CodeMirror): string {
  if (vim?.insertMode) return overwrite ? "replace" : "insert";
  if (!vim?.visualMode) return "normal";
  return vim.visualBlock ? "visual-block" : vim.visualLine ? "visual-line" : "visual";
}

function createLine(view: EditorView): Panel {
  const page = view.dom.ownerDocument;
  const dom = Object.assign(page.createElement("div"), { className: "cm-tw-vim-line" });
  const adapter = getCM(view);
  if (!adapter) return { dom };
  const mode = Object.assign(page.createElement("span"), { className: "cm-tw-vim-mode", role: "status" });
  const pending = page.createElement("span");
  // A touch keyboard has no Escape.
  mode.onmousedown = (event) => {
    event.preventDefault();
    Vim.handleKey(adapter, "<Esc>", "user");
    view.focus();
  };
  const show = (): void => {
    const name = modeOf(adapter);
    if (mode.dataset.mode !== name) mode.textContent = stringFor(`Mode/${name}`);
    mode.dataset.mode = name;
    const keys = adapter.state.vim?.insertMode ? "" : (adapter.state.vim?.status ?? "");
    if (pending.textContent !== keys) pending.textContent = keys;
  };
  show();
  for (const type of EVENTS) adapter.on(type, show);
  dom.append(mode, pending);
  return { dom, destroy: () => EVENTS.forEach((type) => adapter.off(type, show)) };
}

/** Shows the line. */
export const modeLine: Extension = showPanel.of(createLine);
