// Tells from the syntax tree which top-level blocks an edit has changed.

import type { ChangeDesc, EditorState, Text } from "@codemirror/state";
import type { Tree } from "@lezer/common";
import { optInRulesInUse } from "../editor/language.js";
import { mix } from "../markup/hash.js";
import { SAFE_LOOKAHEAD, farReadsOf } from "../syntax/reading/far-reads.js";
import type { Outline, SourceBlock } from "./renderer.js";

interface Block extends SourceBlock {
  /** A hash of the nodes inside, for a block that distant text can change. Otherwise 0. */
  readonly shape: number;
}

export interface TreeOutline extends Outline {
  readonly head: Block;
  readonly blocks: readonly Block[];
}

/** The outline of a state's text. Blocks that `changes` left as they were keep their keys from `previous`. */
export function outlineOf(state: EditorState, tree: Tree, previous?: TreeOutline, changes?: ChangeDesc): TreeOutline {
  const { doc } = state;
  const farReads = farReadsOf(tree);
  const survivors = previous && changes ? untouched([previous.head, ...previous.blocks], changes, previous.doc) : [];
  const starts = blockStarts(tree, doc.length);
  let nextRead = 0;
  let nextSurvivor = 0;

  const all = [0, ...starts].map((from, index): Block => {
    const to = starts[index] ?? doc.length;
    let far = 0;
    for (; farReads[nextRead]?.pos < to; nextRead++) {
      const { reach, lacking } = farReads[nextRead];
      far = Math.max(far, lacking.length > 0 ? doc.length : reach);
    }
    const shape = far > 0 ? shapeOf(tree, from, to) : 0;

    while (survivors[nextSurvivor]?.to < to) nextSurvivor++;
    const old = survivors[nextSurvivor];
    const key = old?.from === from && old.to === to && old.shape === shape ? old.key : {};
    return { from, to, reach: Math.min(doc.length, Math.max(far, to + SAFE_LOOKAHEAD)), key, shape };
  });
  return { doc, rules: state.facet(optInRulesInUse), head: all[0], blocks: all.slice(1) };
}

function blockStarts(tree: Tree, length: number): number[] {
  const starts: number[] = [];
  const cursor = tree.cursor();
  for (let more = cursor.firstChild(); more; more = cursor.nextSibling()) {
    // A comment above all blocks is one of the pragmas.
    if (cursor.type.is("Block") && (starts.length > 0 || cursor.name !== "Comment")) starts.push(cursor.from);
  }
  return starts.filter((pos) => pos < length);
}

/** The blocks with no change in or near them, at their new places. */
function untouched(blocks: readonly Block[], changes: ChangeDesc, oldDoc: Text): Block[] {
  const kept: Block[] = [];
  let next = 0;
  changes.iterGaps((fromA, fromB, length) => {
    // Rules look back as far as the start of the line.
    const first = fromA === 0 && fromB === 0 ? 0 : oldDoc.lineAt(fromA).to + 1;
    const isLastGap = fromA + length === changes.length && fromB + length === changes.newLength;
    const last = isLastGap ? changes.length : fromA + length - SAFE_LOOKAHEAD - 1;
    const shift = fromB - fromA;
    for (; blocks[next]?.to <= last; next++) {
      const block = blocks[next];
      if (block.from >= first) kept.push(shift ? { ...block, from: block.from + shift, to: block.to + shift } : block);
    }
  });
  return kept;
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
