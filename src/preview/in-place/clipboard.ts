// What is copied or cut has both marks of each pair, so that it can be pasted anywhere.

import { EditorSelection, type EditorState, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Span } from "../../editor/language/lines.js";
import { marksBetween, pairsAround, withEdgeMarks, withoutEdgeMarks, type Pair } from "./pairs.js";

/** A cut removes a style or a link whose whole text it takes, so that has to go on the clipboard too. */
function beforeCutting(view: EditorView): void {
  const { state } = view;
  const ranges = state.selection.ranges.map((range) => {
    const isTaken = ({ kind, content }: Pair): boolean =>
      kind === "style" && range.from <= content.from && content.to <= range.to;
    const { from, to } = range.empty ? range : withEdgeMarks(state, range, isTaken);
    return from < range.from || to > range.to ? EditorSelection.range(from, to) : range;
  });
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
  const openers = marksBetween([], pairsAround(state, from).filter(hasMarkOf)).trimStart();
  const closers = marksBetween(pairsAround(state, to).filter(hasMarkOf), []).trimEnd();
  return (openers + state.doc.sliceString(from, to) + closers).replaceAll("\n", state.lineBreak);
}

/** Completes the pairs in what is copied, cut or dragged. */
export const balancedCopies: Extension = [
  EditorView.domEventObservers({ cut: (_, view) => beforeCutting(view) }),
  EditorView.clipboardOutputFilter.of((text, state) => {
    const { main } = state.selection;
    return (text === state.sliceDoc(main.from, main.to) && balanced(state, main)) || text;
  }),
];
