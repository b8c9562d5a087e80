// Keeps a cursor in the text of a cell. Among hidden bars and signs it could not be seen, and a key would break the row.

import {
  EditorSelection,
  EditorState,
  Prec,
  type Extension,
  type SelectionRange,
  type Transaction,
} from "@codemirror/state";
import { isComposing } from "../../../editor/commands/typing/composition.js";
import { cellsOnLine } from "./cells.js";
import { gridOnLine } from "./grids.js";

/** Where a cursor rests that a transaction has put at `range`. */
function rested(range: SelectionRange, transaction: Transaction): SelectionRange {
  const { head, assoc } = range;
  if (!range.empty || !/^\s*\|/.test(transaction.newDoc.lineAt(head).text)) return range;
  const { state, startState, docChanged } = transaction;
  const grid = gridOnLine(state, head);
  // A program may put the cursor after a table, as the place for more rows.
  if (!grid || (head === grid.to && !transaction.isUserEvent("select"))) return range;
  const line = state.doc.lineAt(head);
  if (head === line.to && transaction.isUserEvent("input.type")) return range;
  const was = startState.selection.main.head;
  const isStep = !docChanged && Math.abs(head - was) === 1 && !transaction.isUserEvent("select.pointer");
  const cells = [line.from - 1, line.to, line.to + 1]
    .filter((pos) => pos >= grid.from && pos <= grid.to)
    .flatMap((pos) => cellsOnLine(state, pos));
  const own = cells.filter(({ from }) => from >= line.from && from <= line.to);
  const stepped =
    head > was ? cells.find(({ text }) => text.to >= head) : cells.findLast(({ text }) => text.from <= head);
  const cell = (isStep ? stepped : undefined) ?? own.find(({ to }) => to >= head) ?? own.at(-1) ?? stepped;
  if (!cell) return range;
  const pos = Math.max(cell.text.from, Math.min(cell.text.to, head));
  // The place before a cell's text is also the end of the element of the cell before it.
  if (pos === cell.text.from)
    return pos === head && assoc >= 0 ? range : EditorSelection.cursor(pos, 1, undefined, range.goalColumn);
  return pos === head ? range : EditorSelection.cursor(pos, -1, undefined, range.goalColumn);
}

/** Moves a cursor that lands on a grid's bars, signs or padding into a cell. It runs after all other filters. */
export const cursorInCells: Extension = Prec.highest(
  EditorState.transactionFilter.of((transaction) => {
    if ((!transaction.selection && !transaction.docChanged) || isComposing(transaction)) return transaction;
    const { ranges, mainIndex } = transaction.newSelection;
    const moved = ranges.map((range) => rested(range, transaction));
    if (moved.every((range, index) => range === ranges[index])) return transaction;
    return [transaction, { selection: EditorSelection.create(moved, mainIndex), sequential: true }];
  }),
);
