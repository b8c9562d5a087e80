// Lines up a table's columns on screen. Spaces in the source would change its alignment, so empty spacers do it.

import { Prec, type EditorState, type Extension, type Range } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, WidgetType, type ViewUpdate } from "@codemirror/view";
import { firstPast } from "../../markup/binary-search.js";
import { is } from "../../syntax/roles.js";
import { gridAt, showsAsGrid } from "../commands/tables/in-grid.js";
import { cellsOf } from "../commands/tables/rows.js";
import { textOf } from "../language/language.js";
import { viewportDecorations } from "./viewport-decorations.js";
import { nodeFinder } from "./visible-nodes.js";
import { elementAt } from "./element-at.js";

const SPACER = "cm-tw-cell-spacer";

/** In pixels. The last bar and a row's letter need this much room. */
const END_ROOM = 24;

/** In pixels. Where there is room, each column is this much wider than its text, so that a cursor stands clear of the bar. */
const GAP = 8;

/** Moving a column lays out every row. So a cell that typing has outgrown sticks out, until a pause of this many milliseconds. */
const PAUSE = 300;

class Spacer extends WidgetType {
  constructor(private readonly column: number) {
    super();
  }

  override eq(other: Spacer): boolean {
    return other.column === this.column;
  }

  toDOM(): HTMLElement {
    const dom = Object.assign(document.createElement("span"), { className: SPACER, ariaHidden: "true" });
    dom.dataset.column = String(this.column);
    return dom;
  }

  /** A click on the gap puts the cursor in the cell. */
  override ignoreEvent(): boolean {
    return false;
  }
}

/** By column. CodeMirror compares the same object more quickly than an equal one. */
const spacerDecorations: Decoration[] = [];

const findRows = nodeFinder("row");

function spacersIn(state: EditorState, from: number, to: number): Range<Decoration>[] {
  const found: Range<Decoration>[] = [];
  let [rowEnd, tableEnd, isGrid] = [-1, -1, false];
  for (const row of findRows(state, from, to)) {
    // A table in a cell is not lined up.
    if (row.from < rowEnd) continue;
    rowEnd = row.to;
    if (row.from > tableEnd) {
      tableEnd = row.parent?.to ?? rowEnd;
      isGrid = !!gridAt(state, row.from + 1);
    }
    if (isGrid) continue;
    const isOnlyRow = row.parent?.from === row.from && !row.nextSibling;
    (isOnlyRow ? [] : cellsOf(row)).forEach((cell, column, cells) => {
      // The text of a cell that spans columns should not widen the first of them.
      const goesOn = is(cells[column + 1], "cellSpan") && textOf(state, cells[column + 1]) === "<";
      if (goesOn || cell.to < from || cell.to > to) return;
      spacerDecorations[column] ??= Decoration.widget({ widget: new Spacer(column), side: 1 });
      found.push(spacerDecorations[column].range(cell.to));
    });
  }
  return found;
}

/** In place, a command or a move of the cursor can make a grid of a table, or source of a grid. */
const mayToggleGrid = ({ state, transactions }: ViewUpdate): boolean =>
  transactions.some(({ reconfigured }) => reconfigured || state.facet(showsAsGrid).length > 0);

const spacers = viewportDecorations(spacersIn, undefined, mayToggleGrid);

interface Row {
  readonly line: HTMLElement;
  readonly spacers: HTMLElement[];
}

/** The drawn rows, table by table. */
function tablesIn(view: EditorView): Row[][] {
  const tables: Row[][] = [];
  for (const spacer of view.contentDOM.querySelectorAll<HTMLElement>(`.${SPACER}`)) {
    const line = spacer.closest<HTMLElement>(".cm-line");
    const above = tables.at(-1)?.at(-1);
    if (!line) continue;
    if (above?.line === line) above.spacers.push(spacer);
    else if (above?.line === line.previousElementSibling) tables[tables.length - 1].push({ line, spacers: [spacer] });
    else tables.push([{ line, spacers: [spacer] }]);
  }
  return tables;
}

