// Lezer reuses a node only if no edit falls within 25 characters of it. Wikitext
// often looks further: `<!--` is text or a comment by whether `-->` ever follows.
// Lezer's own record of look-ahead would mark every later node, and so make each
// keystroke a full parse. We keep our own, and cut the fragments at just the
// decisions that an edit may have changed.

import { TreeFragment, type Tree } from "@lezer/common";
import { PATTERN_SIGHT, union, type Pattern } from "./pattern.js";
import type { Reader } from "./reader.js";

/** How far past its end a decision may look without being recorded. */
export const SAFE_LOOKAHEAD = 24;

/** What a decision depends on: the text up to `reach`, and that none of `lacking` follows anywhere. */
export interface Dependence {
  readonly reach: number;
  readonly lacking: readonly Pattern[];
}

/** A decision of the tokenizer at `pos` that looked further ahead than Lezer allows for, and what it depends on. */
export interface FarRead extends Dependence {
  readonly pos: number;
}

/** The dependence of a decision that rests on both of these: the further reach, and all that either found absent. */
export const combine = (one: Dependence, other: Dependence): Dependence => ({
  reach: Math.max(one.reach, other.reach),
  lacking: union(one.lacking, other.lacking),
});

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

/** Stores a finished parse's far reads and failed searches with its tree, for `inherit` to give to the next parse. */
export function bequeath(tree: Tree, text: Reader, farReads: FarRead[]): void {
  // One position may have several: a decision near an edit is both inherited and made again.
  const distinct: FarRead[] = [];
  for (const read of farReads.sort((a, b) => a.pos - b.pos)) {
    const last = distinct.at(-1);
    if (last?.pos !== read.pos) distinct.push(read);
    else distinct[distinct.length - 1] = { pos: read.pos, ...combine(last, read) };
  }
  legacies.set(tree, { start: text.start, farReads: distinct, clear: text.clear });
}

/**
 * Returns the parts of `fragments` that are safe to reuse, and hands on
 * to `text` and `farReads` what still holds from the parses behind them.
 */
export function inherit(fragments: readonly TreeFragment[], text: Reader, farReads: FarRead[]): TreeFragment[] {
  const heirs = fragments.flatMap((fragment) => {
    const legacy = legacies.get(fragment.tree);
    return legacy ? [{ fragment, legacy, shift: -fragment.offset - legacy.start }] : [];
  });
  for (const heir of heirs) inheritClearSpans(heir, text);
  return heirs.flatMap((heir) => safeParts(heir, text, farReads));
}

interface Heir {
  readonly fragment: TreeFragment;
  readonly legacy: Legacy;
  /** Turns a position in the legacy into one in the new text. */
  readonly shift: number;
}

function inheritClearSpans({ fragment, legacy, shift }: Heir, text: Reader): void {
  for (const [patternId, { spans }] of legacy.clear) {
    for (const span of spans) {
      const from = Math.max(span.from + shift, fragment.from);
      const to = Math.min(span.to + shift, fragment.to - PATTERN_SIGHT);
      if (from < to) text.clearSpans(patternId).add(from, to);
    }
  }
}

function safeParts({ fragment, legacy, shift }: Heir, text: Reader, farReads: FarRead[]): TreeFragment[] {
  const safe: TreeFragment[] = [];
  const { to, tree, offset, openEnd } = fragment;
  let { from, openStart } = fragment;
  for (const read of legacy.farReads) {
    const pos = read.pos + shift;
    if (pos < fragment.from) continue;
    if (pos > to) break;
    const { lacking } = read;
    const reach = read.reach + shift;
    const stillLacks = (absent: Pattern): boolean => text.findWithin(absent, pos, text.end) < 0;
    if (openEnd ? reach <= to && lacking.every(stillLacks) : reach !== Infinity) {
      farReads.push(shift === 0 ? read : { pos, reach, lacking });
      continue;
    }
    if (pos > from) safe.push(new TreeFragment(from, pos, tree, offset, openStart, true));
    from = pos;
    openStart = true;
  }
  if (to > from) safe.push(new TreeFragment(from, to, tree, offset, openStart, openEnd));
  return safe;
}
