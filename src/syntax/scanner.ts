import { isLineSpace } from "../markup/lines.js";
import { Frame, Mode, type Terminator } from "./frame.js";
import {
  enterInline,
  gap,
  leave,
  lineStart,
  paragraphStart,
  plainLine,
  plainParagraph,
  text as plainText,
} from "./generated/terms.js";
import { SAFE_LOOKAHEAD, combine, type FarRead } from "./reading/far-reads.js";
import { NONE_LACKING } from "./reading/pattern.js";
import type { Reader } from "./reading/reader.js";
import type { RuleSet } from "../markup/rule-set.js";

/** Plans the tokens of a construct that starts at `pos`, or returns false. */
export type Rule = (scan: Scanner, pos: number) => boolean;

const endOfText: Terminator = {
  hash: 0,
  match: () => -1,
  close(scan, pos) {
    scan.add(leave, pos, scan.frame.amend(Mode.Done));
  },
};

type Decide = (scan: Scanner, pos: number) => void;

/**
 * A long paragraph of plain text is cut into pieces that can be reused. There is a cut each time so many characters from the
 * start of the text, and from its end, so that above and below an edit some cuts fall where they did before.
 */
const PIECE_LENGTH = 1000;

const opensText = (term: number): boolean => term === paragraphStart || term === lineStart || term === enterInline;

let parseCount = 0;

/**
 * The tokenizer's state for one parse.
 *
 * Whether `<` opens a tag is known only at its `>`. So a rule scans a whole
 * construct at once, and leaves a plan: its tokens, each with the frame that follows it.
 *
 * Invariant: Lezer may reuse a node only between plans, because the frame is
 * sealed within one. A node that starts where a plan starts must therefore end
 * where one ends, in the frame that it started in.
 *
 * Invariant: a node's first token changes the hash to none but the sealed one. Lezer
 * records that change outside the node, and would file a run that starts there under the inner hash.
 */
export class Scanner {
  /** Matches no hash in any earlier tree. */
  readonly sealedHash = -++parseCount;
  readonly root: Frame;
  /** The rules that the body of a definition starts with. */
  readonly definitionRules: RuleSet;
  readonly farReads: FarRead[] = [];
  /** The rules in force after the pragmas. */
  bodyRules: RuleSet;
  /** Old nodes may be reused before this position. */
  reusableEnd = 0;
  /** The frame after the last planned token. */
  frame: Frame;

  private readonly sealed: Frame;
  private readonly terms: number[] = [];
  private readonly ends: number[] = [];
  private readonly frames: Frame[] = [];
  private planned = 0;
  private taken = 0;
  private plannedTo = 0;

  constructor(
    readonly text: Reader,
    rules: RuleSet,
  ) {
    const whole = { end: text.end, limit: text.end, sealed: false, margin: 0, level: 0 };
    this.frame = this.root = new Frame(this, null, Mode.Pragmas, endOfText, rules, whole, 0);
    this.sealed = this.root.part(Mode.Done, endOfText, { ...whole, sealed: true });
    this.bodyRules = rules;
    this.definitionRules = rules.withoutOptIns();
  }

  /** Plans a token that runs from the previous one to `to`. */
  add(term: number, to: number, frame = this.frame): void {
    const index = this.planned++;
    this.terms[index] = term;
    // What runs out of a table row is cut off there.
    this.ends[index] = Math.min(to, Math.max(this.frame.region.end, frame.region.end));
    this.frames[index] = this.frame = frame;
    this.plannedTo = to;
  }

  /** Plans a token unless it would be empty. */
  addIfAny(term: number, to: number): void {
    if (to > this.plannedTo) this.add(term, to);
  }

  /** Plans the last token of the innermost frame. */
  pop(term: number, to: number): void {
    this.add(term, to, this.frame.parent ?? this.frame);
  }

  /** Plans the white space at `pos` inside a tag or call, and returns its end. */
  addGap(pos: number): number {
    const end = this.text.skipTagSpace(pos);
    this.addIfAny(gap, end);
    return end;
  }

  /** A point in the plan, for `rewind` and `retag`. */
  mark(): number {
    return this.planned;
  }

  /** Drops the tokens planned since `mark`, when the plan stood at `pos`. They changed no frame. */
  rewind(mark: number, pos: number): void {
    this.planned = mark;
    this.plannedTo = pos;
  }

  /** Changes the kind of the token planned at `mark`. */
  retag(mark: number, term: number): void {
    this.terms[mark] = term;
  }

