// The changes to a table's grid. Each takes the cursor's place and gives its new one, or null if it cannot be made.

import { emptyCellLike, readCell, writeCell } from "./cell-text.js";
import { isSound, type Grid, type GridCell, type GridRow } from "./grid.js";
import { sortedOrder } from "./sort-order.js";

/** A place in a grid. */
export interface Spot {
  readonly row: number;
  readonly column: number;
}

/** The first and the last of some rows or columns. */
export type Run = readonly [first: number, last: number];

/** Rows or columns, by their field in a `Spot`. */
export type Axis = keyof Spot;

/** What an edit is about: the cursor's place, and the rows and columns that are selected or else hold it. */
export interface Aim extends Spot {
  readonly runs: Readonly<Record<Axis, Run>>;
}

/** The cursor's new place. With `shift`, what was selected stays so, that many rows and columns further on. */
export interface Outcome extends Spot {
  readonly shift?: Partial<Spot>;
}

/** A change to a grid, made in place. `shownAt` gives the words that a place showed before it. */
export type GridEdit = (grid: Grid, aim: Aim, shownAt: (spot: Spot) => string) => Outcome | null;

type Slots = readonly (GridCell | null)[];

const isHeaderCell = (cell: GridCell | null): boolean => !!cell && readCell(cell.source).isHeader;

/** Whether a row has only headers and empty cells, as `||!Q1|!Q2|` has. A row such as `|!Pears||` only lacks its figures. */
function isHeaderRow(rows: readonly GridRow[], row: number): boolean {
  const { cells } = rows[row];
  if (cells.some((cell) => cell?.source.trim() && !isHeaderCell(cell))) return false;
  const namesRows = (column: number): boolean =>
    2 * rows.filter((each) => isHeaderCell(each.cells[column])).length > Math.max(2, rows.length);
  return cells.every(isHeaderCell) || cells.some((cell, column) => isHeaderCell(cell) && !namesRows(column));
}

const linesOf = ({ rows }: Grid, axis: Axis): Slots[] =>
  axis === "row"
    ? rows.map(({ cells }) => cells)
    : rows[0].cells.map((_, column) => rows.map(({ cells }) => cells[column]));

const indexesOf = ([first, last]: Run): number[] => Array.from({ length: last + 1 - first }, (_, n) => first + n);

/** Adds as many rows as are aimed at above them, or with `offset` 1 below them. */
export const addRow =
  (offset: 0 | 1): GridEdit =>
  ({ rows }, { column, runs }) => {
    const row = runs.row[offset];
    const [above, below] = [rows[row + offset - 1], rows[row + offset]];
    // A row above the head, or below the foot, has to be part of it.
    const section = below?.section === "h" ? "h" : above?.section === "f" ? "f" : "";
    const added = indexesOf(runs.row).map(() => ({
      section,
      cells: rows[row].cells.map((own, index) => {
        const spanning = above?.cells[index];
        return spanning && spanning === below?.cells[index] ? spanning : { source: emptyCellLike(own?.source ?? "") };
      }),
    }));
    rows.splice(row + offset, 0, ...added);
    return { row: row + offset, column };
  };

/** Adds as many columns as are aimed at before them, or with `offset` 1 after them. */
export const addColumn =
  (offset: 0 | 1): GridEdit =>
  ({ rows }, { row, runs }) => {
    const index = runs.column[offset] + offset;
    const sources = rows.map((_, each) => (isHeaderRow(rows, each) ? "!" : ""));
    rows.forEach(({ cells }, each) => {
      const spanning = cells[index - 1] === cells[index] ? cells[index] : null;
      cells.splice(index, 0, ...indexesOf(runs.column).map(() => spanning ?? { source: sources[each] }));
    });
    return { row, column: index };
  };

/** Deletes the rows. A cell that spans others too keeps its text. */
export const deleteRow: GridEdit = ({ rows }, { column, runs }) => {
  const [first, last] = runs.row;
  rows.splice(first, last + 1 - first);
  return { row: Math.min(first, rows.length - 1), column };
};

/** Deletes the columns. */
export const deleteColumn: GridEdit = (grid, { row, runs }) => {
  const [first, last] = runs.column;
  for (const { cells } of grid.rows) cells.splice(first, last + 1 - first);
  if (grid.rows[0].cells.length === 0) grid.rows = [];
  return { row, column: first };
};

/** Deletes all the rows, with the caption and the classes. */
export const deleteAll: GridEdit = (grid, aim) => {
  Object.assign(grid, { rows: [], otherLines: [] });
  return aim;
};

/** The indexes of rows or columns, in the groups that spans tie together. A cell across the whole table ties none. */
function bandsOf(lines: readonly Slots[]): number[][] {
  const bands: number[][] = [];
  lines.forEach((line, index) => {
    const ties = (cell: GridCell | null, slot: number): boolean =>
      !!cell &&
      lines[index - 1]?.[slot] === cell &&
      !(lines[0][slot] === cell && lines[lines.length - 1][slot] === cell);
    if (line.some(ties)) bands[bands.length - 1].push(index);
    else bands.push([index]);
  });
  return bands;
}

/** Rows or columns that go to the gap before the one at `gap`. */
export interface Move {
  readonly run: Run;
  readonly gap: number;
  readonly order: readonly number[];
}

