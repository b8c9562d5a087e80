// The commands that change a table's shape.

import { EditorSelection, type StateCommand } from "@codemirror/state";
import { isEditableWikitext } from "../../language/language.js";
import { isBlankLine } from "../../language/lines.js";
import { placeAt, stateAfter } from "../../language/place.js";
import { commit, lines } from "../edit.js";
import { emptyLinesFor, mapStarts, startBelow } from "../keep-apart.js";
import { BLOCK_HOLDER } from "../lists/block-holder.js";
import { indented } from "../paste/fit.js";
import { setApart } from "../paste/set-apart.js";
import { editing, tableAtCursor } from "./edit-table.js";
import * as edits from "./grid-edits.js";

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

/** Adds an empty row above the cursor's. This and the commands below keep spans, act on all of a selected rectangle, and decline outside a table. */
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
export const moveTableRowUp = editing(edits.move("row", -1));
/** As `moveTableRowUp`, downward. */
export const moveTableRowDown = editing(edits.move("row", 1));
/** Moves the cursor's column left, with the columns that spans tie to it. */
export const moveTableColumnLeft = editing(edits.move("column", -1));
/** As `moveTableColumnLeft`, to the right. */
export const moveTableColumnRight = editing(edits.move("column", 1));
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
