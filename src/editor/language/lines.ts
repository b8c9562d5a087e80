// Lines, their indentation and their folds.

import { foldedRanges } from "@codemirror/language";
import type { EditorState, Line, SelectionRange } from "@codemirror/state";

/** A stretch of the text. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** The tabs and spaces that a line starts with. */
export const indentationOf = ({ text }: Line): string => /^[ \t]*/.exec(text)?.[0] ?? "";

/** The position after a line's indentation. */
export const textStartOf = (line: Line): number => line.from + indentationOf(line).length;

/** Whether a line holds nothing but white space. */
export const isBlankLine = ({ text }: Line): boolean => text.trim() === "";

/** Whether the line with this number exists and holds some text. */
export const hasText = ({ doc }: EditorState, number: number): boolean =>
  number >= 1 && number <= doc.lines && !isBlankLine(doc.line(number));

/** The lines from one position to another. */
export function linesBetween({ doc }: EditorState, from: number, to: number): Line[] {
  const first = doc.lineAt(from).number;
  return Array.from({ length: doc.lineAt(to).number - first + 1 }, (_, index) => doc.line(first + index));
}

/** The folds that touch a stretch, outermost first. */
export function foldsAt(state: EditorState, from: number, to = from): Span[] {
  const folds: Span[] = [];
  foldedRanges(state).between(from, to, (start, end) => void folds.push({ from: start, to: end }));
  return folds.sort((a, b) => a.from - b.from);
}

/**
 * The first and last line of a selection. A selection that ends at the start of a line leaves that line out.
 * A cursor after a fold is on the line that the fold starts on, as it appears to be.
 */
export function lineSpan(state: EditorState, range: SelectionRange): [first: Line, last: Line] {
  const { doc } = state;
  if (range.empty) {
    const line = doc.lineAt(foldsAt(state, range.head)[0]?.from ?? range.head);
    return [line, line];
  }
  const last = doc.lineAt(range.to);
  return [doc.lineAt(range.from), last.from === range.to ? doc.lineAt(range.to - 1) : last];
}

/** As `lineSpan`, with all the lines that folds join to those two. */
export function shownLineSpan(state: EditorState, range: SelectionRange): [first: Line, last: Line] {
  let [first, last] = lineSpan(state, range);
  for (;;) {
    const folds = foldsAt(state, first.from, last.to);
    const from = Math.min(first.from, ...folds.map((fold) => fold.from));
    const to = Math.max(last.to, ...folds.map((fold) => fold.to));
    if (from === first.from && to === last.to) return [first, last];
    [first, last] = [state.doc.lineAt(from), state.doc.lineAt(to)];
  }
}