const reordered = (rows: readonly GridRow[], axis: Axis, order: readonly number[]): GridRow[] =>
  axis === "row"
    ? order.map((from) => rows[from])
    : rows.map(({ section, cells }) => ({ section, cells: order.map((from) => cells[from]) }));

/**
 * Moves a run alone if the spans allow, or else with all that they tie to it. `choose` picks among the gaps at which that
 * may be put, which for rows are those of their own head, body or foot. Null if nothing would move.
 */
function planMove(
  grid: Grid,
  axis: Axis,
  [first, last]: Run,
  choose: (gaps: number[], run: Run) => number | undefined,
): Move | null {
  const { rows } = grid;
  const lines = linesOf(grid, axis);
  const all = [...lines.keys()];
  const others = axis === "row" ? all.filter((row) => rows[row].section !== rows[first].section) : [];
  const [start, end] = [others.findLast((row) => row < first) ?? -1, others.find((row) => row > first) ?? all.length];
  for (const starts of [all, bandsOf(lines).map(([index]) => index)]) {
    const gaps = [...starts, all.length].filter((gap) => gap > start && gap <= end);
    const [from, to] = [gaps.findLast((gap) => gap <= first), gaps.find((gap) => gap > last)];
    if (from === undefined || to === undefined) return null;
    const run = [from, to - 1] as const;
    const gap = choose(gaps, run);
    if (gap === undefined || (gap >= from && gap <= to)) return null;
    const order = all.toSpliced(from, to - from).toSpliced(gap < from ? gap : gap - (to - from), 0, ...indexesOf(run));
    if (isSound(reordered(rows, axis, order))) return { run, gap, order };
  }
  return null;
}

/** The move that takes a run as near to a gap as it can go. */
export const planDrop = (grid: Grid, axis: Axis, run: Run, wanted: number): Move | null =>
  planMove(grid, axis, run, (gaps) => gaps.toSorted((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted))[0]);

/** Puts the rows or the columns in a new order. The cursor goes along. */
function reorder(grid: Grid, aim: Aim, axis: Axis, order: readonly number[]): Spot {
  grid.rows = reordered(grid.rows, axis, order);
  return { ...aim, [axis]: order.indexOf(aim[axis]) };
}

/** Makes a move that was planned. */
export const carryOut =
  (axis: Axis, { run: [first], order }: Move) =>
  (grid: Grid, aim: Aim): Outcome => ({
    ...reorder(grid, aim, axis, order),
    shift: { [axis]: order.indexOf(first) - first },
  });

/** Moves the rows or the columns by one step. */
export const move =
  (axis: Axis, step: 1 | -1): GridEdit =>
  (grid, aim) => {
    const plan = planMove(grid, axis, aim.runs[axis], (gaps, [first, last]) =>
      step < 0 ? gaps.findLast((gap) => gap < first) : gaps.find((gap) => gap > last + 1),
    );
    return plan && carryOut(axis, plan)(grid, aim);
  };

/** Aligns the cells of the columns, less those that span other columns too and do not hold the cursor. */
export const alignColumn =
  (align: string): GridEdit =>
  ({ rows }, aim) => {
    const [first, last] = aim.runs.column;
    for (const { cells } of rows)
      for (const cell of cells.slice(first, last + 1)) {
        const reachesOut = cell === cells[first - 1] || cell === cells[last + 1];
        if (!cell || (reachesOut && cell !== rows[aim.row].cells[aim.column])) continue;
        const parts = readCell(cell.source);
        cell.source = writeCell({ ...parts, align: parts.text || parts.isHeader || align !== "left" ? align : "" });
      }
    return { ...aim, shift: {} };
  };

/** Makes the first row the table's head, or if it is that, a row like the others. */
export const toggleHeader: GridEdit = ({ rows }, spot) => {
  const isHeader = !(rows[0].section === "h" || isHeaderRow(rows, 0));
  // A span cannot leave the head, so the rows that it reaches go along.
  const isTied = (row: number): boolean =>
    rows[row].cells.some((cell, column) => cell && cell === rows[row - 1].cells[column]);
  for (let row = 0; row === 0 || (row < rows.length && (isTied(row) || rows[row].section === "h")); row++) {
    rows[row].section = isHeader ? "h" : "";
    for (const cell of rows[row].cells) if (cell) cell.source = writeCell({ ...readCell(cell.source), isHeader });
  }
  return spot;
};

/** Sorts the body by the first of the columns, and ties by the next. Header rows stay. If several rows are aimed at, so do all others, and the cursor. */
export const sortRows =
  (direction: 1 | -1): GridEdit =>
  (grid, aim, shownAt) => {
    const { rows } = grid;
    const [first, last] = aim.runs.row;
    const bands = bandsOf(linesOf(grid, "row"));
    const isSorted = (band: number[]): boolean =>
      band.every((row) => !rows[row].section) &&
      !isHeaderRow(rows, band[0]) &&
      (first === last || band.some((row) => row >= first && row <= last));
    let sorted = bands.filter(isSorted);
    const moving = new Set(sorted);
    for (const column of indexesOf(aim.runs.column).reverse()) {
      const texts = sorted.map(([row]) => shownAt({ row, column }));
      sorted = sortedOrder(texts, direction).map((index) => sorted[index]);
    }
    let next = 0;
    const order = bands.flatMap((band) => (moving.has(band) ? sorted[next++] : band));
    const followed = reorder(grid, aim, "row", order);
    return { ...(first === last ? followed : aim), shift: {} };
  };