  /** Runs a rule, and leaves the plan as it was if that fails. */
  attempt(rule: Rule, pos: number): boolean {
    const mark = this.planned;
    if (rule(this, pos)) return true;
    this.rewind(mark, pos);
    return false;
  }

  /** Whether a rule would match at `pos`. It plans nothing. */
  probe(rule: Rule, pos: number): boolean {
    const { planned, plannedTo, frame } = this;
    const matches = rule(this, (this.plannedTo = pos));
    this.rewind(planned, plannedTo);
    this.frame = frame;
    return matches;
  }

  /** Says that the decision reads the indentation before `pos`. Lezer allows for only so much of that. */
  looksBack(pos: number): void {
    let start = pos;
    while (isLineSpace(this.text.at(start - 1))) if (pos - --start >= SAFE_LOOKAHEAD) return this.neverReuse();
  }

  /** Makes every later parse repeat the current decision, because it changes the frame for what follows. */
  neverReuse(): void {
    this.text.reach = Infinity;
  }

  // The rest serves the tokenizer and the context tracker.

  get hasToken(): boolean {
    return this.taken < this.planned;
  }

  get nextTerm(): number {
    return this.terms[this.taken];
  }

  get nextEnd(): number {
    return this.ends[this.taken];
  }

  /** Makes one decision, and goes on while they give plain text. Each token costs Lezer more than finding it costs us. */
  plan(frame: Frame, start: number, decide: Decide): void {
    const { terms, ends, farReads } = this;
    this.discardPlan();
    this.frame = frame;
    let readsBeforeText = farReads.length;
    for (let pos = start; ; pos = ends[this.planned - 1]) {
      const first = this.planned;
      this.decideAt(pos, decide);
      if (this.planned === first) return;

      const isText = terms[first] === plainText && this.planned === first + 1;
      if (!isText) readsBeforeText = farReads.length;
      else if (farReads.length > readsBeforeText + 1) this.joinFarReads();
      if (isText && first > 0) ends[first - 1] = ends[--this.planned];
      else if (first > 0 && terms[first] === leave) this.joinLeave(first);
      if (!(isText || opensText(terms[this.planned - 1]))) return;
      const end = ends[this.planned - 1];
      const isLong = terms[0] === plainText || end - start > PIECE_LENGTH;
      if (isLong && this.hasCutBetween(pos, end)) return;
    }
  }

  private hasCutBetween(from: number, to: number): boolean {
    const differ = (one: number, other: number): boolean =>
      Math.floor(one / PIECE_LENGTH) !== Math.floor(other / PIECE_LENGTH);
    return differ(from, to) || differ(this.text.end - from, this.text.end - to);
  }

  private decideAt(pos: number, decide: Decide): void {
    const { frame, text, planned: first } = this;
    this.plannedTo = text.reach = pos;
    text.lacking = NONE_LACKING;
    text.limit = frame.region.limit;
    text.margin = frame.region.margin;
    decide(this, pos);
    if (this.planned === first) return;
    if (pos < this.reusableEnd) this.frames.fill(this.sealed, first, this.planned - 1);

    const { region } = this.frame;
    // A row and the body of a definition fill their regions. A dedented block may not.
    const fillsRegion = region.sealed && region.margin === 0;
    const covered = fillsRegion ? region.end : this.ends[this.planned - 1];
    const isBounded = frame.region.limit < text.end || frame.region.margin > 0;
    const { reach, lacking } = text;
    const isFar = reach > covered + SAFE_LOOKAHEAD || (lacking.length > 0 && covered < text.end);
    if (isFar && !isBounded) this.farReads.push({ pos, reach, lacking });
  }

  /** No node starts or ends inside a token of text, so one record serves for all the openers in it that came to nothing. */
  private joinFarReads(): void {
    const [earlier, later] = this.farReads.splice(-2);
    this.farReads.push({ pos: earlier.pos, ...combine(earlier, later) });
  }

  /** Joins the `leave` at `index` to the token before it. */
  private joinLeave(index: number): void {
    const { terms, ends, frames } = this;
    const before = terms[--index];
    if (before === enterInline) return;
    if (before !== plainText) terms[index + 1] = before === lineStart ? plainLine : plainParagraph;
    for (this.planned--; index < this.planned; index++) {
      terms[index] = terms[index + 1];
      ends[index] = ends[index + 1];
      frames[index] = frames[index + 1];
    }
  }

  /** Moves past the token that the parser took, and returns the frame that follows it. */
  take(): Frame {
    return this.frames[this.taken++];
  }

  discardPlan(): void {
    this.planned = this.taken = 0;
  }
}
