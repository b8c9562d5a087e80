import type { EditorState } from "@codemirror/state";
import type { Span } from "../../language/lines.js";
import { covers, overlap, stretchesOver, type Pair } from "../formatting/pieces.js";
import { isBackticks } from "../formatting/restyle.js";

/** Prose that cuts through no pair, and has no white space at its ends. */
export interface Run extends Span {
  /** Whether it is all text, with no markup. */
  readonly isPlain: boolean;
}

/** For each paragraph, item or cell that a span reaches, its runs. A run takes in all of a link or of code that it touches. */
export function runsOver(state: EditorState, span: Span): Run[][] {
  return stretchesOver(state, [span]).map(({ pieces }) => {
    const runs: Run[] = [];
    // The pair that the last run stands in, or null once that run is over.
    let open: Pair | undefined | null = null;
    for (const piece of pieces.filter((each) => overlap(each, span))) {
      const held = piece.pairs.find((pair) => covers(span, pair) || isBackticks(pair));
      const around = piece.pairs[(held ? piece.pairs.indexOf(held) : piece.pairs.length) - 1];
      if (open !== around || (!held && piece.kind === "fixed")) open = null;
      if (!held && (piece.kind === "fixed" || piece.kind === "space")) continue;
      const { from, to } = held ?? piece;
      const last = open === null ? undefined : runs.pop();
      runs.push({ from: last?.from ?? from, to, isPlain: (last?.isPlain ?? true) && !held && piece.kind === "text" });
      open = around;
    }
    return runs;
  });
}
