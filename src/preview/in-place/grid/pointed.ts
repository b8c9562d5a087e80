// What a point in a grid is on. CodeMirror looks in the line at that height, and so misses a cell that spans rows.

import type { EditorView } from "@codemirror/view";
import { GOING_BEYOND } from "../../../editor/commands/tables/beyond.js";
import type { Span } from "../../../editor/language/lines.js";
import { caretIn, nearest, type Point } from "../source-of.js";
import { cellsOnLine } from "./cells.js";

const distance = ({ left, right, top, bottom }: DOMRect, { x, y }: Point): number =>
  Math.max(0, left - x, x - right) + 1000 * Math.max(0, top - y, y - bottom);

const closestTo = (point: Point, elements: Iterable<Element>): Element | undefined =>
  [...elements]
    .map((element) => ({ element, far: distance(element.getBoundingClientRect(), point) }))
    .sort((a, b) => a.far - b.far)[0]?.element;

/** A place in a cell's text. `isBeside` tells that the point is in the cell's empty room. */
export interface PointedInCell {
  readonly pos: number;
  readonly side: -1 | 1;
  readonly text: Span;
  readonly isBeside: boolean;
}

/** The place in the cell that is nearest to a point, if that is at the height of a grid. `target` is the element there. */
export function pointedInGrid(view: EditorView, point: Point, target: Element | null): PointedInCell | null {
  const grid = [...view.contentDOM.querySelectorAll(":scope > .cm-tw-grid")].find((each) => {
    const { top, bottom } = each.getBoundingClientRect();
    return top <= point.y && point.y <= bottom;
  });
  const hit = target?.closest(".cm-tw-cell");
  const dom = hit && grid?.contains(hit) ? hit : closestTo(point, grid?.querySelectorAll("table .cm-tw-cell") ?? []);
  if (!dom) return null;
  const start = view.posAtDOM(dom);
  const text = cellsOnLine(view.state, start).find(({ to }) => to >= start)?.text;
  if (!text) return null;

  const walker = dom.ownerDocument.createTreeWalker(dom, NodeFilter.SHOW_TEXT);
  const pieces = [];
  while (walker.nextNode()) {
    const node = walker.currentNode as Text;
    if (node.length > 0) pieces.push({ node, from: 0, to: node.length, text: node.data });
  }
  const piece = nearest(pieces, point);
  if (!piece) return { pos: text.to, side: text.from < text.to ? -1 : 1, text, isBeside: true };
  const { offset, side, isBeside } = caretIn(piece, point);
  // An entity or a drawn part is passed as a whole.
  const widget = piece.node.parentElement?.closest(".cm-tw-cell [contenteditable=false]");
  // A line break has a piece on each of its two lines.
  const isAfter = widget?.matches(".cm-tw-soft-break") ? piece.node === widget.lastChild : side < 0;
  const index = widget ? [...(widget.parentNode?.childNodes ?? [])].indexOf(widget) + Number(isAfter) : offset;
  const pos = view.posAtDOM(widget?.parentNode ?? piece.node, index);
  return { pos: Math.max(text.from, Math.min(text.to, pos)), side: pos > text.from ? side : 1, text, isBeside };
}

/** For a click above a grid that starts the text, or below one that ends it, has the cursor wait beyond that grid. */
export function goBeyondGrid(view: EditorView, y: number): void {
  const { contentDOM, state } = view;
  const boxOf = (child: string): DOMRect | undefined =>
    contentDOM.querySelector(`:scope > .cm-tw-grid:${child}`)?.getBoundingClientRect();
  const anchor = y < (boxOf("first-child")?.top ?? y) ? 0 : y > (boxOf("last-child")?.bottom ?? y) && state.doc.length;
  if (anchor !== false) view.dispatch({ selection: { anchor }, userEvent: GOING_BEYOND, filter: false });
}