const paddingOf = (spacer: HTMLElement): number => parseFloat(spacer.style.paddingInlineStart) || 0;

/** A spacer, and how things would stand if no spacer had any width. */
interface Cell {
  readonly spacer: HTMLElement;
  readonly row: number;
  readonly column: number;
  /** Its distance from the start of its line, and from the spacer before it. */
  readonly bare: number;
  readonly width: number;
}

/** A row's cells. If it wraps, they are those that end on its first line. */
function cellsIn({ line, spacers }: Row, row: number, scale: number): Cell[] {
  const { direction, lineHeight, fontSize } = getComputedStyle(line);
  const box = line.getBoundingClientRect();
  const firstLineEnd = box.top + scale * (parseFloat(lineHeight) || 1.2 * parseFloat(fontSize));
  const cells: Cell[] = [];
  let padding = 0;
  for (const spacer of spacers) {
    const { left, right, top, bottom } = spacer.getBoundingClientRect();
    if ((top + bottom) / 2 > firstLineEnd) break;
    padding += paddingOf(spacer);
    const bare = (direction === "rtl" ? box.right - left : right - box.left) / scale - padding;
    cells.push({ spacer, row, column: Number(spacer.dataset.column), bare, width: bare - (cells.at(-1)?.bare ?? 0) });
  }
  return cells;
}

function byColumn(cells: readonly Cell[]): Cell[][] {
  const columns: Cell[][] = [];
  for (const cell of cells) (columns[cell.column] ??= []).push(cell);
  return columns;
}

/** How wide each column is, and the width of each spacer that makes its cell so. */
interface Fit {
  readonly columnWidths: readonly number[];
  readonly widths: Map<HTMLElement, number>;
  /** For each row, the width of all its spacers. */
  readonly shifts: readonly number[];
  /** Where the last column ends. */
  readonly edge: number;
}

/** Each column is `gap` wider than its cells need, and no narrower than in `least`. */
function fitOf(all: readonly Cell[], gap: number, least: readonly number[] = []): Fit {
  const widths = new Map<HTMLElement, number>();
  const shifts: number[] = [];
  let edge = 0;
  const columnWidths = byColumn(all).map((cells, column) => {
    const start = edge;
    edge = Math.max(start + (least[column] ?? 0), ...cells.map(({ row, bare }) => bare + (shifts[row] ?? 0) + gap));
    for (const { spacer, row, bare } of cells) {
      // Rounding can leave a little less than nothing, which is no valid padding.
      widths.set(spacer, Math.max(0, edge - bare - (shifts[row] ?? 0)));
      shifts[row] = edge - bare;
    }
    return edge - start;
  });
  return { columnWidths, widths, shifts, edge };
}

/** Leaves cells out until the others fit: first the one that most exceeds its column's usual width, with the rest of its row. */
function fitWithin(room: number, rows: readonly Row[], cellsByRow: readonly Cell[][]): Fit {
  const all = cellsByRow.flat();
  const usual = byColumn(all).map(
    (cells) => cells.map(({ width }) => width).sort((a, b) => a - b)[(cells.length - 1) >> 1],
  );
  const excessOf = ({ width, column }: Cell): number => width - usual[column];
  const longest = all.toSorted((a, b) => excessOf(b) - excessOf(a));
  const without = (count: number): Cell[] => {
    const ends: number[] = [];
    for (const { row, column } of longest.slice(0, count)) ends[row] = Math.min(column, ends[row] ?? column);
    return all.filter(({ row, column }) => column < (ends[row] ?? Infinity));
  };
  const cells = without(firstPast(longest, (_, count) => fitOf(without(count), 0).edge <= room));
  const roomy = fitOf(cells, GAP);
  const fit = roomy.edge <= room ? roomy : fitOf(cells, 0);
  // A row that fits on one line is not made to wrap for the sake of its first cells.
  cellsByRow.forEach((own, row) => {
    const end = own[rows[row].spacers.length - 1]?.bare;
    if (end <= room && end + fit.shifts[row] > room + 1) for (const { spacer } of own) fit.widths.delete(spacer);
  });
  return fit;
}

