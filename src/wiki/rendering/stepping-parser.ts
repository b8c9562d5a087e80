// TiddlyWiki's own parser, stopped after the pragmas so that we can have it read one block at a time.

import { MATHS_RULE, allRules } from "../../markup/rule-names.js";
import { NOT_SEARCHED, unsearchedRules } from "../core/rule-instances.js";
import {
  WIKITEXT,
  type InlineResult,
  type ParseNode,
  type RuleInfo,
  type TiddlyWiki,
  type WikiParser,
} from "../core/types.js";

const knownRules = new Set<string>(allRules.filter((name) => name !== MATHS_RULE));

const isForeign = ({ rule }: RuleInfo): boolean => !knownRules.has(rule.name);

/** Supplies some of the blocks that a rule asks for at `pos`, and says where the rest start. */
export type SupplyBlocks = (pos: number, terminator: string) => { nodes: ParseNode[]; to: number } | null;

/** Where a node stands in the block around it. Its own positions count from whatever excerpt it was read in. */
export interface Placing {
  /** The start of its part, from the start of that block. */
  readonly from: number;
  /** What to add to its positions to make them relative to its part. */
  readonly shift: number;
  readonly placings?: Placings;
}

/** The places of those nodes in a block that were read apart from the rest of it. */
export type Placings = Map<ParseNode, Placing>;

/** One block. Positions are those of the whole text. */
export interface Step {
  readonly nodes: ParseNode[];
  /** What to add to the positions in `nodes` to make them relative to the block. */
  readonly shift: number;
  /** Where the next block starts. */
  readonly to: number;
  /** If markup ran out of a table row, so that the parser stepped back: how far it had come. */
  readonly overrun: number | null;
  readonly placings?: Placings;
}

/** Reads the pragmas of a text when it is made, and blocks when it is asked. */
export class SteppingParser {
  /** The pragmas, each inside the one before. */
  readonly head: ParseNode[];
  /** The empty list in `head` where the blocks belong. */
  readonly slot: ParseNode[];
  readonly bodyFrom: number;

  private readonly parser: WikiParser;
  private offset = 0;
  private furthest = 0;
  private steppedBack = false;
  private supply: SupplyBlocks | null = null;

  /** `rules` are read as if the text began with `\rules use`. */
  constructor($tw: TiddlyWiki, text: string, rules: readonly string[]) {
    let slot: ParseNode[] = [];
    let onInlineRun: (() => void) | null = null;
    let inPragmas = false;
    const isPaused = (): boolean => !inPragmas && !onInlineRun;

    const suppliedTo = (parser: WikiParser, terminator: string): ParseNode[] | undefined => {
      if (parser !== this.parser || !this.supply) return undefined;
      parser.skipWhitespace();
      const supplied = this.supply(parser.pos + this.offset, terminator);
      if (supplied) parser.pos = supplied.to - this.offset;
      return supplied?.nodes;
    };

    class Paused extends $tw.Wiki.parsers[WIKITEXT] {
      override get steppedPrototype(): WikiParser {
        return $tw.Wiki.parsers[WIKITEXT].prototype;
      }

      /** Core drops the rules that match nowhere in the text. This parser keeps them, as `load` gives it other texts. */
      override instantiateRules(...[classes, type]: Parameters<WikiParser["instantiateRules"]>): RuleInfo[] {
        return unsearchedRules(this, classes, type);
      }

      override parsePragmas(): ParseNode[] {
        inPragmas = true;
        if (rules.length > 0) this.amendRules("use", [...rules]);
        slot = super.parsePragmas();
        inPragmas = false;
        return slot;
      }

      override parseBlocks(terminator?: string): ParseNode[] {
        return isPaused() ? [] : super.parseBlocks(terminator);
      }

      override parseBlocksTerminatedExtended(terminator: string): InlineResult {
        const supplied = suppliedTo(this, terminator);
        const rest = super.parseBlocksTerminatedExtended(terminator);
        return supplied ? { ...rest, tree: supplied.concat(rest.tree) } : rest;
      }

      override parseInlineRun(...args: Parameters<WikiParser["parseInlineRun"]>): ParseNode[] {
        if (isPaused()) return [];
        onInlineRun?.();
        const nodes = super.parseInlineRun(...args);
        onInlineRun?.();
        return nodes;
      }
    }

    this.parser = new Paused(WIKITEXT, text, { wiki: $tw.wiki });
    onInlineRun = () => this.notePosition();
    if (!this.isInline) this.parser.skipWhitespace();
    this.head = this.parser.tree;
    this.slot = slot;
    this.bodyFrom = this.parser.pos;
  }

  /** After `\parsermode inline` the whole body is one step. */
  get isInline(): boolean {
    return !!this.parser.parseAsInline;
  }

  /** Whether a plugin has added pragmas that our grammar does not know. */
  get hasForeignPragmas(): boolean {
    return this.parser.pragmaRules.some(isForeign);
  }

  /** The block and inline rules in force that our grammar does not know. */
  get foreignRules(): RuleInfo[] {
    return [...this.parser.blockRules, ...this.parser.inlineRules].filter(isForeign);
  }

  /** Turns to `source`, which stands at `offset` in the whole text. Steps in it must go forward. */
  load(source: string, offset: number): void {
    const { parser } = this;
    parser.source = source;
    parser.sourceLength = source.length;
    this.offset = offset;
    this.forgetSearches();
  }

  /** Each rule remembers its next match. Forgetting those lets the next step start earlier than the last one. */
  forgetSearches(): void {
    const { parser } = this;
    for (const info of [...parser.blockRules, ...parser.inlineRules]) info.matchIndex = NOT_SEARCHED;
  }

  /** Turns to another source for as long as `read` takes, also in the middle of a step. */
  within<Result>(source: string, offset: number, read: () => Result): Result {
    const { source: outer, pos } = this.parser;
    const outerOffset = this.offset;
    this.load(source, offset);
    try {
      return read();
    } finally {
      this.load(outer, outerOffset);
      this.parser.pos = pos;
    }
  }

  /** The positions at which any of `rules` matches, from `from` on. */
  matchesOf(rules: readonly RuleInfo[], from: number): number[] {
    const found: number[] = [];
    for (let pos = from - this.offset, match; (match = this.parser.findNextMatch(rules, pos)); pos++) {
      pos = Math.max(pos, match.matchIndex ?? pos);
      found.push(pos + this.offset);
      if (pos >= this.parser.sourceLength) break;
    }
    return found;
  }

  /** Reads the block at `from`. Inside another block, `terminator` is the pattern of that one's closer. */
  step(from: number, terminator?: string, supply: SupplyBlocks | null = null): Step {
    const { parser, offset } = this;
    const outer = { furthest: this.furthest, steppedBack: this.steppedBack, supply: this.supply };
    parser.pos = this.furthest = from - offset;
    this.steppedBack = false;
    this.supply = supply;
    try {
      const nodes = this.isInline ? parser.parseInlineRun() : parser.parseBlock(terminator);
      this.notePosition();
      parser.skipWhitespace();
      const overrun = this.steppedBack ? this.furthest + offset : null;
      return { nodes, shift: offset - from, to: parser.pos + offset, overrun };
    } finally {
      Object.assign(this, outer);
    }
  }

  private notePosition(): void {
    if (this.parser.pos < this.furthest) this.steppedBack = true;
    else this.furthest = this.parser.pos;
  }
}
