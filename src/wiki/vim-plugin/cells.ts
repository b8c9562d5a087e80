// Where a table is shown as a grid, the editor holds each edit to its cell. Vim has to tell it which cell that is, and to
// accept the cursor that comes of an edit that was cut short.

import { EditorState, Prec, Transaction, type Extension, type Text } from "@codemirror/state";
import { ViewPlugin } from "@codemirror/view";
import { getCM, type CodeMirror } from "@replit/codemirror-vim";

/** The command that Vim is carrying out, the state in which it has edited a row, and where the editor then put the cursor. */
let running: { adapter: CodeMirror; operation: unknown; doc: Text; edited?: EditorState; cursor?: number } | null =
  null;

const followCommands = ViewPlugin.define((view) => {
  const adapter = getCM(view);
  // Vim says this once it has read a command's keys, and before it acts.
  adapter?.on("vim-command-done", () => (running = { adapter, operation: adapter.curOp, doc: view.state.doc }));
  return {
    update({ startState, transactions }) {
      if (running?.edited === startState) running.cursor = transactions[0]?.selection?.main.from;
    },
    destroy: () => void (running = null),
  };
});

/** The command, if it is what makes this transaction. */
function commandOf({ startState }: Transaction): typeof running {
  const { adapter, operation } = running ?? {};
  return operation && adapter?.curOp === operation && adapter.cm6.state === startState ? running : null;
}

/** A change filter sees an edit as Vim has made it, before any rule gives it a selection. */
const noteEdit = EditorState.changeFilter.of((transaction) => {
  const { startState: state, changes, selection } = transaction;
  const command = commandOf(transaction);
  if (command && !selection)
    changes.iterChangedRanges((from, to) => {
      if ([from, to].some((pos) => /^\s*\|/.test(state.doc.lineAt(pos).text))) command.edited = state;
    });
  return true;
});

const tellEditor = EditorState.transactionFilter.of((transaction) => {
  const { startState: state, selection, docChanged } = transaction;
  const command = commandOf(transaction);
  if (!command) return transaction;
  const { adapter, cursor, doc, edited } = command;
  if (docChanged || !selection || transaction.annotation(Transaction.userEvent)) return transaction;
  if (cursor !== undefined) return { selection: { anchor: cursor } };
  const { visualMode, insertMode, lastMotion } = adapter.state.vim ?? {};
  // `A` puts the cursor past a row's last bar. As a writer's own move, that ends in the last cell.
  if (insertMode && state.doc === doc) return [transaction, { userEvent: "select" }];
  const userEvent = !selection.main.empty ? "select.operator" : lastMotion?.name === "moveByLines" && "select.lines";
  return userEvent && !visualMode && !edited ? [transaction, { userEvent }] : transaction;
});

/** Goes after `vim()`. */
export const withinCells: Extension = [followCommands, noteEdit, Prec.lowest(tellEditor)];
