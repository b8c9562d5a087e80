// When CodeMirror reads an input from the page up to the end of a wrapper's last line, it misses the line break there.
// Each row of a grid is such a line, so a letter typed in the empty cell of `|a||` would join the next line to it.

import { EditorState, Prec, Transaction, type Extension, type TransactionSpec } from "@codemirror/state";
import { changeTo } from "../../../editor/commands/edit.js";
import { cellAround } from "./cells.js";

function withoutLostBreak(transaction: Transaction): Transaction | TransactionSpec {
  const { startState, newDoc, changes, selection, scrollIntoView } = transaction;
  if (!transaction.isUserEvent("input.type") || newDoc.lines !== startState.doc.lines - 1) return transaction;
  const cell = cellAround(startState, startState.selection.main);
  const line = startState.doc.lineAt(startState.selection.main.head);
  let isAtBreak = !!cell;
  changes.iterChangedRanges((from, to) => (isAtBreak &&= from >= (cell?.from ?? 0) && to === line.to + 1));
  if (!cell || !isAtBreak) return transaction;
  const read = newDoc.sliceString(cell.from, changes.mapPos(line.to + 1, 1));
  const bar = startState.doc.sliceString(cell.to, line.to);
  if (!read.endsWith(bar)) return transaction;
  const userEvent = transaction.annotation(Transaction.userEvent);
  return { changes: changeTo(startState, cell, read.slice(0, -bar.length)), selection, scrollIntoView, userEvent };
}

/** Keeps the line break after a row while its last cell is typed in. It runs before all other filters. */
export const keepRowEnds: Extension = Prec.lowest(EditorState.transactionFilter.of(withoutLostBreak));
