// What our rules leave to other plugins, and what they take from them.

import type { RuleSet } from "../../markup/rule-set.js";
import { coreModule } from "../core/modules.js";
import { WIKITEXT, type WikiParser, type WikiParserClass } from "../core/types.js";

/** The loops of a parser: those that the opt-in rules replace, and those that lead to them. */
const LOOPS = [
  ...(["parsePragmas", "parseBlocks", "parseBlock"] as const),
  ...(["parseInlineRun", "parseInlineRunTerminated", "parseInlineRunUnterminated"] as const),
  "parseInlineRunTerminatedExtended" as const,
];

let coreParser: WikiParser | undefined;

/** Whether a plugin has given this parser loops of its own, as Relink and Uglify do. It then wants no parse nodes of ours. */
export function isForeignParser(parser: WikiParser): boolean {
  const core = (coreParser ??= coreModule<Record<string, WikiParserClass>>("parsers/wikiparser/wikiparser")[WIKITEXT]
    .prototype);
  const prototype = parser.steppedPrototype ?? Object.getPrototypeOf(parser);
  return prototype !== core && LOOPS.some((name) => prototype[name] !== core[name]);
}

let originalRules: string[] | undefined;

/** The names of the rules of wikilabs' Custom Markup plugin, if that is installed. */
export function originalRuleNames(): string[] {
  return (originalRules ??= Object.entries($tw.modules.types.wikirule)
    .filter(([title]) => title.startsWith("$:/plugins/wikilabs/custom-markup/"))
    .flatMap(([, { exports }]) => exports?.name ?? []));
}

/** The rule of the space-space-newline plugin, if ours for the same marks is on. */
export const rivalBreakRules = ({ on }: RuleSet): string[] => (on.softbreak ? ["ssnl"] : []);
