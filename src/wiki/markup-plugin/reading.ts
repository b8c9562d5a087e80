// The opt-in rules at work in one of TiddlyWiki's parsers.
//
// They change how paragraphs and inline runs end, which no single wikirule can. So once a text switches
// them on, they take over those two loops of that parser alone. Every other rule is still TiddlyWiki's or its plugin's.

import { MIDDLE_DOT } from "../../markup/chars.js";
import { readMarker, type Marker } from "../../markup/custom/marker.js";
import { INLINE_HOST, VERBATIM_ELEMENTS } from "../../markup/line-breaks.js";
import { markerEnd } from "../../markup/lists.js";
import { MAX_DEPTH, standardRules } from "../../markup/rule-names.js";
import type { RuleSet } from "../../markup/rule-set.js";
import type { ParseNode, WikiParser, WikiRule } from "../core/types.js";
import { BlockRules } from "./block-rules.js";
import { parseBlock } from "./blocks.js";
import { InlineRun } from "./inline-run.js";
import { StringSource } from "./string-source.js";

/** What the construct being read inherits from those around it. */
export interface Context {
  readonly rules: RuleSet;
  /** How many indents enclose it. */
  readonly level: number;
  readonly depth: number;
  /** Directly inside a table's rule. */
  readonly isCell: boolean;
  /** In a custom marker's blocks: the end strings that end a list there. */
  readonly endStrings: readonly string[];
}

/** Spelled out, because a spread would give contexts a second shape in V8. */
export function withRules({ level, depth, isCell, endStrings }: Context, rules: RuleSet): Context {
  return { rules, level, depth, isCell, endStrings };
}

/** What one rule has read. */
export interface Span {
  readonly rule: string;
  readonly from: number;
  readonly to: number;
}

/** The rules whose end the opt-in rules can move. */
const SPAN_RULES = new Set(["codeblock", "codeinline", "typedblock", "quoteblock"]);

/** Whether the closer of the enclosing construct stands at a position. */
export type Closes = (pos: number) => boolean;

const never: Closes = () => false;

const NO_END_STRINGS: readonly string[] = [];

const TABLE_ROW = /\|[^\n]*\|[fhck]?\r?(?:\n|$)/my;

const coreRules = new Set<string>(standardRules);

/**
 * Our state for one of core's parsers: the rules in force, the constructs that are open, and what the parse has met.
 */
export class Reading {
  readonly text: StringSource;
  readonly blockRules: BlockRules;
  context: Context;
  /** The calls of `amendRules` so far. */
  readonly amendments: [action: string, names: string[]][] = [];
  /** What the pragmas print above the text. */
  readonly printed: ParseNode[] = [];
  usedMarkers: Marker[] = [];
  /** If it is set, the spans of code, quotes and our pragmas are added to it. */
  spans: Span[] | null = null;
  /** How many pairs have held blocks. A paragraph cannot hold those. */
  blockPairs = 0;
  /** Where an end string last ended a list. The markers inside the one that it belongs to end there too. */
  cutAt = -1;
  lastStop = { source: "", stops: "", from: 0, found: -1 };
  /** Whether only the definitions are wanted, for an import. */
  isForDefinitions = false;
  private isInCharge = false;
  private readonly matchers = new Map<string, Closes>();

  constructor(
    readonly parser: WikiParser,
    rules: RuleSet,
    removed?: ReadonlyMap<number, string>,
  ) {
    this.text = new StringSource(parser, removed);
    this.blockRules = new BlockRules(parser);
    this.context = { rules, level: 0, depth: 0, isCell: false, endStrings: NO_END_STRINGS };
    this.setRules(rules);
  }

  get rules(): RuleSet {
    return this.context.rules;
  }

  get canNest(): boolean {
    return this.context.depth < MAX_DEPTH;
  }

  setRules(rules: RuleSet): void {
    this.context = withRules(this.context, rules);
    if (this.isInCharge || !(rules.isExtended || rules.on.custom)) return;
    this.isInCharge = true;
    const { parser } = this;
    parser.parseBlock = (terminator) => parseBlock(this, terminator);
    parser.parseInlineRunUnterminated = () => new InlineRun(this, null, INLINE_HOST).read().tree;
    parser.parseInlineRunTerminatedExtended = (terminator, options) => {
      const result = new InlineRun(this, terminator, INLINE_HOST).read();
      if (options?.eatTerminator && result.match) parser.pos += result.match[0].length;
      return result;
    };
  }

  /** Reads something one level further in. */
  within<T>(changes: Partial<Context>, read: () => T): T {
    const outer = this.context;
    this.context = {
      rules: changes.rules ?? outer.rules,
      level: changes.level ?? outer.level,
      depth: outer.depth + 1,
      isCell: !!changes.isCell,
      endStrings: changes.endStrings ?? NO_END_STRINGS,
    };
    const result = read();
    this.context = outer;
    return result;
  }

  /** Whether another plugin, or a writer's glyph, claims the text at `pos`. */
  isClaimed(pos: number): boolean {
    const info = this.blockRules.at(pos);
    return (!!info && !coreRules.has(info.rule.name)) || readMarker(this.text, this.rules, pos, true) !== null;
  }

  /** Whether a block other than a paragraph starts at `pos`, whatever its indentation. */
  startsBlock(pos: number): boolean {
    const { text, rules } = this;
    TABLE_ROW.lastIndex = pos;
    return (
      markerEnd(text, rules, pos) > pos ||
      (rules.on.dotparagraph && text.at(pos) === MIDDLE_DOT) ||
      (rules.on.table && TABLE_ROW.test(this.parser.source)) ||
      readMarker(text, rules, pos, true) !== null ||
      this.blockRules.at(pos) !== null
    );
  }

  /** Runs a rule of TiddlyWiki's or of a plugin's, which has matched at the parser's position. */
  runRule(rule: WikiRule): ParseNode[] {
    const { parser } = this;
    const { name } = rule;
    const start = parser.pos;
    let { rules } = this;
    if (name !== "quoteblock" && name !== "styleblock") rules = rules.without("indent");
    const tag = name === "html" ? rule.nextTag?.tag : undefined;
    if (tag) rules = VERBATIM_ELEMENTS.has(tag) ? rules.without("softbreak") : rules.inside(tag);
    else if (name === "table" || name === "hardlinebreaks") rules = rules.without("softbreak");
    const nodes = this.within({ rules, isCell: name === "table" }, () => rule.parse());
    if (this.spans && SPAN_RULES.has(name)) this.spans.push({ rule: name, from: start, to: parser.pos });
    if (nodes.length > 0) {
      nodes[0].start ??= start;
      nodes[nodes.length - 1].end ??= parser.pos;
    }
    for (const node of nodes) if (name !== "hardlinebreaks" || !node.rule) node.rule = name;
    return nodes;
  }

  /** Tests for a regular expression at a position. */
  matcher(source: string | undefined): Closes {
    if (!source) return never;
    let closes = this.matchers.get(source);
    if (!closes) {
      let sticky: RegExp | undefined;
      closes = (pos) => {
        (sticky ??= new RegExp(source, "my")).lastIndex = pos;
        return sticky.test(this.parser.source);
      };
      this.matchers.set(source, closes);
    }
    return closes;
  }
}