function setWidth(spacer: HTMLElement, width = 0): void {
  if (Math.abs(width - paddingOf(spacer)) > 0.1) spacer.style.paddingInlineStart = `${width}px`;
}

/** For each line that is a row, the widths of the columns that it is lined up with. */
const columnWidthsByLine = new WeakMap<Element, readonly number[]>();

function lineUp(view: EditorView): void {
  const tables = tablesIn(view);
  const measure = (): Cell[][][] => tables.map((rows) => rows.map((row, index) => cellsIn(row, index, view.scaleX)));
  let measured = measure();
  // A row may wrap only because of its spacers.
  const doubtful = tables
    .flatMap((rows, table) => rows.filter(({ spacers }, row) => measured[table][row].length < spacers.length))
    .flatMap(({ spacers }) => spacers.filter(paddingOf));
  for (const spacer of doubtful) setWidth(spacer, 0);
  if (doubtful.length > 0) measured = measure();
  const fits = tables.map((rows, table) =>
    fitWithin(rows[0].line.getBoundingClientRect().width / view.scaleX - END_ROOM, rows, measured[table]),
  );
  fits.forEach(({ columnWidths, widths }, table) => {
    for (const { line, spacers } of tables[table]) {
      const leftOut = spacers.find((spacer) => !widths.has(spacer));
      columnWidthsByLine.set(line, columnWidths.slice(0, Number(leftOut?.dataset.column ?? Infinity)));
      for (const spacer of spacers) setWidth(spacer, widths.get(spacer));
    }
  });
}

/** Fits the cursor's row to its table's columns as they stand. */
function lineUpTypedRow(view: EditorView): void {
  const line = elementAt(view, view.state.selection.main.head)?.closest<HTMLElement>(".cm-line");
  const spacers = [...(line?.querySelectorAll<HTMLElement>(`.${SPACER}`) ?? [])];
  if (!line || spacers.length === 0) return;
  const columnWidths = columnWidthsByLine.get(line);
  if (columnWidths === undefined) return lineUp(view);
  const cells = cellsIn({ line, spacers }, 0, view.scaleX).filter(({ column }) => column < columnWidths.length);
  const { widths } = fitOf(cells, 0, columnWidths);
  for (const spacer of spacers) setWidth(spacer, widths.get(spacer));
}

const isTypingInLine = ({ state, startState, transactions, viewportMoved }: ViewUpdate): boolean =>
  !viewportMoved &&
  state.doc.lines === startState.doc.lines &&
  state.selection.ranges.length === 1 &&
  transactions.every((each) => each.isUserEvent("input.type") || each.isUserEvent("delete"));

const measuring = ViewPlugin.define((view) => {
  /** Set while the writer types. */
  let pause: ReturnType<typeof setTimeout> | undefined;
  // It runs as the first reading of a frame, so that the cursor is drawn where the spacers have put it.
  const measure = (): void => void (pause || view.requestMeasure({ read: lineUp, key: SPACER }));
  measure();
  return {
    update(update: ViewUpdate): void {
      if (update.docChanged || update.viewportMoved) {
        clearTimeout(pause);
        const isTyping = update.docChanged && isTypingInLine(update);
        pause = isTyping ? setTimeout(() => ((pause = undefined), measure()), PAUSE) : undefined;
        // A spacer that changes during the frame makes CodeMirror ask for another.
        if (isTyping) queueMicrotask(() => pause && lineUpTypedRow(view));
      }
      if (update.geometryChanged) measure();
    },
    docViewUpdate: measure,
    destroy(): void {
      clearTimeout(pause);
      pause = undefined;
    },
  };
});

/** Lines up the columns of each table, less the cells that are too long for the editor's width. */
export const tableColumns: Extension = [spacers, Prec.highest(measuring)];
