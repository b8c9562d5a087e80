// How to replace a stretch of text so that no pair is left with one half. In `''very ⟦big'' dog⟧`, an `x` gives `''very x''`.

import type { EditorState } from "@codemirror/state";
import { lines } from "../../editor/commands/edit.js";
import { covers } from "../../editor/commands/formatting/pieces.js";
import type { Span } from "../../editor/language/lines.js";
import { stateAfter } from "../../editor/language/place.js";
import { markAt, marksBetween, pairsAround, sharedDepth, withEdgeMarks, withoutEdgeMarks, type Pair } from "./pairs.js";
import { tableEnteredBy, tableLeftBy } from "./table-edges.js";

/** A stretch that holds the replaced one, and the marks that are written around the new text in its place. */
export interface Replacement extends Span {
  readonly before: string;
  readonly after: string;
}

/** A replacement, and the pairs that it means to be open before it, around the new text, and after it. */
interface Plan extends Replacement {
  readonly left: readonly Pair[];
  readonly middle: readonly Pair[];
  readonly right: readonly Pair[];
}

const isStyle = ({ kind }: Pair): boolean => kind === "style";

/** Only a parse tells whether the new text runs into the marks, as a `|` does in a label. It looks at the pairs that `counts`. */
function readsAsPlanned(state: EditorState, plan: Plan, text: string, counts: (pair: Pair) => boolean): boolean {
  const { from, to, before, after } = plan;
  const trial = stateAfter(state, { from, to, insert: lines(before + text + after) });
  const marksOf = (pairs: readonly Pair[]): string =>
    pairs
      .filter(counts)
      .map(({ opener, closer }) => `${opener.trim()} ${closer.trim()}`)
      .join("\n");
  const hasAt = (pos: number, pairs: readonly Pair[]): boolean => marksOf(pairsAround(trial, pos)) === marksOf(pairs);
  const [start, end] = [from + before.length, from + before.length + text.length];
  return (
    hasAt(from, plan.left) &&
    hasAt(end + after.length, plan.right) &&
    (!text || (hasAt(start, plan.middle) && hasAt(end, plan.middle)))
  );
}

/** The pairs that new text goes in. Someone who replaces the whole text is not retyping the label that it starts with. */
function pairsOfFirst(state: EditorState, range: Span, inner: Span): Pair[] {
  const isWholeText = range.from === 0 && range.to === state.doc.length;
  return pairsAround(state, inner.from).filter(({ link, to }) => !(link && isWholeText && inner.to > to));
}

/**
 * The plan that puts the text `inside` the pairs of the first character, or else outside them. `inner` is `range` without
 * the marks at its ends.
 */
function planFor(state: EditorState, range: Span, inner: Span, text: string, inside: boolean): Plan {
  // A deletion in a style that has more text leaves its marks alone, and so the cursor in it.
  const keepsMarks = ({ content }: Pair): boolean =>
    inside && !text && covers(content, range) && !covers(inner, withoutEdgeMarks(state, content) ?? content);
  const cut = withEdgeMarks(state, inner, (pair) => isStyle(pair) && !keepsMarks(pair));
  const nested = (...pairs: Pair[]): Pair[] => pairs.sort((a, b) => a.from - b.from);
  const row = tableLeftBy(state, cut);
  const left = nested(...row, ...pairsAround(state, cut.from));
  const right = nested(...tableEnteredBy(state, cut, text), ...pairsAround(state, cut.to));
  const first = nested(...row.filter(({ to }) => inner.from < to), ...pairsOfFirst(state, range, inner));
  const shared = left.slice(0, sharedDepth(left, right));
  const unsplit = shared.slice(0, shared.findLastIndex((pair) => !isStyle(pair)) + 1);
  const middle = !inside ? unsplit : text ? first : shared;

  // What stays of `[[Harbour]]` becomes a label, so its closer has to name the target.
  const bareLink = right.find(({ link }) => link === "bare");
  const rest = bareLink ? state.doc.sliceString(cut.to, bareLink.content.to) + bareLink.closer : "";
  const end = bareLink?.to ?? cut.to;
  const [from, to] = [Math.min(range.from, cut.from), Math.max(range.to, end)];
  return {
    from,
    to,
    before: state.doc.sliceString(from, cut.from) + marksBetween(left, middle),
    after: marksBetween(middle, right) + rest + state.doc.sliceString(end, to),
    left: pairsAround(state, from),
    middle,
    right: pairsAround(state, to),
  };
}

