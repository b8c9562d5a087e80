// The positions in a node count from whatever text it was read in. This tells where the parts of a block stand now.

import type { SourceBlock } from "../../preview/renderer.js";
import type { ParseNode } from "../core/types.js";

/** Where a node that was read by itself stands in the block around it. */
export interface Placing {
  /** The start of its part, from the start of that block. */
  readonly from: number;
  /** What to add to its positions to make them relative to its part. */
  readonly shift: number;
  /** For the nodes in it that were again read by themselves. */
  readonly placings?: Placings;
}

/** Looks a node up. */
export type Placings = (node: ParseNode) => Placing | undefined;

/** `readings` has one entry for each of the first `parts`. The work is left until someone asks, which is after the key is painted. */
export function placingsOf(
  parts: readonly SourceBlock[],
  readings: readonly (Omit<Placing, "from"> & { nodes: ParseNode[] })[],
): Placings {
  let indexes: Map<ParseNode, number> | undefined;
  return (node) => {
    if (!indexes) {
      indexes = new Map();
      readings.forEach(({ nodes }, index) => nodes.forEach((each) => indexes?.set(each, index)));
    }
    const index = indexes.get(node);
    return index === undefined
      ? undefined
      : { from: parts[index].from, shift: readings[index].shift, placings: readings[index].placings };
  };
}
