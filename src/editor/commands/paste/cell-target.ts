// Where in a table a pasted range of cells goes.

import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { childrenWith, closest, is } from "../../../syntax/roles.js";
import { isEditableWikitext, parsedTree } from "../../language/language.js";
import { textStartOf } from "../../language/lines.js";
import { readGrid, type GridCell, type GridRow } from "../tables/grid.js";
import { textInGrid } from "../tables/in-grid.js";
import { cellsOf, columnAt } from "../tables/rows.js";
import { selectedRectangle, type Box } from "../tables/shown-cells.js";

/** The selected rectangle of a table, or else the place of the cursor's cell. */
export interface CellTarget extends Readonly<Box> {
  readonly rows: readonly GridRow[];
  readonly rowNodes: readonly SyntaxNode[];
  /** The cells whose text is all selected. */
  readonly selected: ReadonlySet<GridCell | null>;
  /** Whether the cursor is in no cell but after the row, as it is past the last bar, in a caption or on the line below. */
  readonly isAfterRow: boolean;
}

/** The target of a paste. Null away from a table, with all of one selected, and in one that makes no grid. */
export function cellTargetOf(state: EditorState): CellTarget | null {
  const { doc, selection } = state;
  const { from, to, empty } = selection.main;
  if (selection.ranges.length > 1 || !isEditableWikitext(state)) return null;
  const line = doc.lineAt(from);
  const isBelow = empty && /^\s*\|?\s*$/.test(line.text) && line.number > 1;
  const start = textStartOf(isBelow ? doc.line(line.number - 1) : line);
  const table = doc.sliceString(start, start + 1) === "|" && closest(parsedTree(state).resolve(start, 1), "table");
  if (!table || (!empty && (to > table.to + 1 || (from <= table.from && to >= table.to)))) return null;
  const rows = readGrid(state, table)?.rows;
  if (!rows) return null;
  const rowNodes = childrenWith(table, "row");

  const rectangle = selectedRectangle(state);
  if (rectangle) {
    const { top, left, bottom, right } = rectangle;
    const selected = new Set(rows.slice(top, bottom + 1).flatMap(({ cells }) => cells.slice(left, right + 1)));
    return { top, left, bottom, right, rows, rowNodes, selected, isAfterRow: false };
  }

  const selected = new Set<GridCell | null>();
  for (const [row, node] of rowNodes.entries()) {
    if (node.to < from || node.from > to) continue;
    cellsOf(node).forEach((cell, column) => {
      const text = is(cell, "cell") && textInGrid(state, cell);
      if (text && from <= text.from && text.to <= to) selected.add(rows[row].cells[column]);
    });
  }
  const row = rowNodes.findLastIndex((node) => node.from <= line.to);
  const node = rowNodes[row];
  const isPastCells = row < 0 || from > (cellsOf(node).at(-1)?.to ?? 0);
  // An empty row is there to be filled, wherever on its line the cursor is.
  const isAfterRow = isBelow || (isPastCells && !/^[\s|]*$/.test(line.text));
  const cell = rows[row]?.cells[isPastCells ? 0 : Math.max(0, columnAt(node, from))];
  const top = isAfterRow ? Math.max(0, row) : rows.findIndex(({ cells }) => cells.includes(cell));
  const left = isAfterRow ? 0 : rows[top].cells.indexOf(cell);
  return { top, left, bottom: top, right: left, rows, rowNodes, selected, isAfterRow };
}
