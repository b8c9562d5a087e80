// The text as it is shown, and where in the source each of its characters is. Every way of pointing asks here.

import { syntaxTree } from "@codemirror/language";
import { CharCategory, EditorSelection, findClusterBreak, type EditorState } from "@codemirror/state";
import { Direction, type EditorView } from "@codemirror/view";
import { mixesDirections, rowEdge } from "../../editor/commands/row-edges.js";
import { covers } from "../../editor/commands/formatting/pieces.js";
import type { Span } from "../../editor/language/lines.js";
import { sightOf } from "../../editor/view/scrolling.js";
import { cellAround } from "./grid/cells.js";
import { pointedInGrid } from "./grid/pointed.js";
import { replacedIn, type Replaced } from "./marks.js";
import { withEdgeMarks, withoutEdgeMarks, type Pair } from "./pairs.js";
import { partsTouching } from "./parts.js";
import { isRevealed } from "./revealed.js";
import { BESIDE, sourceOfPoint, type Point } from "./source-of.js";

/** What is shown at a point on screen. */
export interface Pointed {
  /** Where a click puts the cursor. */
  readonly pos: number;
  /** The side of `pos` that the point is on. */
  readonly side: -1 | 1;
  /** Set for markup that is taken as a whole, such as a picture's. */
  readonly whole?: Span;
  /** In a drawn part, the height on screen at which the source should appear. */
  readonly y?: number;
}

/** The position past the hidden marks that stand directly after `pos`, or before it. */
export function pastHidden(state: EditorState, pos: number, side: -1 | 1): number {
  const line = state.doc.lineAt(pos);
  const hidden = replacedIn(state, line).filter(({ text }) => !text);
  return side > 0
    ? hidden.reduce((end, { from, to }) => (from === end ? to : end), pos)
    : hidden.reduceRight((start, { from, to }) => (to === start ? from : start), pos);
}

/** How far a point is past a place on screen, in the direction of the line at `pos`. */
const distancePast = (view: EditorView, pos: number, point: Point, { left }: { left: number }): number =>
  (point.x - left) * (view.textDirectionAt(pos) === Direction.RTL ? -1 : 1);

/** Beside a row of mixed directions, the nearest character need not be the row's first or last. */
function besideMixedRow(view: EditorView, point: Point, pos: number, side: -1 | 1): Pointed | null {
  const caret = mixesDirections(view, pos) && view.coordsAtPos(pos, side);
  const past = caret ? distancePast(view, pos, point, caret) : 0;
  const nearest = EditorSelection.cursor(pos, side);
  if (Math.abs(past) < BESIDE || view.moveToLineBoundary(nearest, past > 0).head !== pos) return null;
  const { head } = rowEdge(view, nearest, past > 0);
  const line = view.state.doc.lineAt(head);
  const outside = pastHidden(view.state, head, past > 0 ? 1 : -1);
  return { pos: outside === line.from || outside === line.to ? outside : head, side: past > 0 ? -1 : 1 };
}

function inText(view: EditorView, point: Point): Pointed {
  const { state } = view;
  const { pos, assoc } = view.posAndSideAtCoords(point, false);
  const beside = besideMixedRow(view, point, pos, assoc < 0 ? -1 : 1);
  if (beside) return beside;
  const line = state.doc.lineAt(pos);
  const [start, end] = [pastHidden(state, pos, -1), pastHidden(state, pos, 1)];
  const caret = start < end ? (view.coordsAtPos(start, -1) ?? view.coordsAtPos(end, 1)) : null;
  if (!caret) return { pos, side: assoc < 0 ? -1 : 1 };
  // Hidden marks have no width, so the positions among them share a place. The cursor stays with the character pointed at.
  const past = distancePast(view, pos, point, caret);
  if (end === line.to) return { pos: past < BESIDE ? start : end, side: -1 };
  if (start === line.from) return { pos: past > -BESIDE ? end : start, side: 1 };
  // At the end of a wrapped row, only CodeMirror's own side tells which row is meant.
  const isBefore = (pos === start && assoc < 0) || (!(pos === end && assoc > 0) && past < 0);
  return isBefore ? { pos: start, side: -1 } : { pos: end, side: 1 };
}

