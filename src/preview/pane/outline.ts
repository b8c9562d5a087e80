// Tells from the syntax tree which blocks an edit has changed, and which parts of a long block.

import type { ChangeDesc, EditorState, Text } from "@codemirror/state";
import type { SyntaxNode, Tree } from "@lezer/common";
import { optInRulesInUse } from "../../editor/language/language.js";
import { firstPast } from "../../markup/binary-search.js";
import { mix } from "../../markup/hash.js";
import { SAFE_LOOKAHEAD, farReadsOf, type FarRead } from "../../syntax/reading/far-reads.js";
import { blockStarts } from "./block-starts.js";
import { cutsOf, lineKindOf, startsBetween, type Cuts } from "./divisions.js";
import { untouched, type Untouched } from "./untouched.js";
import type { Division, Outline, SourceBlock } from "../renderer.js";

/** Blocks of this many characters or more are read in parts. The tests lower it, to have their short texts divided. */
export const dividing = { from: 3000 };

interface Block extends SourceBlock {
  /** A hash of its nodes if distant text can change how it reads, as a `-->` far below an `<!--` does. Otherwise 0. */
  readonly shape: number;
  readonly division?: TreeDivision;
}

interface TreeDivision extends Division, Pick<Cuts, "context" | "isLocal"> {
  readonly parts: readonly Block[];
}

/** An outline, with what the next one needs to know of it. */
export interface TreeOutline extends Outline {
  readonly head: Block;
  readonly blocks: readonly Block[];
}

/** Blocks that follow each other, with positions from `base`. */
interface Run {
  readonly blocks: readonly Block[];
  readonly base: number;
}

/** The outline of a state's text. Blocks that `changes` left as they were keep their keys from `previous`. */
export function outlineOf(state: EditorState, tree: Tree, previous?: TreeOutline, changes?: ChangeDesc): TreeOutline {
  const { doc } = state;
  const outliner = new Outliner(doc, tree, previous && changes ? untouched(previous.doc, changes) : [], changes);
  const starts = blockStarts(tree, doc.length);
  const [found] = outliner.blocksAt([0], starts[0] ?? doc.length, null, {
    blocks: previous ? [previous.head] : [],
    base: 0,
  });
  const head = previous && isSameHead(doc, found, previous) ? { ...found, key: previous.head.key } : found;
  outliner.hasSameHead = head.key === previous?.head.key;
  const blocks = outliner.blocksAt(starts, doc.length, tree.topNode, { blocks: previous?.blocks ?? [], base: 0 });
  return { doc, rules: state.facet(optInRulesInUse), head, blocks };
}

class Outliner {
  hasSameHead = false;
  private readonly farReads: readonly FarRead[];

  constructor(
    private readonly doc: Text,
    private readonly tree: Tree,
    private readonly stretches: readonly Untouched[],
    private readonly changes?: ChangeDesc,
  ) {
    this.farReads = farReadsOf(tree);
  }

  /**
   * The blocks that start at `starts`, with positions counted from `base`. Those that are as in `before` keep their keys.
   * Long ones are divided into parts if `holder`, their parent node, is given.
   */
  blocksAt(
    starts: readonly number[],
    end: number,
    holder: SyntaxNode | null,
    before: Run,
    base?: number,
    context = "",
  ): Block[] {
    const { doc, tree, farReads, stretches } = this;
    const oldBlocks = before.blocks;
    let nextRead = firstPast(farReads, ({ pos }) => pos >= starts[0]);
    let [nextStretch, nextOld] = [0, 0];

    return starts.map((from, index) => {
      const to = index + 1 < starts.length ? starts[index + 1] : end;
      let far = 0;
      for (; nextRead < farReads.length && farReads[nextRead].pos < to; nextRead++) {
        const { reach, lacking } = farReads[nextRead];
        far = Math.max(far, lacking.length > 0 ? Infinity : reach);
      }

      while (nextStretch < stretches.length && stretches[nextStretch].to < to) nextStretch++;
      const stretch = stretches[nextStretch] as Untouched | undefined;
      let old: Block | undefined;
      if (stretch && stretch.from <= from && oldBlocks.length > 0) {
        const shift = stretch.shift + before.base;
        while (nextOld < oldBlocks.length - 1 && oldBlocks[nextOld].to + shift < to) nextOld++;
        old = oldBlocks[nextOld];
        if (old.from + shift !== from || old.to + shift !== to) old = undefined;
      }
      const shape =
        far === 0 ? 0 : old?.shape && stretch?.isLast && this.hasSameHead ? old.shape : shapeOf(tree, from, to);
      if (old?.shape !== shape) old = undefined;
      const key = old?.key ?? {};
      const isLong = holder && to - from >= dividing.from;
      const division = old ? old.division : isLong ? this.divide(holder, from, to, before, context) : undefined;

      const near = to + SAFE_LOOKAHEAD;
      if (base === undefined)
        return { from, to, reach: Math.min(doc.length, Math.max(far, near)), key, shape, division };
      // A part outlives this outline, and so cannot hold a position beyond its own block.
      return { from: from - base, to: to - base, reach: far > near ? Infinity : near - base, key, shape, division };
    });
  }

