// Pastes a range of cells into a table, as a spreadsheet does. Only the cells that it fills are written again.

import { EditorState, type ChangeSet, type ChangeSpec, type TransactionSpec } from "@codemirror/state";
import { is } from "../../../syntax/roles.js";
import { parsedTree, wikitextLanguage } from "../../language/language.js";
import { indentationOf } from "../../language/lines.js";
import { nodeStartingAt, placeAt, stateAfter } from "../../language/place.js";
import { changeTo, lines } from "../edit.js";
import { emptyCellLike, readCell, spanSignAt, textEndInRow, writeCell } from "../tables/cell-text.js";
import { readGrid, sourcesOf, type GridCell, type GridRow } from "../tables/grid.js";
import { cellsOf } from "../tables/rows.js";
import type { Box } from "../tables/shown-cells.js";
import type { CellTarget } from "./cell-target.js";
import { rulesInForce } from "./fit.js";
import { pairsAreWhole } from "./hidden-marks.js";
import { BRACKETS, withoutLooseBrackets } from "./in-cell.js";

/** Rows of equal length. A cell that spans several places stands in each. */
export type CellRange = readonly (readonly GridCell[])[];

/** The cells of some wikitext that is one table and no more, as it would be read at the cursor. Otherwise null. */
export function readRange(state: EditorState, text: string): CellRange | null {
  const extensions = wikitextLanguage(rulesInForce(placeAt(state, state.selection.main.from)));
  const own = EditorState.create({ doc: lines(text.trimEnd()), extensions });
  const table = parsedTree(own).topNode.firstChild;
  const grid = table && is(table, "table") && table.to === own.doc.length ? readGrid(own, table) : null;
  return grid && grid.rows.map(({ cells }) => cells.map((cell) => cell ?? { source: "" }));
}

/** The places that a range fills. It is repeated in a selection that is a multiple of its height or its width. */
function boxOf({ top, left, bottom, right }: Box, range: CellRange): Box {
  const last = (first: number, end: number, size: number): number =>
    (end + 1 - first) % size ? first + size - 1 : end;
  return { top, left, bottom: last(top, bottom, range.length), right: last(left, right, range[0].length) };
}

const cellsIn = (rows: readonly GridRow[], { top, left, bottom, right }: Box): GridCell[] =>
  rows.slice(top, bottom + 1).flatMap(({ cells }) => cells.slice(left, right + 1).flatMap((cell) => cell ?? []));

/** Whether a range would take the place of text that is not selected. */
export const coversText = (target: CellTarget, range: CellRange): boolean =>
  !target.isAfterRow &&
  cellsIn(target.rows, boxOf(target, range)).some((cell) => !target.selected.has(cell) && readCell(cell.source).text);

/** Where new rows go: below the target, below the head, and below all the rows that a span ties to those. */
function gapBelow({ rows, bottom }: CellTarget): number {
  const isTied = (row: number): boolean =>
    rows[row].cells.some((cell, column) => cell && cell === rows[row - 1].cells[column]) ||
    (rows[row].section === "h" && rows[row - 1].section === "h");
  let gap = bottom + 1;
  while (gap < rows.length && isTied(gap)) gap++;
  return gap;
}

/** Adds empty rows at `gap`, aligned as the row above, and the empty cells that reach to `right`. */
function withRoom(target: CellTarget, gap: number, count: number, right: number): GridRow[] {
  const above = target.rows[gap - 1];
  const isInFoot = above.section === "f" && (!target.isAfterRow || target.rows[gap]?.section === "f");
  const added = Array.from({ length: count }, () => ({
    section: isInFoot ? "f" : "",
    cells: above.cells.map((cell) => ({
      source: cell && !readCell(cell.source).isHeader ? emptyCellLike(cell.source) : "",
    })),
  }));
  return [...target.rows.slice(0, gap), ...added, ...target.rows.slice(gap)].map(({ section, cells }) => {
    const parts = cells.map((cell) => readCell(cell?.source ?? ""));
    const isHeader = parts[parts.length - 1].isHeader && parts.every((each) => each.isHeader || !each.text);
    // A row that was shorter than the others stays so.
    const more = (): GridCell | null => (cells.at(-1) ? { source: isHeader ? "!" : "" } : null);
    return { section, cells: [...cells, ...Array.from({ length: right + 1 - cells.length }, more)] };
  });
}

/** A pasted cell's text, with the signs and the alignment of the cell that it fills. */
function filled(old: GridCell | null, pasted: GridCell): GridCell {
  const [own, { text, isHeader }] = [readCell(old?.source ?? ""), readCell(pasted.source)];
  return { source: writeCell({ ...own, text, isHeader: own.isHeader || isHeader }), joinsRight: old?.joinsRight };
}

