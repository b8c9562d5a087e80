// Gives pieces a style or takes it from them, and says where among their other pairs it stands.

import type { Style } from "../../../syntax/styles.js";
import type { Span } from "../../language/lines.js";
import { covers, overlap, type Pair, type Piece, type Stretch } from "./pieces.js";

/** Whether a piece has a style. */
export const hasStyle = ({ pairs }: Piece, style: Style): boolean => pairs.some((pair) => pair.style === style);

/** Whether a pair is code in backticks, which can hold no other pair. */
export const isBackticks = (pair: Pair | undefined): boolean => !!pair?.opener.startsWith("`");

/** Whether one pair of marks can stand for both. */
export const areAlike = (a: Pair, b: Pair | undefined): boolean => a === b || (!!a.style && a.style === b?.style);

/** The styles that show on a space. The others leave out a space at the end of their marks. */
const SHOWS_ON_SPACE = /^(u|s|code)$/;

/** Takes a new style off the white space at its ends. */
function trim(old: readonly Piece[], pieces: readonly Piece[], style: Style): Piece[] {
  return pieces.map((piece, index) => {
    const depth = piece.pairs.findIndex((pair) => pair.style === style);
    const isInnermost = piece.pairs.slice(depth + 1).every(isBackticks);
    if (piece.kind !== "space" || depth < 0 || !isInnermost || hasStyle(old[index], style)) return piece;
    const goesOn = (step: number): boolean => {
      let at = index + step;
      while (pieces[at]?.kind === "space" && !hasStyle(old[at], style)) at += step;
      const other = pieces[at];
      if (!other || !hasStyle(other, style)) return false;
      const shared = piece.pairs.slice(0, depth + 1);
      return SHOWS_ON_SPACE.test(style.tag) || shared.every((pair, level) => areAlike(pair, other.pairs[level]));
    };
    return goesOn(-1) && goesOn(1) ? piece : old[index];
  });
}

/** The pieces of a stretch, once those in `spans` have gained or lost a style. Every other pair keeps its place. */
export function restyle({ pieces }: Stretch, spans: readonly Span[], style: Style, isAdding: boolean): Piece[] {
  const isCode = style.tag === "code";
  const isTag = ({ kind, pairs }: Piece): boolean => kind === "fixed" && pairs.length > 0 && !pairs.at(-1)?.style;
  const isBreak = ({ kind, type }: Piece): boolean => kind === "space" && !!type;
  const isChosen = (piece: Piece): boolean => {
    if (piece.kind === "fixed") return (!isAdding || isTag(piece)) && spans.some((span) => covers(span, piece));
    return !(isCode && isAdding && isBreak(piece)) && spans.some((span) => overlap(span, piece));
  };
  const willHave = (piece: Piece): boolean => (isChosen(piece) ? isAdding : hasStyle(piece, style));
  // The style has to go inside a wrapper that it does not fill.
  const unfilled = new Set(
    pieces.flatMap((piece) => (willHave(piece) ? [] : piece.pairs.filter((pair) => !pair.style))),
  );
  const added: Pair = { from: 0, to: 0, style, opener: style.mark, isUnclosed: false };

  const restyled = pieces.map((piece): Piece => {
    const others = piece.pairs.filter((pair) => pair.style !== style);
    if (!willHave(piece)) return hasStyle(piece, style) ? { ...piece, pairs: others } : piece;
    const own = piece.pairs.findIndex((pair) => pair.style === style);
    // New marks stand at the selection's edges, so they go around the pairs that it holds.
    const isHeld = (pair: Pair): boolean =>
      isBackticks(pair) || (!(pair.isUnclosed && !pair.style) && spans.some((span) => covers(span, pair)));
    const held = isChosen(piece) && !isCode ? others.findIndex(isHeld) : -1;
    const wanted = Math.min(others.length, ...[own, held].filter((depth) => depth >= 0));
    const depth = Math.max(wanted, others.findLastIndex((pair) => unfilled.has(pair)) + 1);
    if (depth === own) return piece;
    if (isTag(piece) && depth === others.length) return { ...piece, pairs: others };
    return { ...piece, pairs: [...others.slice(0, depth), piece.pairs[own] ?? added, ...others.slice(depth)] };
  });
  return trim(pieces, restyled, style);
}
