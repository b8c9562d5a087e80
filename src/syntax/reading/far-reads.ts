// Lezer reuses a node only if no edit falls within 25 characters of it. Wikitext
// often looks further: `<!--` is text or a comment by whether `-->` ever follows.
// Lezer's own record of look-ahead would mark every later node, and so make each
// keystroke a full parse. We keep our own, and cut the fragments at just the
// decisions that an edit may have changed.

import { TreeFragment, type Tree } from "@lezer/common";
import type { Span } from "./clear-spans.js";
import { PATTERN_SIGHT } from "./pattern.js";
import type { Reader } from "./reader.js";

/** How far past its end a decision may look without being recorded. */
export const SAFE_LOOKAHEAD = 24;

/** The decision made at `pos` depends on the text up to `reach`. */
export interface FarRead {
  readonly pos: number;
  readonly reach: number;
}

/** What one parse leaves for the next. Positions are those of the parsed text. */
interface Legacy {
  readonly start: number;
  readonly farReads: readonly FarRead[];
  readonly clear: Reader["clear"];
}

const legacies = new WeakMap<Tree, Legacy>();

/** The far reads behind a tree, in order of position. */
export function farReadsOf(tree: Tree): readonly FarRead[] {
  return legacies.get(tree)?.farReads ?? [];
}

export function bequeath(tree: Tree, text: Reader, farReads: FarRead[]): void {
  // A decision near an edit is both inherited and made again. The longer reach covers both.
  const sorted = farReads.sort((a, b) => a.pos - b.pos || a.reach - b.reach);
  const distinct = sorted.filter((read, i) => sorted[i + 1]?.pos !== read.pos);
  legacies.set(tree, { start: text.start, farReads: distinct, clear: text.clear });
}

/**
 * Returns the parts of `fragments` that are safe to reuse, and hands on
 * to `text` and `farReads` what still holds from the parses behind them.
 */
export function inherit(fragments: readonly TreeFragment[], text: Reader, farReads: FarRead[]): TreeFragment[] {
  const safe: TreeFragment[] = [];
  for (const fragment of fragments) {
    const legacy = legacies.get(fragment.tree);
    if (!legacy) continue;
    const shift = -fragment.offset - legacy.start;
    const { to, tree, offset, openEnd } = fragment;
    let { from, openStart } = fragment;

    for (const read of legacy.farReads) {
      const pos = read.pos + shift;
      const reach = read.reach + shift;
      if (pos < fragment.from) continue;
      if (pos > to) break;
      if (reach <= to || (!openEnd && reach !== Infinity)) {
        farReads.push(shift === 0 ? read : { pos, reach });
        continue;
      }
      if (pos > from) safe.push(new TreeFragment(from, pos, tree, offset, openStart, true));
      from = pos;
      openStart = true;
    }
    if (to > from) safe.push(new TreeFragment(from, to, tree, offset, openStart, openEnd));

    const unchanged: Span = { from: fragment.from, to: to - PATTERN_SIGHT };
    for (const [patternId, { spans }] of legacy.clear) {
      for (const span of spans) {
        const clearFrom = Math.max(span.from + shift, unchanged.from);
        const clearTo = Math.min(span.to + shift, unchanged.to);
        if (clearFrom < clearTo) text.clearSpans(patternId).add(clearFrom, clearTo);
      }
    }
  }
  return safe;
}