/** Writes a range into a box of `rows`. A span there that is to hold one plain cell stays, and any other is split. */
function fill(rows: GridRow[], box: Box, range: CellRange): void {
  const { top, left, bottom, right } = box;
  const [height, width] = [range.length, range[0].length];
  const wanted = new Map<GridCell | null, GridCell | null>();
  for (let row = top; row <= bottom; row++)
    for (let column = left; column <= right; column++) {
      const [y, x, old] = [(row - top) % height, (column - left) % width, rows[row].cells[column]];
      const cell = range[y][x];
      const spans = [range[y - 1]?.[x], range[y + 1]?.[x], range[y][x - 1], range[y][x + 1]].includes(cell);
      if (old) wanted.set(old, spans || (wanted.has(old) && wanted.get(old) !== cell) ? null : cell);
    }

  /** For each old cell whose first place has been passed, what takes all its places. Null if it is split. */
  const successors = new Map<GridCell | null, GridCell | null>();
  for (const [row, { section, cells }] of rows.entries())
    for (const [column, old] of cells.entries()) {
      const isInBox = row >= top && row <= bottom && column >= left && column <= right;
      if (!isInBox && !wanted.has(old)) continue;
      const [isFirst, whole] = [!successors.has(old), wanted.get(old)];
      if (isFirst) successors.set(old, isInBox && whole ? filled(old, whole) : null);
      const [y, x, successor] = [(row - top) % height, (column - left) % width, successors.get(old)];
      if (successor || !isInBox) cells[column] = successor ?? { source: isFirst && old ? old.source : "" };
      else if (range[y][x] === range[y][x - 1]) cells[column] = cells[column - 1];
      else if (range[y][x] !== range[y - 1]?.[x]) cells[column] = filled(old, range[y][x]);
      // No span can leave its head, body or foot.
      else cells[column] = section === rows[row - 1].section ? rows[row - 1].cells[column] : { source: "" };
    }
}

/** The changes that put a range into the table, the cursor after them, and the rows that they should give. */
function write(
  state: EditorState,
  target: CellTarget,
  range: CellRange,
  isOver: boolean,
): { changes: ChangeSet; anchor: number; rows: GridRow[] } {
  const { doc } = state;
  const gap = isOver ? target.rows.length : gapBelow(target);
  const box = boxOf(isOver ? target : { top: gap, bottom: gap, left: target.left, right: target.left }, range);
  const count = Math.max(0, box.bottom + 1 - gap);
  const rows = withRoom(target, gap, count, box.right);
  fill(rows, box, range);

  const above = doc.lineAt(target.rowNodes[gap - 1].from);
  const specs = rows.map(({ section, cells }, row): ChangeSpec => {
    const sources = sourcesOf(rows, row);
    if (row >= gap && row < gap + count)
      return { from: above.to, insert: lines(`\n${indentationOf(above)}|${sources.join("|")}|${section}`) };
    const index = row < gap ? row : row - count;
    const nodes = cellsOf(target.rowNodes[index]);
    return sources.map((source, column) => {
      if (column >= nodes.length) return { from: nodes[nodes.length - 1].to, insert: `|${source}` };
      return cells[column] === target.rows[index].cells[column] ? [] : changeTo(state, nodes[column], source);
    });
  });
  // A bar that was typed to begin a new row has served its turn.
  const own = doc.lineAt(state.selection.main.from);
  const changes = state.changes([specs, own.text.trim() === "|" ? { from: own.from - 1, to: own.to } : []]);

  const last = rows[box.bottom].cells[box.right];
  const row = rows.findIndex(({ cells }) => cells.includes(last));
  const column = rows[row].cells.findIndex(
    (cell, index) => cell === last && !spanSignAt(rows, row, index, cell?.joinsRight),
  );
  const number = row < gap ? doc.lineAt(target.rowNodes[row].from).number : above.number + 1 + row - gap;
  const line = changes.apply(doc).line(number);
  const anchor = line.from + line.text.indexOf("|") + textEndInRow(sourcesOf(rows, row), column);
  return { changes, anchor, rows };
}

/** Whether the table that starts at `pos` has the cells of `rows`. */
function readsAs(state: EditorState, pos: number, rows: readonly GridRow[]): boolean {
  const table = nodeStartingAt(state, pos, "row")?.parent;
  const read = table && readGrid(state, table)?.rows;
  return (
    read?.length === rows.length && rows.every((_, row) => `${sourcesOf(rows, row)}` === `${sourcesOf(read, row)}`)
  );
}

/** The paste of a range: over the cells from the target on, or else into new rows below it. The table grows as needed. */
export function fillCells(
  state: EditorState,
  target: CellTarget,
  range: CellRange,
  isOver = !target.isAfterRow && !coversText(target, range),
): TransactionSpec {
  let written = write(state, target, range, isOver);
  const risky = [...new Set(range.flat())].filter(({ source }) => source.search(BRACKETS) >= 0);
  if (risky.length > 0 && !readsAs(stateAfter(state, written.changes), target.rowNodes[0].from, written.rows)) {
    const safe = new Map(risky.map((cell) => [cell, { source: withoutLooseBrackets(state, cell.source) }]));
    written = write(
      state,
      target,
      range.map((cells) => cells.map((cell) => safe.get(cell) ?? cell)),
      isOver,
    );
  }
  const { changes, anchor } = written;
  return { changes, selection: { anchor }, effects: pairsAreWhole.of(null), userEvent: "input.paste.cells" };
}
