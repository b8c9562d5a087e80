// Lines up a table's columns on screen. Spaces in the source would change its alignment, so empty spacers do it.

import { Prec, type Extension, type Range } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, WidgetType, type ViewUpdate } from "@codemirror/view";
import { is } from "../../syntax/roles.js";
import { cellsOf } from "../commands/tables/rows.js";
import { textOf } from "../language/language.js";
import { viewportDecorations } from "./viewport-decorations.js";
import { nodeFinder } from "./visible-nodes.js";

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

const spacers = viewportDecorations((state, from, to) => {
  const found: Range<Decoration>[] = [];
  let rowEnd = -1;
  for (const row of findRows(state, from, to)) {
    // A table in a cell is not lined up.
    if (row.from < rowEnd) continue;
    rowEnd = row.to;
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
});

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

/** A spacer, with its distance from the start of its line if no spacer had any width. */
interface Cell {
  readonly spacer: HTMLElement;
  readonly row: number;
  readonly bare: number;
}

/** The cells of each column, or null if a row is wrapped. */
function columnsOf(rows: readonly Row[], scale: number): Cell[][] | null {
  const columns: Cell[][] = [];
  const { direction, lineHeight, fontSize } = getComputedStyle(rows[0].line);
  for (const [row, { line, spacers }] of rows.entries()) {
    const box = line.getBoundingClientRect();
    if (box.height / scale > 1.8 * (parseFloat(lineHeight) || 1.2 * parseFloat(fontSize))) return null;
    let padding = 0;
    for (const spacer of spacers) {
      const { left, right } = spacer.getBoundingClientRect();
      const x = (direction === "rtl" ? box.right - left : right - box.left) / scale;
      padding += paddingOf(spacer);
      (columns[Number(spacer.dataset.column)] ??= []).push({ spacer, row, bare: x - padding });
    }
  }
  return columns;
}

/** How wide each column is, and the width of each spacer that makes its cell so. */
interface Fit {
  readonly columnWidths: readonly number[];
  readonly widths: Map<HTMLElement, number>;
  /** Where the last column ends. */
  readonly edge: number;
}

/** Each column is `gap` wider than its cells need, and no narrower than in `least`. */
function fitOf(columns: readonly Cell[][], gap: number, least: readonly number[] = []): Fit {
  const widths = new Map<HTMLElement, number>();
  const shifts: number[] = [];
  let edge = 0;
  const columnWidths = columns.map((cells, column) => {
    const start = edge;
    edge = Math.max(start + (least[column] ?? 0), ...cells.map(({ row, bare }) => bare + (shifts[row] ?? 0) + gap));
    for (const { spacer, row, bare } of cells) {
      // Rounding can leave a little less than nothing, which is no valid padding.
      widths.set(spacer, Math.max(0, edge - bare - (shifts[row] ?? 0)));
      shifts[row] = edge - bare;
    }
    return edge - start;
  });
  return { columnWidths, widths, edge };
}

function setWidth(spacer: HTMLElement, width = 0): void {
  if (Math.abs(width - paddingOf(spacer)) > 0.1) spacer.style.paddingInlineStart = `${width}px`;
}

/** For each line that is a row, the widths of its table's columns. Null if the table is too wide to be lined up. */
const columnWidthsByLine = new WeakMap<Element, readonly number[] | null>();

function lineUp(view: EditorView): void {
  const tables = tablesIn(view).map((rows) => {
    const spacers = rows.flatMap((row) => row.spacers);
    let columns = columnsOf(rows, view.scaleX);
    if (!columns && spacers.some(paddingOf)) {
      for (const spacer of spacers) spacer.style.paddingInlineStart = "";
      columns = columnsOf(rows, view.scaleX);
    }
    const room = rows[0].line.getBoundingClientRect().width / view.scaleX;
    const fits = columns ? [fitOf(columns, GAP), fitOf(columns, 0)] : [];
    return { rows, fit: fits.find(({ edge }) => edge + END_ROOM <= room) };
  });
  for (const { rows, fit } of tables) {
    for (const { line, spacers } of rows) {
      columnWidthsByLine.set(line, fit?.columnWidths ?? null);
      for (const spacer of spacers) setWidth(spacer, fit?.widths.get(spacer));
    }
  }
}

/** Fits the cursor's row to its table's columns as they stand. */
function lineUpTypedRow(view: EditorView): void {
  const { node } = view.domAtPos(view.state.selection.main.head);
  const line = (node.nodeType === node.ELEMENT_NODE ? (node as Element) : node.parentElement)?.closest<HTMLElement>(
    ".cm-line",
  );
  const spacers = [...(line?.querySelectorAll<HTMLElement>(`.${SPACER}`) ?? [])];
  if (!line || spacers.length === 0) return;
  const columnWidths = columnWidthsByLine.get(line);
  if (columnWidths === undefined) return lineUp(view);
  const columns = columnWidths && columnsOf([{ line, spacers }], view.scaleX);
  const fit = columns && fitOf(columns, 0, columnWidths);
  for (const spacer of spacers) setWidth(spacer, fit?.widths.get(spacer));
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

/** Lines up the columns of each table that fits the editor's width. */
export const tableColumns: Extension = [spacers, Prec.highest(measuring)];
