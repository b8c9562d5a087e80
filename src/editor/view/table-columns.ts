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

/** The width of each spacer of a table, measured while all have none. Empty if the table would not fit. */
function widthsFor(rows: readonly Row[], scale: number): [HTMLElement, number][] {
  const columns: { spacer: HTMLElement; row: number; x: number }[][] = [];
  const lineWidth = rows[0].line.getBoundingClientRect().width;
  for (const [row, { line, spacers }] of rows.entries()) {
    const box = line.getBoundingClientRect();
    const { direction, lineHeight, fontSize } = getComputedStyle(line);
    const isWrapped = box.height / scale > 1.8 * (parseFloat(lineHeight) || 1.2 * parseFloat(fontSize));
    if (isWrapped) return [];
    for (const spacer of spacers) {
      const { left } = spacer.getBoundingClientRect();
      (columns[Number(spacer.dataset.column)] ??= []).push({
        spacer,
        row,
        x: direction === "rtl" ? box.right - left : left - box.left,
      });
    }
  }
  const shifts = rows.map(() => 0);
  let edge = 0;
  const widths = columns.flatMap((cells) => {
    edge = Math.max(...cells.map(({ row, x }) => x + shifts[row]));
    return cells.map(({ spacer, row, x }): [HTMLElement, number] => {
      const width = edge - x - shifts[row];
      shifts[row] += width;
      return [spacer, width / scale];
    });
  });
  return edge + END_ROOM <= lineWidth ? widths : [];
}

function lineUp(view: EditorView): void {
  const tables = tablesIn(view);
  for (const { spacers } of tables.flat()) for (const spacer of spacers) spacer.style.paddingInlineStart = "";
  const widths = tables.flatMap((rows) => widthsFor(rows, view.scaleX));
  for (const [spacer, width] of widths) spacer.style.paddingInlineStart = `${width}px`;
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
