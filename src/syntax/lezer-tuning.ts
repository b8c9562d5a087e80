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

// The private parts that we use. If a later Lezer lacks them, parsing is only slower.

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
  minStackPos: number;
}

const SLOTS_PER_STATE = 6;
const DEFAULT_REDUCE_SLOT = 4;

export function hasKnownInsides(parse: PartialParse): parse is LezerParse {
  const { parser, stacks, minStackPos } = parse as Partial<LezerParse>;
  const stack = stacks?.[0];
  const parts = [minStackPos, parser?.maxTerm, parser?.states, parser?.stateSlot, parser?.hasAction];
  return [...parts, stack?.state, stack?.buffer, stack?.apply, stack?.split].every((part) => part !== undefined);
}

/** Each state's action for each token, filled as they are asked for. Lezer scans a list every time. */
let actions: Uint32Array | undefined;

function actionFor(tables: LezerTables, state: number, term: number): number {
  const terms = tables.maxTerm + 1;
  actions ??= new Uint32Array((tables.states.length / SLOTS_PER_STATE) * terms);
  return (actions[state * terms + term] ||= tables.hasAction(state, term));
}

/** CodeMirror reads the clock after each `advance`, and Lezer takes only one token in each. */
const TOKENS_PER_BATCH = 32;
const STEPS_PER_BATCH = 100;

/**
 * Our grammar never forks, and every text parses. So where there is nothing to reuse, a step
 * needs none of Lezer's work for several stacks and tokenizers. Returns false to leave the next step to Lezer.
 */
function stepDirectly(parse: LezerParse, stack: LezerStack): boolean {
  const { parser: tables, stoppedAt } = parse;
  const { scanner } = stack.context;
  if (stack.pos < scanner.reusableEnd) return false;
  let steps = STEPS_PER_BATCH;
  for (; steps > 0 && (stoppedAt === null || stack.pos <= stoppedAt); steps--) {
    const { state, pos } = stack;
    const action =
      tables.stateSlot(state, DEFAULT_REDUCE_SLOT) ||
      (planAhead(stack.context, pos) ? actionFor(tables, state, scanner.nextTerm) : 0);
    if (!action) break;
    stack.apply(action, scanner.nextTerm, pos, scanner.nextEnd);
  }
  parse.minStackPos = stack.pos;
  return steps === 0;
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

export const tuned: ParseWrapper = (inner) => (hasKnownInsides(inner) ? new TunedParse(inner) : inner);

class TunedParse extends WrappedParse {
  constructor(protected override readonly inner: LezerParse) {
    super(inner);
  }

  advance(): Tree | null {
    const { inner } = this;
    if (inner.stacks.length === 1 && stepDirectly(inner, withShortBuffer(inner))) return null;
    let tree = null;
    for (let count = 0; count < TOKENS_PER_BATCH && !tree; count++) tree = inner.advance();
    return tree;
  }
}
