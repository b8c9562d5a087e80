// Where a tree's top-level blocks start. What was found in a reused part of the tree is kept.

import { NodeType, Tree, type TreeBuffer } from "@lezer/common";
import { childrenWith, is } from "../../syntax/roles.js";

/** Lezer groups blocks under nameless nodes. One that is longer than this seldom outlasts an edit, so its children are remembered instead. */
const MAX_RUN = 20_000;

const startsByRun = new WeakMap<Tree | TreeBuffer, readonly number[]>();

/** The positions at which a tree's top-level blocks start, in order, below the pragmas and before `length`. */
export function blockStarts(tree: Tree, length: number): number[] {
  const first = firstBlockStart(tree);
  const starts: number[] = [];
  const collect = ({ children, positions }: Tree, offset: number): void =>
    children.forEach((child, index) => {
      const from = offset + positions[index];
      if (child instanceof Tree && child.type.isAnonymous && child.length > MAX_RUN) return collect(child, from);
      for (const start of startsIn(child))
        if (from + start >= first && from + start < length) starts.push(from + start);
    });
  collect(tree, 0);
  return starts;
}

/** A comment above all blocks is one of the pragmas. */
function firstBlockStart(tree: Tree): number {
  const cursor = tree.cursor();
  for (let more = cursor.firstChild(); more; more = cursor.nextSibling()) {
    if (is(cursor, "block") && !is(cursor, "comment")) return cursor.from;
  }
  return Infinity;
}

function startsIn(run: Tree | TreeBuffer): readonly number[] {
  let starts = startsByRun.get(run);
  if (!starts) {
    const blocks = childrenWith(new Tree(NodeType.none, [run], [0], run.length).topNode, "block");
    startsByRun.set(run, (starts = blocks.map(({ from }) => from)));
  }
  return starts;
}