function inGrid(view: EditorView, point: Point, target: Element | null): Pointed | null {
  const found = pointedInGrid(view, point, target);
  if (!found) return null;
  const { pos, side, text, isBeside } = found;
  // Beside a cell's text, as beside a line, the cursor goes outside the marks at its edge.
  const outside = pastHidden(view.state, pos, side < 0 ? 1 : -1);
  return { pos: isBeside && (outside === text.from || outside === text.to) ? outside : pos, side };
}

/** What is shown at a point. */
export function pointedAt(view: EditorView, point: Point): Pointed {
  const target = view.root.elementFromPoint(point.x, point.y);
  const dom = target?.closest(".cm-tw-part");
  if (!target || !dom || !view.contentDOM.contains(dom)) return inGrid(view, point, target) ?? inText(view, point);
  const start = view.posAtDOM(dom);
  const part = partsTouching(view.state, start).find(({ from }) => from === start);
  if (!part) return inText(view, point);
  const found = sourceOfPoint(view.state, part, dom, target, point);
  if (found) return found;
  // A picture stands out above the box of an inline part.
  const top =
    Math.min(dom.getBoundingClientRect().top, target.getBoundingClientRect().top) + view.defaultLineHeight / 2;
  // The source appears where the part began, unless that is scrolled away or under the toolbar.
  return { pos: part.from, side: 1, whole: part, y: top > sightOf(view).top ? top : point.y };
}

function charactersIn(state: EditorState, span: Span): Replaced[] {
  const characters: Replaced[] = [];
  let pos = span.from;
  for (const replaced of [...replacedIn(state, span), { from: span.to, to: span.to, text: "" }]) {
    const text = state.doc.sliceString(pos, replaced.from);
    for (let from = 0, to; from < text.length; from = to) {
      to = findClusterBreak(text, from);
      characters.push({ from: pos + from, to: pos + to, text: text.slice(from, to) });
    }
    if (replaced.text) characters.push(replaced);
    pos = replaced.to;
  }
  return characters;
}

/** The word, or the run of spaces or punctuation, that is pointed at. `un''believ''able` is one word while its marks are hidden. */
export function wordAt(state: EditorState, { pos, side }: Pointed): Span {
  const characters = charactersIn(state, cellAround(state, { from: pos, to: pos })?.text ?? state.doc.lineAt(pos));
  const categorize = state.charCategorizer(pos);
  // CodeMirror takes the `_` of an underline's marks for a letter.
  const categoryOf = ({ from, text }: Replaced): CharCategory =>
    text === "_" && syntaxTree(state).resolve(from, 1).name === "EmphasisMark" ? CharCategory.Other : categorize(text);
  const next = characters.findIndex(({ to }) => to > pos);
  let first = next < 0 ? characters.length - 1 : side < 0 ? Math.max(0, next - 1) : next;
  if (first < 0) return { from: pos, to: pos };
  const category = categoryOf(characters[first]);
  let last = first;
  while (first > 0 && categoryOf(characters[first - 1]) === category) first--;
  while (last + 1 < characters.length && categoryOf(characters[last + 1]) === category) last++;
  return { from: characters[first].from, to: characters[last].to };
}

/** The source of the shown characters in a stretch. A hidden mark at its edge belongs to it only if its partner does. */
export function sourceOfShown(state: EditorState, span: Span): Span {
  const isHidden = (pair: Pair): boolean => pair.kind === "style" && !isRevealed(state, pair);
  const inner = withoutEdgeMarks(state, span, isHidden);
  if (!inner) return span;
  return withEdgeMarks(
    state,
    inner,
    (pair) => isHidden(pair) && covers(inner, pair.content) && !covers(pair.content, inner),
  );
}
