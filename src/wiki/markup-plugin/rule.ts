// The wikirule. It reads the pragmas of Custom Markup, and its `init` is where each new parser meets the opt-in rules.

import { BACKSLASH } from "../../markup/chars.js";
import type { Definition } from "../../markup/custom/definitions.js";
import { applyCustomPragma, readCustomPragma } from "../../markup/custom/pragma.js";
import { RuleSet } from "../../markup/rule-set.js";
import { unsearchedRules } from "../core/rule-instances.js";
import { WIKITEXT, markupIndexOf, type ParseNode, type Tiddler, type Wiki, type WikiParser } from "../core/types.js";
import { describeDefinitions } from "./custom-nodes.js";
import { DefinitionCache } from "./definition-cache.js";
import { append } from "./nodes.js";
import { isForeignParser, originalRuleNames, rivalBreakRules } from "./other-plugins.js";
import { Reading, type Span } from "./reading.js";
import { markupOf } from "../core/switches.js";

const NOT_SPACE = /\S/g;
const PRAGMAS_FIRST = /^\s*(?:\\|<!--)/;
const SWITCH = /\\(?:rules\s+use|(?:import|debug)?custom)/;

const maySwitch = (text: string): boolean => PRAGMAS_FIRST.test(text) && SWITCH.test(text);

/** How to set up the next parser of this `text`. Core's `parseText` drops any option that it does not know, so none reaches a rule. */
let upcoming: { text: unknown; prepare(parser: WikiParser): void } | null = null;

function withUpcoming<T>(text: unknown, prepare: (parser: WikiParser) => void, parse: () => T): T {
  const outer = upcoming;
  upcoming = { text, prepare };
  try {
    return parse();
  } finally {
    upcoming = outer;
  }
}

/** Runs `parse`, in which the tiddler's own text is read with its switches. */
export function withMarkupOf<T>(wiki: Wiki, tiddler: Tiddler | null | undefined, parse: () => T): T {
  const names = markupOf(wiki, tiddler);
  if (names.length === 0) return parse();
  return withUpcoming(tiddler?.fields.text, (parser) => parser.amendRules("use", names), parse);
}

/** What the pragmas of a text define and import. */
export function definitionsIn(wiki: Wiki, text: string): readonly Definition[] {
  const pragmasOnly = (parser: WikiParser): void => {
    readingOf(parser).isForDefinitions = true;
    parser.amendRules("use", ["custom"]);
  };
  return readingOf(withUpcoming(text, pragmasOnly, () => wiki.parseText(WIKITEXT, text))).rules.definitions.local;
}

/** The wiki's indexer of custom definitions, which reads them with our rule. Core gives it only the wiki. */
export class DefinitionIndex extends DefinitionCache {
  constructor(wiki: Wiki) {
    super(wiki, definitionsIn);
  }
}

/** Where a text has code and the like, if it switches an opt-in rule on. `tiddler` is the one whose text it is. */
export function spansIn(wiki: Wiki, text: string, tiddler?: Tiddler): Span[] {
  const names = markupOf(wiki, tiddler);
  if (names.length === 0 && !maySwitch(text)) return [];
  const spans: Span[] = [];
  const recordSpans = (parser: WikiParser): void => {
    readingOf(parser).spans = spans;
    if (names.length > 0) parser.amendRules("use", names);
  };
  withUpcoming(text, recordSpans, () => wiki.parseText(WIKITEXT, text));
  return spans;
}

const readings = new WeakMap<WikiParser, Reading>();
const startingRules = new WeakMap<Wiki, RuleSet>();

/** Our state for one of core's parsers. It is made at the first call, with the wiki's starting rules. */
export function readingOf(parser: WikiParser): Reading {
  const reading = readings.get(parser) ?? new Reading(parser, startingRulesOf(parser));
  readings.set(parser, reading);
  return reading;
}

