// Tells from the syntax tree which blocks an edit has changed, and which parts of a long block.

import type { ChangeDesc, EditorState, Text } from "@codemirror/state";
import type { SyntaxNode, Tree } from "@lezer/common";
import { optInRulesInUse } from "../../editor/language/language.js";
import { firstPast } from "../../markup/binary-search.js";
import { mix } from "../../markup/hash.js";
import { SAFE_LOOKAHEAD, farReadsOf, type FarRead } from "../../syntax/reading/far-reads.js";
import { blockStarts } from "./block-starts.js";
import { cutsOf } from "./divisions.js";
import type { Division, Outline, SourceBlock } from "../renderer.js";

/** A shorter block is read whole in no time. The tests lower this, to have their short texts divided. */
export const dividing = { from: 3000 };

interface Block extends SourceBlock {
  /** A hash of the nodes inside, for a block that distant text can change. Otherwise 0. */
  readonly shape: number;
  readonly division?: Division & { readonly parts: readonly Block[]; readonly context: string };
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

/** A stretch of the new text with no change in or near it. */
interface Untouched {
  readonly from: number;
  readonly to: number;
  /** How far it has moved. */
  readonly shift: number;
  /** Whether it runs to the end of the text. */
  readonly isLast: boolean;
}

/** The outline of a state's text. Blocks that `changes` left as they were keep their keys from `previous`. */
export function outlineOf(state: EditorState, tree: Tree, previous?: TreeOutline, changes?: ChangeDesc): TreeOutline {
  const { doc } = state;
  const outliner = new Outliner(doc, tree, previous && changes ? untouched(previous, changes) : [], changes);
  const starts = blockStarts(tree, doc.length);
  const [head] = outliner.blocksAt([0], starts[0] ?? doc.length, null, {
    blocks: previous ? [previous.head] : [],
    base: 0,
  });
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

  /** The blocks that start at `starts`, with positions from `base`. With `holder`, their parent, long ones are divided. */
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

  private divide(holder: SyntaxNode, from: number, to: number, before: Run, outer: string): Block["division"] {
    const node = holder.childAfter(from);
    const cuts = node?.from === from ? cutsOf(this.doc, node, to) : null;
    if (!cuts) return undefined;
    const { kind, starts, end } = cuts;
    const context = `${outer} ${kind}${cuts.context}`;
    // The block that this one was, going by its middle.
    const middle = this.changes?.invertedDesc.mapPos((from + to) >> 1) ?? 0;
    const old = before.blocks[firstPast(before.blocks, (block) => block.to + before.base > middle)] as
      Block | undefined;
    const oldParts = {
      blocks: old?.division?.context === context ? old.division.parts : [],
      base: before.base + (old?.from ?? 0),
    };
    return {
      kind,
      context,
      parts: this.blocksAt(starts, end, kind === "blocks" ? cuts.holder : null, oldParts, from, context),
    };
  }
}

function untouched({ doc: oldDoc }: Outline, changes: ChangeDesc): Untouched[] {
  const stretches: Untouched[] = [];
  changes.iterGaps((fromA, fromB, length) => {
    // Rules look back as far as the start of the line.
    const first = fromA === 0 && fromB === 0 ? 0 : oldDoc.lineAt(fromA).to + 1;
    const isLast = fromA + length === changes.length && fromB + length === changes.newLength;
    const last = isLast ? changes.length : fromA + length - SAFE_LOOKAHEAD - 1;
    const shift = fromB - fromA;
    if (first <= last) stretches.push({ from: first + shift, to: last + shift, shift, isLast });
  });
  return stretches;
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
