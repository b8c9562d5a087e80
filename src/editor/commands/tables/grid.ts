// A table as a grid of places. A cell that spans several places is the same object in each, so spans follow any edit.

import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { childrenWith, is } from "../../../syntax/roles.js";
import { childrenOf, isUnclosed, textOf } from "../../language/language.js";
import { cellsOf } from "./rows.js";
import { spanSignAt } from "./cell-text.js";

/** A cell. */
export interface GridCell {
  /** All that stands between its bars. */
  source: string;
  /** Whether its text is in its last column, after `>`, and not before `<`. */
  readonly joinsRight?: boolean;
}

/** A row. One that is shorter than others ends with nulls. */
export interface GridRow {
  /** The letter after its last bar. */
  section: string;
  cells: (GridCell | null)[];
}

/** A table's rows, and its captions and classes. */
export interface Grid {
  rows: GridRow[];
  /** Each with the number of rows above it. That is infinite for one below them all. */
  readonly otherLines: readonly { readonly source: string; readonly above: number }[];
}

/** Whether each cell fills a rectangle. */
export function isSound(rows: readonly GridRow[]): boolean {
  const boxes = new Map<GridCell, { top: number; left: number; right: number; bottom: number; count: number }>();
  for (const [row, { cells }] of rows.entries())
    for (const [column, cell] of cells.entries()) {
      if (!cell) continue;
      const { top = row, left = column, right = column, count = 0 } = boxes.get(cell) ?? {};
      const sides = { left: Math.min(left, column), right: Math.max(right, column) };
      boxes.set(cell, { ...sides, top, bottom: row, count: count + 1 });
    }
  return [...boxes.values()].every((box) => (box.right - box.left + 1) * (box.bottom - box.top + 1) === box.count);
}

/** The cells of a row, one for each column. Null if a `<`, `>` or `~` has no cell to join. */
function readCells(sources: readonly string[], above: readonly (GridCell | null)[]): GridCell[] | null {
  const cells: GridCell[] = [];
  let waiting = 0;
  for (const [column, source] of sources.entries()) {
    if (source === ">") {
      waiting++;
      continue;
    }
    const cell = source === "~" ? above[column] : source === "<" ? cells.at(-1) : { source, joinsRight: waiting > 0 };
    if (!cell) return null;
    while (cells.length <= column) cells.push(cell);
    waiting = 0;
  }
  return waiting > 0 ? null : cells;
}

/** The grid of a table, or null if its spans make none. */
export function readGrid(state: EditorState, table: SyntaxNode): Grid | null {
  const count = childrenWith(table, "row").length;
  const rows: GridRow[] = [];
  const otherLines = [];
  for (const node of childrenOf(table)) {
    if (!is(node, "row")) {
      otherLines.push({ source: textOf(state, node), above: rows.length === count ? Infinity : rows.length });
      continue;
    }
    const cells = readCells(
      cellsOf(node).map((cell) => textOf(state, cell)),
      rows.at(-1)?.cells ?? [],
    );
    if (!cells || isUnclosed(node)) return null;
    rows.push({ section: textOf(state, node.lastChild).slice(1).trim(), cells });
  }
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  for (const { cells } of rows) while (cells.length < width) cells.push(null);
  return rows.length > 0 && isSound(rows) ? { rows, otherLines } : null;
}

/** What stands between the bars of a row. */
export function sourcesOf(rows: readonly GridRow[], row: number): string[] {
  const { cells } = rows[row];
  return cells
    .slice(0, Math.max(1, cells.findLastIndex(Boolean) + 1))
    .map((cell, column) => (cell ? (spanSignAt(rows, row, column, cell.joinsRight) ?? cell.source) : ""));
}

/** The lines of a table, and the index of each row among them. */
export function writeGrid({ rows, otherLines }: Grid): { lines: string[]; lineOfRow: number[] } {
  const lines: string[] = [];
  let others = 0;
  const lineOfRow = rows.map(({ section }, row) => {
    while (otherLines[others]?.above <= row) lines.push(otherLines[others++].source);
    return lines.push(`|${sourcesOf(rows, row).join("|")}|${section}`) - 1;
  });
  return { lines: [...lines, ...otherLines.slice(others).map(({ source }) => source)], lineOfRow };
}
