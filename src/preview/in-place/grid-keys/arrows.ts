// The arrow keys, Home and End in a grid. CodeMirror's own go by lines, and would stop at each hidden bar and sign.

import { completionStatus } from "@codemirror/autocomplete";
import { EditorSelection, findClusterBreak, type EditorState, type SelectionRange } from "@codemirror/state";
import { Direction, type Command, type EditorView, type KeyBinding } from "@codemirror/view";
import { edgeKeys } from "../../../editor/commands/row-edges.js";
import { GOING_BEYOND, sideBeyond } from "../../../editor/commands/tables/beyond.js";
import { neighbourOf, nextRowOf, spotIn, take, type Step } from "../../../editor/commands/tables/grid-moves.js";
import { textInGrid } from "../../../editor/commands/tables/in-grid.js";
import {
  gridLineAt,
  gridPlaceAt,
  selectedRectangle,
  type GridPlace,
  type ShownCell,
} from "../../../editor/commands/tables/shown-cells.js";
import { foldsAt, type Span } from "../../../editor/language/lines.js";
import { caretAt, nearestInRow } from "./text-rows.js";

type Side = 1 | -1;

/** Where a key takes the selection's head: within its cell, by a step to another, or out of the table. */
type Move = (view: EditorView, place: GridPlace, extend: boolean) => [SelectionRange, Step?] | { leaves: Side };

const textOf = (state: EditorState, { node }: ShownCell): Span => textInGrid(state, node);

const cursorIn = ({ to }: Span, pos: number): SelectionRange => EditorSelection.cursor(pos, pos < to ? 1 : -1);

const edgeOf = (text: Span, side: number): SelectionRange => cursorIn(text, side > 0 ? text.to : text.from);

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufeff]/;

/** The way through a cell's text that leads to one side of the screen. Its first letter or digit tells its direction. */
function sideInText({ doc }: EditorState, { from, to }: Span, onScreen: Side, inTable: Side): number {
  const text = doc.sliceString(from, to);
  const [first] = /\p{L}/u.exec(text) ?? /\p{N}/u.exec(text) ?? [];
  return first ? (RIGHT_TO_LEFT.test(first) ? -onScreen : onScreen) : inTable;
}

const across =
  (onScreen: Side, isByWord: boolean): Move =>
  (view, place, extend) => {
    const { state } = view;
    const { main } = state.selection;
    const isMirrored = view.textDirectionAt(place.cell.node.from) === Direction.RTL;
    const inTable = isMirrored ? (-onScreen as Side) : onScreen;
    const text = textOf(state, place.cell);
    const side = sideInText(state, text, onScreen, inTable);
    const head = Math.max(text.from, Math.min(text.to, main.head));
    if (!selectedRectangle(state)) {
      if (!main.empty && !extend)
        return [cursorIn(text, side > 0 ? Math.min(main.to, text.to) : Math.max(main.from, text.from))];
      // The cursor is past the bars of a row that has just been typed.
      if (head !== main.head && head > main.head === inTable > 0) return [cursorIn(text, head)];
      const source = state.doc.sliceString(text.from, text.to);
      const at = head - text.from;
      const next = isByWord ? wordBreak(state, source, at, side) : findClusterBreak(source, at, side > 0);
      if (next !== at) return [cursorIn(text, text.from + next)];
    }
    const step = neighbourOf(state, place, "row", inTable) ?? (extend ? null : nextRowOf(state, place, inTable));
    if (!step) return extend ? [cursorIn(text, head)] : { leaves: inTable };
    const target = textOf(state, step.cell);
    return [edgeOf(target, -sideInText(state, target, onScreen, inTable)), step];
  };

/** Past any spaces, and then past the letters or the signs that follow. */
function wordBreak(state: EditorState, text: string, at: number, side: number): number {
  const categorize = state.charCategorizer(0);
  for (let kind; ;) {
    const next = findClusterBreak(text, at, side > 0);
    const char = text.slice(Math.min(at, next), Math.max(at, next));
    if (!char || (kind !== undefined && categorize(char) !== kind)) return at;
    [at, kind] = [next, char.trim() ? categorize(char) : undefined];
  }
}

const vertically =
  (side: Side): Move =>
  (view, place, extend) => {
    const { state } = view;
    const { main } = state.selection;
    const text = textOf(state, place.cell);
    const caret = caretAt(view, main);
    const inCell = caret && !selectedRectangle(state) && nearestInRow(view, text, main.head, side, caret.x, caret.y);
    if (inCell) return [inCell];
    const step = neighbourOf(state, place, "column", side);
    if (!step) return extend ? [edgeOf(text, side)] : { leaves: side };
    const target = textOf(state, step.cell);
    const near = caret && nearestInRow(view, target, side > 0 ? target.from : target.to, side, caret.x);
    return [near ?? edgeOf(target, 1), step];
  };

