// Tells from the syntax tree which top-level blocks an edit has changed.

import type { ChangeDesc, EditorState } from "@codemirror/state";
import type { Tree } from "@lezer/common";
import { optInRulesInUse } from "../../editor/language/language.js";
import { mix } from "../../markup/hash.js";
import { SAFE_LOOKAHEAD, farReadsOf } from "../../syntax/reading/far-reads.js";
import { blockStarts } from "./block-starts.js";
import type { Outline, SourceBlock } from "../renderer.js";

interface Block extends SourceBlock {
  /** A hash of the nodes inside, for a block that distant text can change. Otherwise 0. */
  readonly shape: number;
}

export interface TreeOutline extends Outline {
  readonly head: Block;
  readonly blocks: readonly Block[];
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
  const farReads = farReadsOf(tree);
  const stretches = previous && changes ? untouched(previous, changes) : [];
  const oldBlocks = previous ? [previous.head].concat(previous.blocks) : [];
  const starts = blockStarts(tree, doc.length);
  const blocks: Block[] = [];
  let [nextRead, nextStretch, nextOld] = [0, 0, 0];

  for (let index = 0, from = 0; index <= starts.length; from = starts[index++]) {
    const to = index < starts.length ? starts[index] : doc.length;
    let far = 0;
    for (; nextRead < farReads.length && farReads[nextRead].pos < to; nextRead++) {
      const { reach, lacking } = farReads[nextRead];
      far = Math.max(far, lacking.length > 0 ? doc.length : reach);
    }
    const reach = Math.min(doc.length, Math.max(far, to + SAFE_LOOKAHEAD));

    while (nextStretch < stretches.length && stretches[nextStretch].to < to) nextStretch++;
    const stretch = stretches[nextStretch] as Untouched | undefined;
    let old: Block | undefined;
    if (stretch && stretch.from <= from) {
      while (nextOld < oldBlocks.length - 1 && oldBlocks[nextOld].to + stretch.shift < to) nextOld++;
      old = oldBlocks[nextOld];
      if (old.from + stretch.shift !== from || old.to + stretch.shift !== to) old = undefined;
    }
    const readsNoChange = stretch?.isLast && blocks[0]?.key === previous?.head.key;
    const shape = far === 0 ? 0 : old?.shape && readsNoChange ? old.shape : shapeOf(tree, from, to);
    blocks.push({ from, to, reach, key: old?.shape === shape ? old.key : {}, shape });
  }
  return { doc, rules: state.facet(optInRulesInUse), head: blocks[0], blocks: blocks.slice(1) };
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
      if (node.type.isTop) return true;
      if (node.from < from || node.from >= to) return false;
      shape = mix(mix(mix(shape, node.type.id), node.from - from), node.to - from);
    },
  });
  return shape;
}
