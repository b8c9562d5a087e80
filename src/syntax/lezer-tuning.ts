// Speed-ups that lean on how V8 and Lezer work inside. None changes a tree.

import type { ParseWrapper, PartialParse, Tree } from "@lezer/common";
import { LRParser } from "@lezer/lr";
import { WrappedParse } from "./wrapped-parse.js";

/** `configure` returns an object that V8 keeps as a hash table. Lezer reads it many times for each token. */
export function withFixedShape(lr: LRParser): LRParser {
  return { __proto__: LRParser.prototype, ...lr } as unknown as LRParser;
}

/** The private parts that we use. If a later Lezer lacks them, parsing is only slower. */
interface LezerStack {
  readonly buffer?: readonly number[];
  split?(): LezerStack;
}

const MAX_BUFFER = 1000;

/**
 * Lezer collects all nodes in one array, and growing a large one is a tenth of a parse.
 * A split stack goes on in a new array, and reaches the old through its parent.
 */
function keepBufferShort(parse: PartialParse): void {
  const { stacks } = parse as { stacks?: LezerStack[] };
  if (stacks?.length !== 1) return;
  const stack = stacks[0];
  if (stack.split && stack.buffer && stack.buffer.length > MAX_BUFFER) stacks[0] = stack.split();
}

/** CodeMirror reads the clock after each `advance`, and Lezer takes only one token in each. */
const BATCH_SIZE = 32;

export const inBatches: ParseWrapper = (inner) => new BatchedParse(inner);

class BatchedParse extends WrappedParse {
  advance(): Tree | null {
    keepBufferShort(this.inner);
    let tree = null;
    for (let step = 0; step < BATCH_SIZE && !tree; step++) tree = this.inner.advance();
    return tree;
  }
}
