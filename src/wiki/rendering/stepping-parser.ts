// TiddlyWiki's own parser, stopped after the pragmas so that we can have it read one block at a time.

import { MATHS_RULE, allRules } from "../../markup/rule-names.js";
import { NOT_SEARCHED, unsearchedRules } from "../core/rule-instances.js";
import { WIKITEXT, type ParseNode, type RuleInfo, type TiddlyWiki, type WikiParser } from "../core/types.js";

const knownRules = new Set<string>(allRules.filter((name) => name !== MATHS_RULE));

const isForeign = ({ rule }: RuleInfo): boolean => !knownRules.has(rule.name);

/** One top-level block. Positions are those of the whole text. */
export interface Step {
  readonly nodes: ParseNode[];
  /** What to add to the positions in `nodes` to make them relative to the block. */
  readonly shift: number;
  /** Where the next block starts. */
  readonly to: number;
  /** If markup ran out of a table row, so that the parser stepped back: how far it had come. */
  readonly overrun: number | null;
}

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

  /** `rules` are read as if the text began with `\rules use`. */
  constructor($tw: TiddlyWiki, text: string, rules: readonly string[]) {
    let slot: ParseNode[] = [];
    let onInlineRun: (() => void) | null = null;
    let inPragmas = false;
    const isPaused = (): boolean => !inPragmas && !onInlineRun;

    class Paused extends $tw.Wiki.parsers[WIKITEXT] {
      override get steppedPrototype(): WikiParser {
        return $tw.Wiki.parsers[WIKITEXT].prototype;
      }

      /** The original drops the rules that do not match, but we go on to other texts. */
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
    for (const info of [...parser.blockRules, ...parser.inlineRules]) info.matchIndex = NOT_SEARCHED;
  }

  nextMatch(rules: readonly RuleInfo[], pos: number): number {
    return (this.parser.findNextMatch(rules, pos - this.offset)?.matchIndex ?? Infinity) + this.offset;
  }

  step(from: number): Step {
    const { parser, offset } = this;
    parser.pos = this.furthest = from - offset;
    this.steppedBack = false;
    const nodes = this.isInline ? parser.parseInlineRun() : parser.parseBlock();
    this.notePosition();
    parser.skipWhitespace();
    const overrun = this.steppedBack ? this.furthest + offset : null;
    return { nodes, shift: offset - from, to: parser.pos + offset, overrun };
  }

  private notePosition(): void {
    if (this.parser.pos < this.furthest) this.steppedBack = true;
    else this.furthest = this.parser.pos;
  }
}
