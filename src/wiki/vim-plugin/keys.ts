// Vim gets each key first. This sees to those that it passes on, but that must not reach TiddlyWiki or edit the text.

import { closeCompletion, completionStatus } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { EditorView, ViewPlugin, runScopeHandlers } from "@codemirror/view";
import { Vim, getCM } from "@replit/codemirror-vim";

const isInserting = (view: EditorView): boolean => !!getCM(view)?.state.vim?.insertMode;

/** Adds the keys of Vim that the library lacks, and that would otherwise edit or run a shortcut. Call it once. */
export function mapKeys(): void {
  const keys = { "<CR>": "+", "<S-CR>": "+", "<C-CR>": "+", "<C-m>": "+", "<C-j>": "j", "<C-h>": "h" };
  for (const mode of ["normal", "visual"]) {
    for (const [key, meaning] of Object.entries(keys)) Vim.noremap(key, meaning, mode);
  }
  Vim.noremap("<Tab>", "<C-i>", "normal");
  Vim.noremap("<C-l>", ":nohlsearch<CR>", "normal");
}

/** Enter with Alt leaves the editor, and with Ctrl and Shift it saves. Ctrl-T is Vim's too, though it has no tags here. */
function wouldEdit({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): boolean {
  if (key === "Enter") return !altKey && !(shiftKey && (ctrlKey || metaKey));
  if (key === "Tab") return !ctrlKey && !metaKey && !altKey;
  return key === "Backspace" || key === "Delete" || (ctrlKey && !altKey && key === "t");
}

const leftoverKeys = EditorView.domEventHandlers({
  keydown(event, view) {
    if (event.isComposing) return false;
    if (event.key !== "Escape") return !isInserting(view) && wouldEdit(event);
    // In normal mode it closes a notice or the search panel, and goes no further.
    runScopeHandlers(view, event, "editor");
    return true;
  },
});

/** Escape in a panel, such as the outline's menu, goes back to the text and not to the page. */
const escapeInPanels = ViewPlugin.define((view) => {
  const keep = (event: KeyboardEvent): void => {
    if (event.key !== "Escape") return;
    event.stopPropagation();
    if (!event.isComposing) view.focus();
  };
  view.dom.addEventListener("keydown", keep);
  return { destroy: () => view.dom.removeEventListener("keydown", keep) };
});

/** Leaving insert mode closes a completion. Vim's own edits count as typing, and must not open one. */
const completeOnlyWhileInserting = EditorView.updateListener.of(({ view }) => {
  if (!isInserting(view) && completionStatus(view.state)) closeCompletion(view);
});

/** Goes after Vim's own handler, and before the editor's. */
export const keysAfterVim: Extension = [leftoverKeys, escapeInPanels, completeOnlyWhileInserting];
