// What is copied, cut or dragged has both marks of each pair, so that it can be pasted anywhere.

import { isolateHistory } from "@codemirror/commands";
import { EditorSelection, type EditorState, Transaction, type Extension, type SelectionRange } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { covers } from "../../editor/commands/formatting/pieces.js";
import { pairsAreWhole } from "../../editor/commands/paste/hidden-marks.js";
import type { TypingRule } from "../../editor/commands/typing/rules.js";
import type { Span } from "../../editor/language/lines.js";
import { marksBetween, pairsAround, withEdgeMarks, withoutEdgeMarks, type Pair } from "./pairs.js";

/** A cut removes a style or a link whose whole text it takes, so that has to go on the clipboard too. */
function takenByCut(state: EditorState, range: SelectionRange): SelectionRange {
  const isTaken = ({ kind, content }: Pair): boolean => kind === "style" && covers(range, content);
  const { from, to } = range.empty ? range : withEdgeMarks(state, range, isTaken);
  return from < range.from || to > range.to ? EditorSelection.range(from, to) : range;
}

function beforeCutting(view: EditorView): void {
  const { state } = view;
  const ranges = state.selection.ranges.map((range) => takenByCut(state, range));
  const selection = EditorSelection.create(ranges, state.selection.mainIndex);
  if (!state.readOnly && !selection.eq(state.selection)) view.dispatch({ selection });
}

/** The text of a stretch, with the marks that it has only one of. It is null if it lacks none. */
function balanced(state: EditorState, range: Span): string | null {
  const inner = withoutEdgeMarks(state, range);
  if (!inner) return null;
  const hasText = (from: number, to: number): boolean => from < to && !!state.sliceDoc(from, to).trim();
  const hasMarkOf = ({ content }: Pair): boolean => hasText(range.from, content.from) || hasText(content.to, range.to);
  const isHalved = (pair: Pair): boolean => hasMarkOf(pair) && (pair.from < range.from || pair.to > range.to);
  const ends = [range.from, inner.from, inner.to, range.to];
  if (!ends.some((pos) => pairsAround(state, pos).some(isHalved))) return null;
  const { from, to } = withEdgeMarks(state, inner, hasMarkOf);
  const open = pairsAround(state, from).filter(hasMarkOf);
  const closers = marksBetween(pairsAround(state, to).filter(hasMarkOf), []).trimEnd();
  // The end of `[[Old Harbour]]` becomes a label, so its closer has to name the target.
  const bareLink = open.find((pair) => pair.link === "bare" && pair.to <= to);
  const { doc } = state;
  const text = bareLink
    ? doc.sliceString(from, bareLink.content.to) + bareLink.closer + doc.sliceString(bareLink.to, to)
    : doc.sliceString(from, to);
  return (marksBetween([], open).trimStart() + text + closers).replaceAll("\n", state.lineBreak);
}

/** Makes a drag within the text a cut and then a drop, so that the drop is fitted to a text whose pairs are whole. */
export const moveAsCutAndDrop: TypingRule = (transaction) => {
  const { startState, changes } = transaction;
  const { main } = startState.selection;
  const isMove = transaction.annotation(Transaction.userEvent) === "move.drop";
  if (!isMove || main.empty || !changes.touchesRange(main.from, main.to)) return null;
  const range = takenByCut(startState, main);
  let target = range.from;
  changes.iterChanges((from, _to, _start, _end, inserted) => void (inserted.length > 0 && (target = from)), true);
  if (range.from <= target && target <= range.to) return [];

  const { state } = startState.update({ selection: EditorSelection.create([range]), filter: false });
  const text = state
    .facet(EditorView.clipboardOutputFilter)
    .reduce((copy, filter) => filter(copy, state), state.sliceDoc(range.from, range.to));
  const cut = state.update(state.replaceSelection(""), { userEvent: "delete.cut" });
  const from = cut.changes.mapPos(target);
  const insert = state.toText(text);
  const selection = EditorSelection.single(from, from + insert.length);
  const drop = cut.state.update({ changes: { from, insert }, selection, userEvent: "input.drop" });
  return {
    changes: cut.changes.compose(drop.changes),
    selection: drop.newSelection,
    effects: pairsAreWhole.of(null),
    // `fitPastes` acts only on a plain `move.drop`, and has already fitted the drop above.
    userEvent: "move.drop.fitted",
    annotations: isolateHistory.of("full"),
  };
};

/** Completes the pairs in what is copied, cut or dragged. */
export const balancedCopies: Extension = [
  EditorView.domEventObservers({ cut: (_, view) => beforeCutting(view) }),
  EditorView.clipboardOutputFilter.of((text, state) => {
    const { main } = state.selection;
    return (text === state.sliceDoc(main.from, main.to) && balanced(state, main)) || text;
  }),
];
