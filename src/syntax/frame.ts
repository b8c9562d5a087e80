import { hashText, mix } from "../markup/hash.js";
import type { Host } from "../markup/line-breaks.js";
import type { ListShape } from "../markup/lists.js";
import { MAX_DEPTH } from "../markup/rule-names.js";
import * as term from "./generated/terms.js";
import type { Reader } from "./reading/reader.js";
import type { RuleSet } from "../markup/rule-set.js";
import type { Scanner } from "./scanner.js";

/** What the tokenizer expects next. */
export enum Mode {
  Pragmas,
  /** Pragmas, after `\parsermode inline`. */
  PragmasThenInline,
  Blocks,
  Inline,
  ListItems,
  TableRows,
  TableCells,
  /** The blocks of an item or an indent. */
  Indented,
  /** A block, which is there whatever ends the frame. `Following` comes after it. */
  FirstBlock,
  /** More blocks, unless the terminator matches before the white space that leads to the next. */
  Following,
  Done,
}

/** How an open construct ends. */
export interface Terminator {
  /** Equal for terminators that match the same text. */
  readonly hash: number;
  /** The end of the terminator if it stands at `pos`, or -1. */
  match(text: Reader, pos: number): number;
  /** Plans the construct's last tokens. `to` is what `match` gave, or -1 where the text ran out first. */
  close(scan: Scanner, from: number, to: number): void;
  /** Under the extended rules: what the text is part of, and what would close the construct around that. */
  readonly line?: { readonly host: Host; readonly enclosing: Terminator };
  /** Under the extended rules: the open style, and the terminator of what it is in. */
  readonly style?: { readonly mark: string; readonly outer: Terminator; reopen(scan: Scanner, pos: number): void };
  /** For the frames of `Mode.Indented` and `Mode.ListItems`. */
  readonly body?: IndentedBody;
  readonly list?: { readonly shape: ListShape; readonly enclosing: Terminator };
  /** What ends a paragraph here besides an empty line, if not this terminator. */
  readonly paragraphs?: Terminator;
  /** In a custom marker's blocks: the end strings that end a list there. */
  readonly endStrings?: readonly string[];
}

/** What a frame keeps about the indented blocks of an item or an indent, to tell where they end. */
export interface IndentedBody {
  /** What its paragraphs are part of. */
  readonly host: Host;
  readonly enclosing: Terminator;
  /** The end of its indented lines, once known. */
  end?: number;
}

/** The `close` of a terminator that has no closer to consume: it just ends the frame at `pos`. */
export const leave: Terminator["close"] = (scan, pos) => scan.pop(term.leave, pos);

/** The `close` of a terminator whose closer is the one token `closer`, or `MissingClose` where the text ran out. */
export function closeWith(closer: number): Terminator["close"] {
  return (scan, from, to) => (to < 0 ? scan.pop(term.MissingClose, from) : scan.pop(closer, to));
}

/** For a frame that only the end of its region closes. */
export const never: Terminator = { hash: 0, match: () => -1, close: leave };

/** What the blocks of a frame must not run past. */
export const closerOf = ({ terminator }: Frame): Terminator =>
  terminator.body?.enclosing ?? terminator.paragraphs ?? terminator;

/** A terminator that is a fixed string. */
export function terminatedBy(closer: string, close: Terminator["close"]): Terminator {
  return { hash: hashText(closer), match: (text, pos) => (text.has(pos, closer) ? pos + closer.length : -1), close };
}

/** The part of the text that a frame may use. */
export interface Region {
  /** Everything still open closes here. */
  readonly end: number;
  /** Rules cannot see past here. It lies beyond `end` in a table row. */
  readonly limit: number;
  /** A sealed region is always parsed as a whole, because its bounds are not part of any hash. */
  readonly sealed: boolean;
  /** Indentation up to this column is not part of the text. */
  readonly margin: number;
  /** How many indents enclose it. */
  readonly level: number;
}

/**
 * One open construct: the parse context. Immutable. Lezer reuses a node only
 * where the hash equals the one it was parsed under, so the hash covers
 * all that can change how the text inside is read.
 */
export class Frame {
  readonly hash: number;

  constructor(
    readonly scanner: Scanner,
    readonly parent: Frame | null,
    readonly mode: Mode,
    readonly terminator: Terminator,
    readonly rules: RuleSet,
    readonly region: Region,
    readonly depth: number,
    hash?: number,
  ) {
    // In these two modes, each block depends on its place among the others.
    this.hash =
      region.sealed || mode === Mode.FirstBlock || mode === Mode.Following
        ? scanner.sealedHash
        : (hash ?? mix(mix(rules.hash, terminator.hash), depth * (Mode.Done + 1) + mode));
  }

  get canNest(): boolean {
    return this.depth < MAX_DEPTH;
  }

  /** The frame of a construct that counts as a level of nesting. */
  nest(mode: Mode, terminator: Terminator, region = this.region, rules = this.rules): Frame {
    return new Frame(this.scanner, this, mode, terminator, rules, region, this.depth + 1);
  }

  /** The frame of a part that cannot hold itself directly, such as a line or a row. */
  part(mode: Mode, terminator: Terminator, region = this.region, rules = this.rules): Frame {
    return new Frame(this.scanner, this, mode, terminator, rules, region, this.depth);
  }

  /**
   * The frame of this one's only kind of inline part: a paragraph among blocks, an item
   * in a list. The grammar tells the two apart, so they share a hash. That lets
   * Lezer pack runs of siblings into one buffer.
   */
  soleInlinePart(terminator: Terminator): Frame {
    return new Frame(this.scanner, this, Mode.Inline, terminator, this.rules, this.region, this.depth, this.hash);
  }

  /** This frame as a pragma leaves it. */
  amend(mode: Mode, rules = this.rules): Frame {
    return new Frame(this.scanner, this.parent, mode, this.terminator, rules, this.region, this.depth);
  }
}
