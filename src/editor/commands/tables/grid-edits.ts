// The changes to a table's grid. Each takes the cursor's place and gives its new one, or null if it cannot be made.

import { emptyCellLike, readCell, writeCell } from "./cell-text.js";
import { isSound, type Grid, type GridCell, type GridRow } from "./grid.js";

/** A place in a grid. */
export interface Spot {
  readonly row: number;
  readonly column: number;
}

/** A change to a grid, made in place. */
export type GridEdit = (grid: Grid, spot: Spot) => Spot | null;

type Slots = readonly (GridCell | null)[];

const isHeaderRow = ({ cells }: GridRow): boolean => cells.every((cell) => !cell || readCell(cell.source).isHeader);

const rowsOf = ({ rows }: Grid): Slots[] => rows.map(({ cells }) => cells);

const columnsOf = ({ rows }: Grid): Slots[] => rows[0].cells.map((_, column) => rows.map(({ cells }) => cells[column]));

/** Adds a row above the cursor's, or with `offset` 1 below it. */
export const addRow =
  (offset: 0 | 1): GridEdit =>
  ({ rows }, { row, column }) => {
    const [above, below] = [rows[row + offset - 1], rows[row + offset]];
    const cells = rows[row].cells.map((own, index) => {
      const spanning = above?.cells[index];
      return spanning && spanning === below?.cells[index] ? spanning : { source: emptyCellLike(own?.source ?? "") };
    });
    // A row above the head, or below the foot, has to be part of it.
    const section = below?.section === "h" ? "h" : above?.section === "f" ? "f" : "";
    rows.splice(row + offset, 0, { section, cells });
    return { row: row + offset, column };
  };

/** Adds a column left of the cursor's, or with `offset` 1 right of it. */
export const addColumn =
  (offset: 0 | 1): GridEdit =>
  ({ rows }, { row, column }) => {
    const index = column + offset;
    for (const each of rows) {
      const spanning = each.cells[index - 1] === each.cells[index] ? each.cells[index] : null;
      each.cells.splice(index, 0, spanning ?? { source: isHeaderRow(each) ? "!" : "" });
    }
    return { row, column: index };
  };

/** Deletes the cursor's row. A cell that spans it keeps its text. */
export const deleteRow: GridEdit = ({ rows }, { row, column }) => {
  rows.splice(row, 1);
  return { row: Math.min(row, rows.length - 1), column };
};

