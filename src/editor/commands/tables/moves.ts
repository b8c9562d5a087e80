// Tab, Shift-Tab and Enter in a table.

import { EditorSelection, type EditorState, type StateCommand } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { childrenWith, is } from "../../../syntax/roles.js";
import { isEditableWikitext, textOf } from "../../language/language.js";
import { hasText, indentationOf, textStartOf } from "../../language/lines.js";
import { nodeStartingAt, placeAt, type Place } from "../../language/place.js";
import { commit, replace, type CursorEdit } from "../edit.js";
import { markSupplied } from "../supplied.js";
import { emptyCellLike } from "./cell-text.js";
import { cellsOf, columnAt, rowAt, rowsFrom, textEndOf, unfinishedRowAt, widthOf } from "./rows.js";

const bars = (count: number): string => "|".repeat(Math.max(0, count));

const moveTo = (state: EditorState, cell: SyntaxNode): CursorEdit => ({
  changes: [],
  range: EditorSelection.cursor(textEndOf(state, cell)),
});

/**
 * Adds a row below the line that ends at `end`, with the cursor in `column`. `finish` completes that line first. Its cells
 * are aligned as those of `model` are.
 */
function addRow(
  state: EditorState,
  end: number,
  width: number,
  column = 0,
  finish = "",
  model: SyntaxNode | null = null,
): CursorEdit {
  const sources = cellsOf(model).map((cell) => textOf(state, cell));
  const cells = Array.from({ length: width }, (_, index) => emptyCellLike(sources[index] ?? ""));
  const row = `|${cells.join("|")}|`;
  const cursor = ["", ...cells.slice(0, column), ""].join("|").length + Math.min(1, cells[column]?.length ?? 0);
  return replace(
    end,
    end,
    `${finish}\n${indentationOf(state.doc.lineAt(end))}${row.slice(0, cursor)}`,
    row.slice(cursor),
  );
}

const lastRowOf = (table: SyntaxNode): SyntaxNode | null => childrenWith(table, "row").at(-1) ?? null;

/** Also before the row's first bar. */
function rowOnLine(state: EditorState, pos: number, place: Place): SyntaxNode | null {
  return rowAt(place) ?? nodeStartingAt(state, textStartOf(state.doc.lineAt(pos)), "row");
}

function nextCell(state: EditorState, pos: number, step: 1 | -1): CursorEdit | null {
  const place = placeAt(state, pos);
  const unfinished = step > 0 && unfinishedRowAt(state, pos, place);
  if (unfinished) {
    const { cells, width } = unfinished;
    return width > 0 && cells >= width
      ? addRow(state, pos, cells, 0, "|")
      : replace(pos, pos, "|", bars(width - cells));
  }
  const row = rowOnLine(state, pos, place);
  if (!row?.parent) return null;
  let next: SyntaxNode | undefined = cellsOf(row)[columnAt(row, pos) + step];
  for (const other of rowsFrom(row, step)) if ((next ??= cellsOf(other).at(step > 0 ? 0 : -1))) break;
  if (next) return moveTo(state, next);
  return step < 0
    ? replace(pos, pos, "")
    : addRow(state, row.parent.to, widthOf(row.parent) || 1, 0, "", lastRowOf(row.parent));
}

function moveByCell(step: 1 | -1): StateCommand {
  return (target) => {
    const { state } = target;
    const { from, to } = state.selection.main;
    if (!isEditableWikitext(state) || state.selection.ranges.length > 1 || to > state.doc.lineAt(from).to) return false;
    const edit = nextCell(state, from, step);
    if (!edit) return false;
    const spec = { changes: edit.changes, selection: edit.range };
    if (!state.changes(edit.changes).empty) return commit(target, "input", spec, markSupplied);
    target.dispatch(state.update(spec, { scrollIntoView: true, userEvent: "select" }));
    return true;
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
    return addRow(state, pos, Math.max(width, cells), 0, bars(Math.max(1, width - cells + 1)));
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
  const width = widthOf(row.parent);
  return width > 0 ? addRow(state, row.parent.to, width, column, "", lastRowOf(row.parent)) : null;
}