/** Goes to the line above or below the table. */
function leave(view: EditorView, { table }: GridPlace, side: Side): true {
  const { doc } = view.state;
  const pos = side > 0 ? doc.lineAt(table.to).to : doc.lineAt(table.from).from;
  if (pos + side >= 0 && pos + side <= doc.length) return take(view, null, EditorSelection.cursor(pos + side));
  view.dispatch({ selection: { anchor: pos }, userEvent: GOING_BEYOND, scrollIntoView: true, filter: false });
  return true;
}

/** From the line beside a grid, goes to its nearest row. It declines while the key has somewhere to go on its own line. */
function enter(view: EditorView, side: Side, isVertical: boolean): boolean {
  const { state } = view;
  const { main } = state.selection;
  const line = state.doc.lineAt(main.head);
  const isBeyond = state.field(sideBeyond) !== 0;
  const edge = side > 0 ? line.to : line.from;
  const pos = isBeyond ? main.head : edge + side;
  const place = main.empty && pos >= 0 && pos <= state.doc.length && gridPlaceAt(state, pos);
  if (!place || foldsAt(state, pos).length > 0) return false;
  const caret = isVertical && caretAt(view, main);
  const staysOnLine = caret
    ? nearestInRow(view, line, main.head, side, caret.x, caret.y)
    : !isVertical && main.head !== edge;
  if (staysOnLine && !isBeyond) return false;
  const row = place.places[side > 0 ? 0 : place.places.length - 1];
  const text = textOf(state, row[side > 0 || isVertical ? 0 : row.length - 1]);
  return take(view, null, edgeOf(text, isVertical ? -1 : -side));
}

function command(move: Move, side: Side, isVertical: boolean, extend: boolean): Command {
  return (view) => {
    const { state } = view;
    const { main, ranges } = state.selection;
    if (ranges.length > 1 || (isVertical && completionStatus(state) === "active")) return false;
    const beyond = state.field(sideBeyond);
    const place = !beyond && gridPlaceAt(state, main.head);
    if (!place) {
      const isMirrored = !isVertical && view.textDirectionAt(main.head) === Direction.RTL;
      const inText = isMirrored ? (-side as Side) : side;
      return inText === beyond || (!extend && enter(view, inText, isVertical));
    }
    // A selection that began outside the table is one of text.
    if (!main.empty && gridLineAt(state, main.anchor)?.parent?.from !== place.table.from) return false;
    const moved = move(view, place, extend);
    if ("leaves" in moved) return leave(view, place, moved.leaves);
    const [range, step = extend ? null : spotIn(state, place.cell)] = moved;
    const { head, goalColumn, assoc } = range;
    return take(view, step, extend ? EditorSelection.range(main.anchor, head, goalColumn, undefined, assoc) : range);
  };
}

function binding(keys: KeyBinding, side: Side, unit: "letter" | "word" | "row"): KeyBinding {
  const move = unit === "row" ? vertically(side) : across(side, unit === "word");
  const [run, shift] = [false, true].map((extend) => command(move, side, unit === "row", extend));
  return { ...keys, run, shift };
}

/** Home and End go to the edge of the cell's text, and from there to that of its row. */
function cellEdge({ state }: EditorView, range: SelectionRange, isForward: boolean): SelectionRange {
  const place = gridPlaceAt(state, range.head);
  if (!place) return range;
  const side = isForward ? 1 : -1;
  const inCell = edgeOf(textOf(state, place.cell), side);
  const outermost = place.places[place.cell.top].at(isForward ? -1 : 0) ?? place.cell;
  return inCell.head === range.head ? edgeOf(textOf(state, outermost), side) : inCell;
}

/** The keys that move the cursor in, into and out of a grid. With Shift they select its text, and then its cells. */
export const gridArrows: readonly KeyBinding[] = [
  binding({ key: "ArrowLeft" }, -1, "letter"),
  binding({ key: "ArrowRight" }, 1, "letter"),
  binding({ key: "Mod-ArrowLeft", mac: "Alt-ArrowLeft" }, -1, "word"),
  binding({ key: "Mod-ArrowRight", mac: "Alt-ArrowRight" }, 1, "word"),
  binding({ key: "ArrowUp" }, -1, "row"),
  binding({ key: "ArrowDown" }, 1, "row"),
  ...edgeKeys(cellEdge, ({ state }, pos) => !!gridLineAt(state, pos)),
];
