// The commands that change a table's shape.

import { EditorSelection, type EditorState, type StateCommand } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { childrenWith, closest } from "../../../syntax/roles.js";
import { isEditableWikitext, parsedTree } from "../../language/language.js";
import { indentationOf, isBlankLine, textStartOf } from "../../language/lines.js";
import { placeAt, stateAfter } from "../../language/place.js";
import { changeTo, commit, lines } from "../edit.js";
import { emptyLinesFor, mapStarts, startBelow } from "../keep-apart.js";
import { BLOCK_HOLDER } from "../lists/block-holder.js";
import { showNotice } from "../notice.js";
import { indented } from "../paste/fit.js";
import { setApart } from "../paste/set-apart.js";
import * as edits from "./grid-edits.js";
import { readGrid, sourcesOf, writeGrid, type Grid } from "./grid.js";
import { columnAt } from "./rows.js";
import { textEndInRow } from "./cell-text.js";

/** The table on the cursor's line, and the cursor's place in it. On a caption, that is the nearest row. */
function tableAtCursor(state: EditorState): { table: SyntaxNode; spot: edits.Spot } | null {
  const { head } = state.selection.main;
  const table = closest(parsedTree(state).resolve(textStartOf(state.doc.lineAt(head)), 1), "table");
  const rows = childrenWith(table, "row");
  if (!table || rows.length === 0) return null;
  const row = Math.max(
    0,
    rows.findLastIndex(({ from }) => from <= state.doc.lineAt(head).to),
  );
  return { table, spot: { row, column: Math.max(0, columnAt(rows[row], head)) } };
}

/** The end of the text of the cell that holds a place, counted from the start of its row. */
function cursorIn({ rows }: Grid, spot: edits.Spot): { row: number; offset: number } {
  const cell = rows[spot.row].cells[Math.min(spot.column, rows[0].cells.length - 1)];
  const row = cell ? rows.findIndex(({ cells }) => cells.includes(cell)) : spot.row;
  const sources = sourcesOf(rows, row);
  const column = cell
    ? sources.findIndex((source, index) => rows[row].cells[index] === cell && source === cell.source)
    : sources.length - 1;
  return { row, offset: textEndInRow(sources, column) };
}

function editing(edit: edits.GridEdit): StateCommand {
  return (target) => {
    const { state } = target;
    const found = isEditableWikitext(state) && tableAtCursor(state);
    if (!found) return false;
    const grid = readGrid(state, found.table);
    if (!grid) {
      const message = state.phrase(
        "The table was not changed. It has a mark that is not closed, or a <, > or ~ that joins no rectangle of cells.",
      );
      return showNotice(target, message);
    }
    const spot = edit(grid, found.spot);
    if (!spot) return true;
    const [first, last] = [state.doc.lineAt(found.table.from), state.doc.lineAt(found.table.to)];
    const span = { from: first.from, to: last.to };
    if (grid.rows.length === 0) {
      const rest = grid.otherLines.map(({ source }) => indentationOf(first) + source);
      return commit(target, "delete.table", { changes: { ...span, insert: lines(rest.join("\n")) } });
    }
    const written = writeGrid(grid);
    const margin = state.sliceDoc(span.from, found.table.from);
    const rows = written.lines.map((line) => margin + line);
    const { row, offset } = cursorIn(grid, spot);
    const start = rows.slice(0, written.lineOfRow[row]).reduce((pos, line) => pos + line.length + 1, span.from);
    return commit(target, "input.table", {
      changes: changeTo(state, span, rows.join("\n")),
      selection: EditorSelection.single(start + margin.length + offset),
    });
  };
}

const NEW_TABLE = "|!|!|!|h\n||||\n||||";

/** Adds a table with a head and two rows below the cursor's text, in its item if it has one. It declines in code and in tags. */
export const insertTable: StateCommand = (target) => {
  const { state } = target;
  if (!isEditableWikitext(state) || placeAt(state, state.selection.main.head).kind !== "prose") return false;
  const around = tableAtCursor(state);
  const line = state.doc.lineAt(around?.table.to ?? state.selection.main.head);
  const { margin, item } = placeAt(state, line.to);
  const text = around
    ? `\n\n${NEW_TABLE}`
    : setApart(state, { from: line.to, to: line.to }, NEW_TABLE, { first: "table", last: "table" });
  const placed = item && !margin ? BLOCK_HOLDER.opener + NEW_TABLE + BLOCK_HOLDER.closer : indented(text, margin);
  const from = isBlankLine(line) ? line.from : line.to;
  const insert = (isBlankLine(line) && !placed.startsWith("\n") ? margin : "") + placed;
  const changes = state.changes({ from, to: line.to, insert: lines(insert) });
  const first = from + insert.indexOf("|");
  const emptyLines = emptyLinesFor(state, changes, [
    { pos: first, kind: "table" },
    ...mapStarts(startBelow(state, line.to), changes),
  ]);
  const all = changes.compose(emptyLines);
  const cursor = emptyLines.mapPos(first + 2);
  if (placeAt(stateAfter(state, all), cursor).containers[0]?.kind !== "cell") return false;
  return commit(target, "input.table", { changes: all, selection: EditorSelection.single(cursor) });
};

/** Adds an empty row above the cursor's. This and the commands below keep spans, and decline outside a table. */
export const addTableRowAbove = editing(edits.addRow(0));
/** Adds an empty row below the cursor's. */
export const addTableRowBelow = editing(edits.addRow(1));
/** Adds an empty column left of the cursor's. */
export const addTableColumnLeft = editing(edits.addColumn(0));
/** Adds an empty column right of the cursor's. */
export const addTableColumnRight = editing(edits.addColumn(1));
/** Deletes the cursor's row. */
export const deleteTableRow = editing(edits.deleteRow);
/** Deletes the cursor's column. */
export const deleteTableColumn = editing(edits.deleteColumn);
/** Moves the cursor's row up, with the rows that spans tie to it. It stays in its head, body or foot. */
export const moveTableRowUp = editing(edits.moveRow(-1));
/** As `moveTableRowUp`, downward. */
export const moveTableRowDown = editing(edits.moveRow(1));
/** Moves the cursor's column left, with the columns that spans tie to it. */
export const moveTableColumnLeft = editing(edits.moveColumn(-1));
/** As `moveTableColumnLeft`, to the right. */
export const moveTableColumnRight = editing(edits.moveColumn(1));
/** Makes the first row a head of header cells, or an ordinary row again. */
export const toggleTableHeader = editing(edits.toggleHeader);

/** A command that aligns the cursor's column. */
export function alignTableColumn(align: "left" | "center" | "right" | "none"): StateCommand {
  if (!/^(left|center|right|none)$/.test(align))
    throw new RangeError('alignTableColumn() takes "left", "center", "right" or "none".');
  return editing(edits.alignColumn(align));
}

/** A command that sorts a table's body by the cursor's column. */
export function sortTable(order: "ascending" | "descending"): StateCommand {
  if (!/^(a|de)scending$/.test(order)) throw new RangeError('sortTable() takes "ascending" or "descending".');
  return editing(edits.sortRows(order === "ascending" ? 1 : -1));
}
