// An editor that is drawn afresh, as after another extension has failed, restarts Vim in normal mode. The rest of the
// word that is being typed would then run as commands.

import type { EditorView } from "@codemirror/view";
import { Vim, type CodeMirror } from "@replit/codemirror-vim";

const inserting = new WeakSet<EditorView>();

/** Goes back to insert mode, if the editor was in that when Vim was restarted. */
export function keepInserting(adapter: CodeMirror): void {
  const view = adapter.cm6;
  // Later, because the view is in the middle of an update.
  if (inserting.has(view)) queueMicrotask(() => adapter.state.vim && Vim.handleKey(adapter, "i", "user"));
  adapter.on("vim-mode-change", ({ mode }: { mode: string }) =>
    mode === "insert" ? inserting.add(view) : inserting.delete(view),
  );
}