/** Deletes the cursor's column. */
export const deleteColumn: GridEdit = (grid, { row, column }) => {
  for (const { cells } of grid.rows) cells.splice(column, 1);
  if (grid.rows[0].cells.length === 0) grid.rows = [];
  return { row, column };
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

/** The orders in which the line at `index` has moved by one step: alone if the spans allow, or else with its band. */
function ordersAfterMove(lines: readonly Slots[], index: number, step: 1 | -1): number[][] {
  return [lines.map((_, each) => [each]), bandsOf(lines)].flatMap((bands) => {
    const own = bands.findIndex((band) => band.includes(index));
    if (!bands[own + step]) return [];
    [bands[own], bands[own + step]] = [bands[own + step], bands[own]];
    return [bands.flat()];
  });
}

/** Moves the cursor's row up or down, within its head, body or foot. */
export const moveRow =
  (step: 1 | -1): GridEdit =>
  (grid, { row, column }) => {
    const { rows } = grid;
    const rowsIn = (order: number[]): GridRow[] => order.map((from) => rows[from]);
    const fits = (moved: GridRow[]): boolean =>
      moved.every(({ section }, index) => section === rows[index].section) && isSound(moved);
    const order = ordersAfterMove(rowsOf(grid), row, step).find((each) => fits(rowsIn(each)));
    if (!order) return null;
    grid.rows = rowsIn(order);
    return { row: order.indexOf(row), column };
  };

/** Moves the cursor's column left or right. */
export const moveColumn =
  (step: 1 | -1): GridEdit =>
  (grid, { row, column }) => {
    const rowsIn = (order: number[]): GridRow[] =>
      grid.rows.map(({ section, cells }) => ({ section, cells: order.map((from) => cells[from]) }));
    const order = ordersAfterMove(columnsOf(grid), column, step).find((each) => isSound(rowsIn(each)));
    if (!order) return null;
    grid.rows = rowsIn(order);
    return { row, column: order.indexOf(column) };
  };

/** Aligns the cells of the cursor's column, less those that span other columns too. */
export const alignColumn =
  (align: string): GridEdit =>
  ({ rows }, spot) => {
    for (const { cells } of rows) {
      const [left, cell, right] = [-1, 0, 1].map((step) => cells[spot.column + step]);
      if (!cell || ((cell === left || cell === right) && cell !== rows[spot.row].cells[spot.column])) continue;
      const parts = readCell(cell.source);
      cell.source = writeCell({ ...parts, align: parts.text || parts.isHeader || align !== "left" ? align : "" });
    }
    return spot;
  };

/** Makes the first row the table's head, or if it is that, a row like the others. */
export const toggleHeader: GridEdit = ({ rows }, spot) => {
  const isHeader = !(rows[0].section === "h" || isHeaderRow(rows[0]));
  // A span cannot leave the head, so the rows that it reaches go along.
  const isTied = (row: number): boolean =>
    rows[row].cells.some((cell, column) => cell && cell === rows[row - 1].cells[column]);
  for (let row = 0; row === 0 || (row < rows.length && (isTied(row) || rows[row].section === "h")); row++) {
    rows[row].section = isHeader ? "h" : "";
    for (const cell of rows[row].cells) if (cell) cell.source = writeCell({ ...readCell(cell.source), isHeader });
  }
  return spot;
};

/** What a cell shows, near enough to sort by. */
function sortKey(cell: GridCell | null): string {
  const { text } = readCell(cell?.source ?? "");
  return text
    .replace(/\[\[([^[\]|]*)[^[\]]*\]\]/g, "$1")
    .replace(/''|\/\/|__|~~|`|<[^<>]*>/g, "")
    .trim();
}

/** A number may have a sign, a currency, a unit, and commas between thousands. */
function numberIn(key: string): number {
  const [, sign, digits] = /^([-−+]?)\p{Sc}? ?(\d[\d,]*(?:\.\d+)?|\.\d+) ?[%\p{Sc}]?$/u.exec(key) ?? [];
  const plain = /^\d{1,3}(,\d{3})+(\.|$)/.test(digits) ? digits.replaceAll(",", "") : digits?.replace(",", ".");
  return (sign && sign !== "+" ? -1 : 1) * Number(plain);
}

/** Sorts the body by the cursor's column: numbers by value, then text, and empty cells last. Header rows stay. */
export const sortRows =
  (direction: 1 | -1): GridEdit =>
  (grid, { row, column }) => {
    const { rows } = grid;
    const collator = new Intl.Collator(undefined, { numeric: true });
    const bands = bandsOf(rowsOf(grid));
    const isBody = (band: number[]): boolean =>
      band.every((index) => !rows[index].section) && !(rows[band[0]].cells.length > 0 && isHeaderRow(rows[band[0]]));
    const keyed = bands.filter(isBody).map((band) => {
      const key = sortKey(rows[band[0]].cells[column]);
      return { band, key, number: numberIn(key) };
    });
    keyed.sort((a, b) => {
      const byKind = Number(!a.key) - Number(!b.key) || Number(Number.isNaN(a.number)) - Number(Number.isNaN(b.number));
      return byKind || direction * (a.number - b.number || collator.compare(a.key, b.key));
    });
    let next = 0;
    const order = bands.flatMap((band) => (isBody(band) ? keyed[next++].band : band));
    grid.rows = order.map((from) => rows[from]);
    return { row: order.indexOf(row), column };
  };
