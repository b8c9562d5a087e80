// Where a grid's rows and columns are on screen, in pixels of the window.

import type { EditorView, Rect } from "@codemirror/view";
import type { SyntaxNode } from "@lezer/common";
import type { Axis, Run } from "../../../editor/commands/tables/grid-edits.js";
import { gridAt } from "../../../editor/commands/tables/in-grid.js";
import { placesOf, type Places } from "../../../editor/commands/tables/shown-cells.js";
import { sightOf } from "../../../editor/view/scrolling.js";
import { firstPast } from "../../../markup/binary-search.js";
import { is } from "../../../syntax/roles.js";
import { elementAt } from "../../../editor/view/element-at.js";

/** A point in the window. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Whether a point is in a rectangle, or at most `slack` outside it. */
export const isNear = ({ x, y }: Point, { left, right, top, bottom }: Rect, slack: number): boolean =>
  x >= left - slack && x <= right + slack && y >= top - slack && y <= bottom + slack;

/** The measures of one grid. They are good until anything scrolls or changes. */
export class Layout {
  /** The cells in each row's columns. Captions and classes are no rows. */
  readonly rows: Places;
  readonly isRightToLeft: boolean;
  /** What scrolls the grid sideways. */
  readonly scroller: Element;
  /** All the rows that are drawn, and the part of them that can be seen. */
  readonly whole: Rect;
  readonly seen: Rect;
  private readonly firstDrawn: number;
  private readonly firstLine: number;
  private readonly columnEdges: number[];

  /** The layout of the grid at `pos`. Null if there is none, or none of its rows is drawn. */
  static at(view: EditorView, pos: number): Layout | null {
    const table = gridAt(view.state, pos);
    if (!table) return null;
    const places = placesOf(view.state, table);
    const [start, first, last] = [table.from, view.viewport.from, view.viewport.to].map(
      (each) => view.state.doc.lineAt(each).number,
    );
    const lines = [...places.keys()].filter((line) => is(places[line][0]?.node, "cell"));
    const drawn = lines.filter((line) => start + line >= first && start + line <= last);
    const layout = drawn.length > 0 ? new Layout(view, table, places, lines, drawn) : null;
    return layout && layout.seen.right > layout.seen.left && layout.seen.bottom > layout.seen.top ? layout : null;
  }

  private constructor(
    private readonly view: EditorView,
    readonly table: SyntaxNode,
    places: Places,
    /** Each row's line, counted from the table's first. */
    readonly lines: readonly number[],
    /** The lines of the rows that are drawn. */
    private readonly drawn: readonly number[],
  ) {
    this.rows = lines.map((line) => places[line]);
    this.firstDrawn = lines.indexOf(drawn[0]);
    this.firstLine = view.state.doc.lineAt(table.from).number;
    const element = this.elementOf(drawn[0]);
    this.isRightToLeft = getComputedStyle(element).direction === "rtl";
    this.scroller = element.closest(".cm-tw-grid") ?? element;
    this.columnEdges = this.measureColumns();
    const [left, right] = [Math.min(...this.columnEdges), Math.max(...this.columnEdges)];
    this.whole = { top: this.edge("row", 0), bottom: this.edge("row", lines.length), left, right };
    const [frame, sight] = [this.scroller.getBoundingClientRect(), sightOf(view)];
    this.seen = overlapOf(this.whole, { left: frame.left, right: frame.right, ...sight });
  }

  /** Where the gap before a row or a column is. For a row that is not drawn, it is the nearest gap that is. */
  edge(axis: Axis, gap: number): number {
    if (axis === "column") return this.columnEdges[gap];
    const index = Math.max(0, gap - this.firstDrawn);
    const box = this.elementOf(this.drawn[Math.min(index, this.drawn.length - 1)]).getBoundingClientRect();
    return index < this.drawn.length ? box.top : box.bottom;
  }

  /** The row or the column that is nearest to a point, among those in sight. */
  indexAt(axis: Axis, { x, y }: Point): number {
    const { top, bottom, left, right } = this.seen;
    const at = axis === "row" ? Math.max(top + 1, Math.min(bottom - 1, y)) : Math.max(left + 1, Math.min(right - 1, x));
    const sign = axis === "column" && this.isRightToLeft ? -1 : 1;
    const count = axis === "row" ? this.rows.length : this.columnEdges.length - 1;
    return firstPast({ length: count - 1 }, (_, each) => sign * this.edge(axis, each + 1) > sign * at);
  }

  /** What can be seen of some rows or columns. With `[gap, gap - 1]`, it is the line of that gap. */
  seenOf(axis: Axis, [first, last]: Run): Rect {
    const [start, end] = [first, last + 1].map((gap) => this.edge(axis, gap)).sort((a, b) => a - b);
    return overlapOf(this.seen, {
      ...this.seen,
      ...(axis === "row" ? { top: start, bottom: end } : { left: start, right: end }),
    });
  }

  private elementOf(line: number): Element {
    const element = elementAt(this.view, this.view.state.doc.line(this.firstLine + line).from + 1);
    return element?.closest(".cm-line") ?? this.view.contentDOM;
  }

  /** It reads only as many rows as it takes to find every edge, which is mostly one. */
  private measureColumns(): number[] {
    const width = this.rows.reduce((most, row) => Math.max(most, row.length), 0);
    const edges = Array<number>(width + 1).fill(NaN);
    for (const line of this.drawn) {
      for (const cell of this.elementOf(line).querySelectorAll<HTMLTableCellElement>(":scope > [data-column]")) {
        const [{ left, right }, column] = [cell.getBoundingClientRect(), Number(cell.dataset.column)];
        [edges[column], edges[column + cell.colSpan]] = this.isRightToLeft ? [right, left] : [left, right];
      }
      if (!edges.includes(NaN)) break;
    }
    // Where every row has a span, the columns under it share its width.
    edges.forEach((edge, gap) => {
      if (!Number.isNaN(edge)) return;
      const next = edges.findIndex((each, index) => index > gap && !Number.isNaN(each));
      edges[gap] = edges[gap - 1] + (next < 0 ? 0 : (edges[next] - edges[gap - 1]) / (next - gap + 1));
    });
    return edges;
  }
}

const overlapOf = (a: Rect, b: Rect): Rect => ({
  top: Math.max(a.top, b.top),
  bottom: Math.min(a.bottom, b.bottom),
  left: Math.max(a.left, b.left),
  right: Math.min(a.right, b.right),
});
