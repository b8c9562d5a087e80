// Holds a grid's columns still. The browser fits them to what is drawn, which changes when a cell shows its source, and
// when a long table scrolls. So the widths are noted just before that, and let go when the table is edited.

import type { Extension } from "@codemirror/state";
import { ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import type { Box } from "./boxes.js";
import { gridOnLine, type Grid } from "./grids.js";

/** CodeMirror undoes a change to its own elements, so the widths are properties of the scroller. */
const propertyOf = (id: number, column: number): string => `--cm-tw-grid-${id}-${column}`;

/** The style that gives a cell the width of its columns, while those are held. */
export function heldWidthOf({ id }: Grid, { column, colspan }: Box): string {
  const widths = Array.from({ length: colspan }, (_, index) => `var(${propertyOf(id, column + index)})`);
  return `--cm-tw-held: calc(${widths.join(" + ")})`;
}

function measure(dom: Element, scale: number): number[] {
  const widths: number[] = [];
  const cells = [...dom.querySelectorAll<HTMLTableCellElement>(".cm-tw-cell[data-column]")];
  for (const cell of cells.sort((a, b) => a.colSpan - b.colSpan)) {
    const columns = Array.from({ length: cell.colSpan }, (_, index) => Number(cell.dataset.column) + index);
    const unknown = columns.filter((column) => widths[column] === undefined);
    if (unknown.length === 0) continue;
    const rest = columns.reduce(
      (left, column) => left - (widths[column] ?? 0),
      cell.getBoundingClientRect().width / scale,
    );
    for (const column of unknown) widths[column] = Math.max(0, rest / unknown.length);
  }
  return widths;
}

class HeldWidths {
  /** The number of columns of each grid that is held, by its id. */
  private readonly held = new Map<number, number>();
  private room = 0;

  constructor(private readonly view: EditorView) {}

  /** The page still shows the state before the update. */
  update({ state, startState, changes, selectionSet, viewportMoved, geometryChanged, docChanged }: ViewUpdate): void {
    const { view } = this;
    if (geometryChanged && !docChanged && !selectionSet && this.room !== (this.room = view.scrollDOM.clientWidth)) {
      if (this.held.size > 0) view.requestMeasure();
      return this.destroy();
    }
    if (!docChanged && !selectionSet && !viewportMoved) return;
    const toRelease = new Set(this.held.keys());
    for (const dom of view.contentDOM.querySelectorAll(":scope > .cm-tw-grid")) {
      const grid = gridOnLine(startState, view.posAtDOM(dom));
      if (!grid || changes.touchesRange(grid.from, grid.to)) continue;
      const [from, to] = [changes.mapPos(grid.from), changes.mapPos(grid.to)];
      const isVisited = state.selection.ranges.some((range) => range.from <= to && range.to >= from);
      if (!isVisited && view.viewport.from <= from && to <= view.viewport.to) continue;
      if (!toRelease.delete(grid.id)) this.hold(grid.id, measure(dom, view.scaleX));
    }
    toRelease.forEach((id) => this.release(id));
  }

  destroy(): void {
    for (const id of this.held.keys()) this.release(id);
  }

  private hold(id: number, widths: readonly number[]): void {
    this.held.set(id, widths.length);
    this.room = this.view.scrollDOM.clientWidth;
    widths.forEach(
      (width, column) => width && this.view.scrollDOM.style.setProperty(propertyOf(id, column), `${width}px`),
    );
  }

  private release(id: number): void {
    for (let column = this.held.get(id) ?? 0; column-- > 0;)
      this.view.scrollDOM.style.removeProperty(propertyOf(id, column));
    this.held.delete(id);
  }
}

/** Keeps the columns of a grid from moving while the cursor goes through it, and while it scrolls. */
export const heldWidths: Extension = ViewPlugin.fromClass(HeldWidths);
