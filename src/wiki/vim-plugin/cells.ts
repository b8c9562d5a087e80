// Where a table is shown as a grid, the editor holds each edit to its cell. Vim has to tell it which cell that is, and to
// accept the cursor that comes of an edit that was cut short.

import { EditorState, Prec, Transaction, type Extension } from "@codemirror/state";
import { ViewPlugin } from "@codemirror/view";
import { getCM, type CodeMirror } from "@replit/codemirror-vim";

/** The command that Vim is carrying out, the state in which it has edited a row, and where the editor then put the cursor. */
let running: { adapter: CodeMirror; operation: unknown; edited?: EditorState; cursor?: number } | null = null;

const followCommands = ViewPlugin.define((view) => {
  const adapter = getCM(view);
  // Vim says this once it has read a command's keys, and before it acts.
  adapter?.on("vim-command-done", () => (running = { adapter, operation: adapter.curOp }));
  return {
    update({ startState, transactions }) {
      if (running?.edited === startState) running.cursor = transactions[0]?.selection?.main.from;
    },
    destroy: () => void (running = null),
  };
});

const tellEditor = EditorState.transactionFilter.of((transaction) => {
  const { startState: state, selection, docChanged } = transaction;
  const { adapter, operation, cursor } = running ?? {};
  if (!running || !operation || adapter?.curOp !== operation || adapter.cm6.state !== state) return transaction;
  transaction.changes.iterChangedRanges((from, to) => {
    const isAtRow = [from, to].some((pos) => /^\s*\|/.test(state.doc.lineAt(pos).text));
    if (running && isAtRow && !selection) running.edited = state;
  });
  if (docChanged || !selection || transaction.annotation(Transaction.userEvent)) return transaction;
  if (cursor !== undefined) return { selection: { anchor: cursor } };
  const { visualMode, lastMotion } = adapter.state.vim ?? {};
  const userEvent = !selection.main.empty ? "select.operator" : lastMotion?.name === "moveByLines" && "select.lines";
  return userEvent && !visualMode && !running.edited ? [transaction, { userEvent }] : transaction;
});

/** Goes after `vim()`. */
export const withinCells: Extension = [followCommands, Prec.lowest(tellEditor)];
