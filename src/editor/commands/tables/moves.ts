// Tab, Shift-Tab and Enter in a table.

import { EditorSelection, type EditorState, type StateCommand } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { childrenWith, is } from "../../../syntax/roles.js";
import { childrenOf, isEditableWikitext, textOf } from "../../language/language.js";
import { hasText, indentationOf, lineSpan, textStartOf, type Span } from "../../language/lines.js";
import { nodeStartingAt, placeAt, type Place } from "../../language/place.js";
import { commit, replace, specOf, type CommandTarget, type CursorEdit } from "../edit.js";
import { markSupplied } from "../supplied.js";
import { emptyCellLike, textEndInRow } from "./cell-text.js";
import { cellsOf, columnAt, rowAt, rowsFrom, textEndOf, unfinishedRowAt, widthOf } from "./rows.js";

const bars = (count: number): string => "|".repeat(Math.max(0, count));

/** Puts the cursor at the end of a cell's text. */
export const moveTo = (state: EditorState, cell: Span): CursorEdit => ({
  changes: [],
  range: EditorSelection.cursor(textEndOf(state, cell)),
});

/** Dispatches a step to another cell. One that changes no text is no undo step. */
export function stepToCell(target: CommandTarget, edit: CursorEdit): true {
  if (!target.state.changes(edit.changes).empty) return commit(target, "input", specOf(edit), markSupplied);
  target.dispatch(target.state.update({ selection: edit.range, scrollIntoView: true, userEvent: "select" }));
  return true;
}

/** Completes the line that ends at `end` with `finish`, and adds an empty row of `width` cells below it. */
const finishRow = (state: EditorState, end: number, finish: string, width: number): CursorEdit =>
  replace(end, end, `${finish}\n${indentationOf(state.doc.lineAt(end))}|`, bars(width));

/** Adds a row below a table, with the cursor in `column`. Its cells are aligned as those of the last row are. */
export function addRow(state: EditorState, table: SyntaxNode, column: number): CursorEdit {
  const model = cellsOf(childrenWith(table, "row").at(-1) ?? null);
  const length = widthOf(table) || 1;
  const cells = Array.from({ length }, (_, index) => emptyCellLike(textOf(state, model[index])));
  const [row, cursor] = [`|${cells.join("|")}|`, textEndInRow(cells, column)];
  const indentation = indentationOf(state.doc.lineAt(table.to));
  return replace(table.to, table.to, `\n${indentation}${row.slice(0, cursor)}`, row.slice(cursor));
}

/** The row that `pos` is in, or that starts after it on its line. */
function rowOnLine(state: EditorState, pos: number, place: Place): SyntaxNode | null {
  return rowAt(place) ?? nodeStartingAt(state, textStartOf(state.doc.lineAt(pos)), "row");
}

function nextCell(state: EditorState, pos: number, step: 1 | -1): CursorEdit | null {
  const place = placeAt(state, pos);
  const unfinished = step > 0 && unfinishedRowAt(state, pos, place);
  if (unfinished) {
    const { cells, width } = unfinished;
    return width > 0 && cells >= width
      ? finishRow(state, pos, "|", cells)
      : replace(pos, pos, "|", bars(width - cells));
  }
  const row = rowOnLine(state, pos, place);
  if (!row?.parent) return null;
  let next: SyntaxNode | undefined = cellsOf(row)[columnAt(row, pos) + step];
  for (const other of rowsFrom(row, step)) if ((next ??= cellsOf(other).at(step > 0 ? 0 : -1))) break;
  if (next) return moveTo(state, next);
  return step < 0 ? replace(pos, pos, "") : addRow(state, row.parent, 0);
}

/**
 * A selected position in a table of which only some lines are selected, as a phone's handles or a triple click leave it.
 * Indenting those lines would cut the table in two.
 */
function posInCutTable(state: EditorState): number | null {
  const spans = state.selection.ranges.map((range) => lineSpan(state, range));
  const isSelected = (pos: number): boolean => spans.some(([first, last]) => first.from <= pos && pos <= last.to);
  for (const { from, to } of state.selection.ranges)
    for (const pos of [from, Math.max(from, to - 1)]) {
      const table = rowOnLine(state, pos, placeAt(state, pos))?.parent;
      if (table && !childrenOf(table).every((row) => isSelected(row.from))) return pos;
    }
  return null;
}

function moveByCell(step: 1 | -1): StateCommand {
  return (target) => {
    const { state } = target;
    if (!isEditableWikitext(state)) return false;
    const { main, ranges } = state.selection;
    const isOnOneLine = ranges.length === 1 && main.to <= state.doc.lineAt(main.from).to;
    const pos = isOnOneLine ? main.from : posInCutTable(state);
    const edit = pos !== null && nextCell(state, pos, step);
    return !!edit && stepToCell(target, edit);
  };
}

/** Goes to the end of the next cell's text. It finishes a cell that has no bar yet, and after the last it adds a row. */
export const nextTableCell = moveByCell(1);

/** Goes to the end of the previous cell's text. It declines outside a table. */
export const previousTableCell = moveByCell(-1);

/** Removes an empty row, and leaves the cursor below the table with an empty line on each side. */
function leaveTable(state: EditorState, row: SyntaxNode): CursorEdit {
  const line = state.doc.lineAt(row.from);
  const above = row.prevSibling ? "\n" : "";
  return replace(line.from, line.to, above + indentationOf(line), hasText(state, line.number + 1) ? "\n" : "");
}

/** What Enter does in a table. Null outside one, and before its first bar, where a line is added above. */
export function enterInTable(state: EditorState, pos: number, place: Place): CursorEdit | null {
  const unfinished = unfinishedRowAt(state, pos, place);
  if (unfinished) {
    const { cells, width } = unfinished;
    // One bar and some words, with no table above, may be prose.
    if (width === 0 && cells < 2) return null;
    return finishRow(state, pos, bars(Math.max(1, width - cells + 1)), Math.max(width, cells));
  }

  const row = rowOnLine(state, pos, place);
  if (!row?.parent || (pos <= row.from && !row.prevSibling)) return null;
  const cells = cellsOf(row);
  if (!row.nextSibling && cells.length > 0 && cells.every((cell) => !textOf(state, cell).trim()))
    return leaveTable(state, row);
  // Past the last bar the row is done, and the next one starts at its beginning.
  const column = pos > (cells.at(-1)?.to ?? 0) ? 0 : Math.max(0, columnAt(row, pos));
  for (const below of rowsFrom(row, 1)) {
    const candidates = cellsOf(below);
    const cell = candidates[column] ?? candidates.at(-1);
    if (cell && !is(cell, "cellSpan")) return moveTo(state, cell);
  }
  return widthOf(row.parent) > 0 ? addRow(state, row.parent, column) : null;
}
