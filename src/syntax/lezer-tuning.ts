// Speed-ups that lean on how V8 and Lezer work inside. None changes a tree.

import type { ParseWrapper, PartialParse, Tree } from "@lezer/common";
import { LRParser } from "@lezer/lr";
import type { Frame } from "./frame.js";
import { planAhead } from "./tokenizer.js";
import { WrappedParse } from "./wrapped-parse.js";

/** `configure` returns an object that V8 keeps as a hash table. Lezer reads it many times for each token. */
export function withFixedShape(lr: LRParser): LRParser {
  return { __proto__: LRParser.prototype, ...lr } as unknown as LRParser;
}

// The private parts that we use. They are why package.json pins Lezer's version. If another lacks them, parsing is only slower.

interface LezerTables {
  readonly maxTerm: number;
  readonly states: Uint32Array;
  stateSlot(state: number, slot: number): number;
  hasAction(state: number, term: number): number;
}

interface LezerStack {
  readonly pos: number;
  readonly state: number;
  readonly context: Frame;
  readonly buffer: readonly number[];
  apply(action: number, term: number, from: number, to: number): void;
  split(): LezerStack;
}

interface LezerParse extends PartialParse {
  readonly parser: LezerTables;
  readonly stacks: LezerStack[];
  /** No old node starts before `nextStart`. */
  readonly fragments: { readonly nextStart: number } | null;
  minStackPos: number;
}

const SLOTS_PER_STATE = 6;
const DEFAULT_REDUCE_SLOT = 4;

/** Whether a parse has the private parts of Lezer that the speed-ups use. Another version of Lezer may not. */
export function hasKnownInsides(parse: PartialParse): parse is LezerParse {
  const { parser, stacks, fragments, minStackPos } = parse as Partial<LezerParse>;
  const stack = stacks?.[0];
  const parts = [fragments, minStackPos, parser?.maxTerm, parser?.states, parser?.stateSlot, parser?.hasAction];
  return [...parts, stack?.state, stack?.buffer, stack?.apply, stack?.split].every((part) => part !== undefined);
}

/** Each state's action for each token, filled as they are asked for. Lezer scans a list every time. */
let actions: Uint32Array | undefined;

function actionFor(tables: LezerTables, state: number, term: number): number {
  const terms = tables.maxTerm + 1;
  actions ??= new Uint32Array((tables.states.length / SLOTS_PER_STATE) * terms);
  return (actions[state * terms + term] ||= tables.hasAction(state, term));
}

/**
 * Our grammar never forks, and every text parses. So where there is nothing to reuse, a step needs
 * none of Lezer's work for several stacks and tokenizers. Returns how many steps it took, up to `most`.
 */
function stepDirectly(parse: LezerParse, stack: LezerStack, most: number): number {
  const { parser: tables, stoppedAt, fragments } = parse;
  const { scanner } = stack.context;
  const end = Math.min(fragments ? fragments.nextStart : Infinity, stoppedAt ?? Infinity);
  let steps = 0;
  for (; steps < most && stack.pos < end; steps++) {
    const { state, pos } = stack;
    const action =
      tables.stateSlot(state, DEFAULT_REDUCE_SLOT) ||
      (planAhead(stack.context, pos) ? actionFor(tables, state, scanner.nextTerm) : 0);
    if (!action) break;
    stack.apply(action, scanner.nextTerm, pos, scanner.nextEnd);
  }
  parse.minStackPos = stack.pos;
  return steps;
}

const MAX_BUFFER = 1000;

/**
 * Lezer collects all nodes in one array, and growing a large one is a tenth of a parse.
 * A split stack goes on in a new array, and reaches the old through its parent.
 */
function withShortBuffer({ stacks }: LezerParse): LezerStack {
  if (stacks[0].buffer.length > MAX_BUFFER) stacks[0] = stacks[0].split();
  return stacks[0];
}

/** CodeMirror reads the clock after each `advance`, and Lezer takes only one token in each. */
const BATCH_SIZE = 100;

/** Wraps a parse in the speed-ups, or leaves it as it is if Lezer's private parts are not as expected. */
export const tuned: ParseWrapper = (inner) => (hasKnownInsides(inner) ? new TunedParse(inner) : inner);

class TunedParse extends WrappedParse {
  constructor(protected override readonly inner: LezerParse) {
    super(inner);
  }

  advance(): Tree | null {
    const { inner } = this;
    let tree = null;
    for (let left = BATCH_SIZE; left > 0 && !tree;) {
      const steps = inner.stacks.length === 1 ? stepDirectly(inner, withShortBuffer(inner), left) : 0;
      if (steps === 0) tree = inner.advance();
      left -= steps || 1;
    }
    return tree;
  }
}