function startingRulesOf({ wiki, blockRuleClasses }: WikiParser): RuleSet {
  let rules = startingRules.get(wiki);
  if (!rules) {
    const switchedOff = ["list", "table"].filter((name) => !blockRuleClasses?.[name]).map((name) => `-${name}`);
    rules = RuleSet.of(switchedOff, markupIndexOf(wiki) ?? new DefinitionIndex(wiki));
    startingRules.set(wiki, rules);
  }
  return rules.afresh();
}

function removeRules(parser: WikiParser, action: string, names: string[]): void {
  readingOf(parser).amendments.push([action, names]);
  Object.getPrototypeOf(parser).amendRules.call(parser, action, names);
}

function amendRules(this: WikiParser, action: string, names: string[] = []): void {
  const reading = readingOf(this);
  reading.setRules(reading.rules.amend(action, names));
  if (action === "only" && names.includes("custom")) removeRules(this, action, [...names, rule.name]);
  else if (action !== "use") removeRules(this, action, names);
  else if (reading.rules.on.custom && originalRuleNames().length > 0) removeRules(this, "except", originalRuleNames());
}

/** Has the parser call `prepare` before its pragmas, and apply after them what they switched on. Only a parser that may use our rules gets this. */
function surroundPragmas(parser: WikiParser, prepare?: (parser: WikiParser) => void): void {
  parser.parsePragmas = () => {
    prepare?.(parser);
    const branch: ParseNode[] = Object.getPrototypeOf(parser).parsePragmas.call(parser);
    const { printed, rules, isForDefinitions } = readingOf(parser);
    // Definitions stand among the pragmas, so the rest of the text need not be read.
    if (isForDefinitions) parser.pos = parser.sourceLength;
    append(branch, printed);
    removeRules(parser, "except", rivalBreakRules(rules));
    return branch;
  };
}

/** The module that core makes a rule of, for each parser. */
export const rule = {
  name: "custompragma",
  types: { pragma: true },

  init(this: { parser: WikiParser }, parser: WikiParser): void {
    this.parser = parser;
    if (isForeignParser(parser)) return;
    parser.amendRules = amendRules;
    const prepare = upcoming?.text === parser.source ? upcoming.prepare : undefined;
    if (prepare) upcoming = null;
    if (!prepare && !maySwitch(parser.source)) return;
    surroundPragmas(parser, prepare);
    // The block and inline rules are made next.
    parser.instantiateRules = (classes, type) => unsearchedRules(parser, classes, type);
  },

  /**
   * Pragmas come one after another, so this looks only at the next text. If that is no pragma of ours, it answers with
   * the position just after, which the parser will have passed by the next pragma. That makes the parser ask again.
   */
  findNextMatch(this: { parser: WikiParser }, from: number): number | undefined {
    const { parser } = this;
    if (parser.amendRules !== amendRules && isForeignParser(parser)) return undefined;
    NOT_SPACE.lastIndex = from;
    if (!NOT_SPACE.test(parser.source)) return undefined;
    const pos = NOT_SPACE.lastIndex - 1;
    // The switches come after the parser's first question.
    if (!parser.inlineRules) return -1;
    if (parser.source.charCodeAt(pos) !== BACKSLASH) return pos + 1;
    const { text, rules } = readingOf(parser);
    // Where the original plugin is installed, a text is its own unless it asks for our rule by name.
    const isOurs = rules.on.custom || originalRuleNames().length === 0;
    return isOurs && readCustomPragma(text, rules, pos) ? pos : pos + 1;
  },

  parse(this: { parser: WikiParser }): ParseNode[] {
    const { parser } = this;
    const reading = readingOf(parser);
    const pragma = readCustomPragma(reading.text, reading.rules, parser.pos);
    if (!pragma) throw new Error("tiddlymirror: the pragma that matched is gone.");
    reading.setRules(applyCustomPragma(reading.rules, pragma));
    if (pragma.kind === "debug" && !reading.isForDefinitions)
      append(reading.printed, describeDefinitions(reading.rules, pragma.argument));
    reading.spans?.push({ rule: rule.name, from: parser.pos, to: pragma.end });
    parser.pos = pragma.end;
    return [];
  },
};
