// Lines up a table's columns on screen. Spaces in the source would change its alignment, so empty spacers do it.

import { syntaxTree } from "@codemirror/language";
import { Prec, type Extension, type Range } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, WidgetType, type ViewUpdate } from "@codemirror/view";
import { cellsOf } from "../commands/tables/rows.js";
import { textOf } from "../language/language.js";
import { viewportDecorations } from "./viewport-decorations.js";

const SPACER = "cm-tw-cell-spacer";

/** In pixels. The last bar and a row's letter need this much room. */
const END_ROOM = 24;

/** In pixels: about four letters. */
const SLACK = 32;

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

const spacers = viewportDecorations(({ state }, from, to) => {
  const found: Range<Decoration>[] = [];
  syntaxTree(state).iterate({
    from,
    to,
    enter({ name, node }) {
      if (name !== "TableRow") return;
      const cells = node.prevSibling || node.nextSibling ? cellsOf(node) : [];
      cells.forEach((cell, column) => {
        // The text of a cell that spans columns should not widen the first of them.
        const goesOn = textOf(state, cells[column + 1]) === "<";
        if (!goesOn && cell.to >= from && cell.to <= to)
          found.push(Decoration.widget({ widget: new Spacer(column), side: 1 }).range(cell.to));
      });
      return false;
    },
  });
  return found;
}, EditorView.decorations);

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

/** A spacer, with its distances from the start of its line: as it stands, and if no spacer had any width. */
interface Cell {
  readonly spacer: HTMLElement;
  readonly row: number;
  readonly x: number;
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
      (columns[Number(spacer.dataset.column)] ??= []).push({ spacer, row, x, bare: x - padding });
    }
  }
  return columns;
}

/**
 * The width of each spacer, or null if the table would not fit in `room`. A column that typing has outgrown gets `slack`
 * more than it needs, and keeps that, because moving it lays out every row.
 */
function widthsFor(columns: readonly Cell[][], room: number, slack: number): Map<HTMLElement, number> | null {
  const widths = new Map<HTMLElement, number>();
  const shifts: number[] = [];
  let edge = 0;
  for (const cells of columns.filter(Boolean)) {
    const needed = Math.max(...cells.map(({ row, bare }) => bare + (shifts[row] ?? 0)));
    // Where most of its cells end now.
    const present = cells.map(({ x }) => x).sort((a, b) => a - b)[(cells.length - 1) >> 1];
    const isLinedUp = slack > 0 && cells.some(({ spacer }) => paddingOf(spacer) > 0);
    edge = !isLinedUp || present > needed + slack + 1 ? needed : present + 0.5 >= needed ? present : needed + slack;
    for (const { spacer, row, bare } of cells) {
      widths.set(spacer, Math.max(0, edge - bare - (shifts[row] ?? 0)));
      shifts[row] = edge - bare;
    }
  }
  return edge + END_ROOM <= room ? widths : null;
}

function lineUp(view: EditorView): void {
  const tables = tablesIn(view).map((rows) => {
    const spacers = rows.flatMap((row) => row.spacers);
    let columns = columnsOf(rows, view.scaleX);
    if (!columns && spacers.some(paddingOf)) {
      for (const spacer of spacers) spacer.style.paddingInlineStart = "";
      columns = columnsOf(rows, view.scaleX);
    }
    const room = rows[0].line.getBoundingClientRect().width / view.scaleX;
    return { spacers, widths: columns && (widthsFor(columns, room, SLACK) ?? widthsFor(columns, room, 0)) };
  });
  for (const { spacers, widths } of tables) {
    for (const spacer of spacers) {
      const width = widths?.get(spacer) ?? 0;
      if (Math.abs(width - paddingOf(spacer)) > 0.1) spacer.style.paddingInlineStart = `${width}px`;
    }
  }
}

/** It runs as the first reading of a frame, so that the cursor is drawn where the spacers have put it. */
const measuring = ViewPlugin.define((view) => {
  const request = { read: lineUp, key: SPACER };
  view.requestMeasure(request);
  return {
    update: (update: ViewUpdate): void => void (update.geometryChanged && view.requestMeasure(request)),
    docViewUpdate: (): void => view.requestMeasure(request),
  };
});

/** Lines up the columns of each table that fits the editor's width. */
export const tableColumns: Extension = [spacers, Prec.highest(measuring)];