  private divide(holder: SyntaxNode, from: number, to: number, before: Run, outer: string): TreeDivision | undefined {
    const node = holder.childAfter(from);
    if (node?.from !== from) return undefined;
    // An edited block has a new key, so its earlier self is found as the block that held its middle.
    const middle = this.changes?.invertedDesc.mapPos((from + to) >> 1) ?? 0;
    const old = before.blocks.at(firstPast(before.blocks, (block) => block.to + before.base > middle));
    const oldParts = (context: string): Run => ({
      blocks: old?.division?.context === context ? old.division.parts : [],
      base: before.base + (old?.from ?? 0),
    });
    const nearParts =
      old?.division?.isLocal && this.divideNearChanges(node, to, oldParts(`${outer} ${lineKindOf(node)}`));
    if (nearParts) return { ...(old.division as TreeDivision), parts: nearParts };

    const cuts = cutsOf(this.doc, node, to);
    if (!cuts) return undefined;
    const { kind, starts, end, isLocal } = cuts;
    const context = `${outer} ${kind}${cuts.context}`;
    const parts = this.blocksAt(starts, end, kind === "blocks" ? cuts.holder : null, oldParts(context), from, context);
    return { kind, context, isLocal, parts };
  }

  /** The parts of a list or a table, of which only those near the changes are looked up in the tree. Null if that is not safe. */
  private divideNearChanges(node: SyntaxNode, to: number, { blocks: old, base }: Run): Block[] | null {
    if (old.length === 0 || !this.hasSameHead) return null;
    const [top, bottom] = [this.stretches.at(0), this.stretches.at(-1)];
    const sameUntil = top?.from === 0 && base === node.from ? top.to - base : 0;
    const last = old[old.length - 1];
    const first = old.findIndex((part) => part.to > sameUntil || part.reach === Infinity || part === last);
    const shift = base + (bottom?.shift ?? 0) - node.from;
    const endsAlike = bottom?.isLast && node.from + last.to + shift === to;
    const end = endsAlike
      ? Math.max(
          first + 1,
          firstPast(old, ({ from }) => node.from + from + shift >= bottom.from),
        )
      : old.length;

    const nearFrom = node.from + old[first].from;
    const nearTo = end < old.length ? node.from + old[end].from + shift : to;
    const starts = startsBetween(this.doc, node, nearFrom, nearTo);
    if (!starts || (end < old.length && starts.pop() !== nearTo) || starts[0] !== nearFrom) return null;
    const near = this.blocksAt(starts, nearTo, null, { blocks: old.slice(first, end), base }, node.from);
    return old.slice(0, first).concat(
      near,
      old.slice(end).map((part) => moved(part, shift)),
    );
  }
}

/** A key just below the pragmas is within their reach, and so gives them a new key. Their text tells if they have changed. */
const isSameHead = (doc: Text, head: Block, previous: TreeOutline): boolean =>
  head.key === previous.head.key ||
  (head.shape === previous.head.shape && doc.slice(0, head.to).eq(previous.doc.slice(0, previous.head.to)));

function moved({ from, to, reach, key, shape, division }: Block, shift: number): Block {
  return { from: from + shift, to: to + shift, reach: reach + shift, key, shape, division };
}

function shapeOf(tree: Tree, from: number, to: number): number {
  let shape = 1;
  tree.iterate({
    from,
    to,
    enter(node) {
      // The nodes around a part are no part of its shape.
      if (node.from >= to || node.to < from) return node.type.isTop;
      if (node.from < from || node.to > to || node.type.isTop) return true;
      shape = mix(mix(mix(shape, node.type.id), node.from - from), node.to - from);
    },
  });
  return shape;
}