/** A selection of marks alone edits the markup. But without one of its two equal marks, a style has no use for the other. */
function withPartner(state: EditorState, range: Span, text: string): Replacement | null {
  const mark = markAt(state, range.from);
  if (!mark || mark.from !== range.from || mark.to !== range.to) return null;
  const { from, to, content, opener, closer } = mark.pair;
  if (opener !== closer || text === opener || !isStyle(mark.pair)) return null;
  const kept = state.doc.sliceString(content.from, content.to);
  return { from, to, before: mark.isOpener ? "" : kept, after: mark.isOpener ? kept : "" };
}

/** Whole lines of a fence can go as they are, although the last line end belongs to the closer. */
function isLinesOfBlock(state: EditorState, range: Span, inner: Span): boolean {
  const [block, other] = [range.from, inner.to].map((pos) => pairsAround(state, pos).at(-1));
  const isLines = [range.from, range.to].every((pos) => state.doc.lineAt(pos).from === pos);
  return isLines && block?.kind === "block" && block.from === other?.from && !state.sliceDoc(inner.to, range.to).trim();
}

/** From one value of a call to another, a selection edits the markup. */
function isBetweenValues(state: EditorState, { from, to }: Span): boolean {
  const [first, last] = [from, to].map((pos) => pairsAround(state, pos).at(-1));
  return !!first && first.from === last?.from && first.content.from !== last.content.from;
}

/** The marks of a fence or a quote count only on lines of their own, so the line ends beside them are not given up for text. */
function withoutBlockGaps(state: EditorState, { from, to }: Span, text: string): Span {
  const { doc } = state;
  const [above, below] = [markAt(state, from - 1)?.pair, markAt(state, to)?.pair];
  const left = doc.sliceString(doc.lineAt(from).from, from) + text;
  const right = text + doc.sliceString(to, doc.lineAt(to).to);
  const old = doc.sliceString(from, to);
  const joinsAbove = above?.kind === "block" && above.to === from && /^[ \t]*\S/.test(right);
  const joinsBelow = below?.kind === "block" && below.from === to && /\S[ \t]*$/.test(left);
  return { from: joinsAbove ? to - old.trimStart().length : from, to: joinsBelow ? from + old.trimEnd().length : to };
}

/** How to put `text` in the place of `range`. It is null where the two can simply be exchanged. */
export function replacementOf(state: EditorState, range: Span, text: string): Replacement | null {
  const inner = withoutEdgeMarks(state, withoutBlockGaps(state, range, text));
  if (!inner) return withPartner(state, range, text);
  if (isBetweenValues(state, inner)) return null;
  if (/(^|\n)$/.test(text) && isLinesOfBlock(state, range, inner)) return null;
  const [left, right] = [pairsAround(state, range.from), pairsAround(state, range.to)];
  const asGiven: Plan = { from: range.from, to: range.to, before: "", after: "", left, middle: left, right };
  const [inside, outside] = [true, false].map((isInside) => planFor(state, range, inner, text, isInside));

  const hasLines = text.includes("\n");
  const innermost = left.at(-1);
  const isWithin = !!innermost && covers(innermost.content, range) && innermost.from === right.at(-1)?.from;
  const isAll = !!innermost && covers(range, innermost.content);
  // Inside `[[Harbour]]`, the writer is changing the title.
  if (isWithin && innermost.link === "bare" && !hasLines && (text || !isAll)) return null;

  const isInterior = isWithin && innermost.content.from < range.from && range.to < innermost.content.to;
  // Pasted lines can stay in the middle of a style. A bare line break or an empty line parts it.
  const mayStay = !hasLines || (isInterior && !!text.trim() && !/\n\s*\n/.test(text));
  const plans = mayStay ? [inside, outside] : [outside];
  const isAsGiven = (plan: Plan): boolean => !plan.before && !plan.after && covers(range, plan);
  if (plans.every(isAsGiven)) return null;
  const chosen = plans.find((plan) => readsAsPlanned(state, plan, text, isStyle));
  // The new text may bring the missing marks itself.
  if (!chosen && text && readsAsPlanned(state, asGiven, text, () => true)) return null;
  return isAsGiven(chosen ?? outside) ? null : (chosen ?? outside);
}
