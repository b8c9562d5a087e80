/** The rules of TiddlyWiki's core, by the names that `\rules` uses. */
// prettier-ignore
export const standardRules = [
  "fnprocdef", "import", "macrodef", "parameters", "parsermode", "rules", "whitespace",
  "codeblock", "commentblock", "filteredtranscludeblock", "heading", "horizrule", "list", "macrocallblock",
  "quoteblock", "styleblock", "table", "transcludeblock", "typedblock", "conditional", "html",
  "bold", "italic", "strikethrough", "subscript", "superscript", "underscore",
  "codeinline", "commentinline", "dash", "entity", "extlink", "filteredtranscludeinline", "hardlinebreaks",
  "image", "macrocallinline", "mvvdisplayinline", "prettyextlink", "prettylink", "styleinline", "syslink",
  "transcludeinline", "wikilink", "wikilinkprefix",
] as const;

/** The rules that `extended` stands for. The list is fixed for all releases. */
export const extendedRules = [
  "softbreak",
  "listblocks",
  "dashlist",
  "listclass",
  "indent",
  "dotparagraph",
  "contain",
] as const;

/** Rules that are off until a text or its host switches them on. */
export const optInRules = [...extendedRules, "custom"] as const;

/** The parts of `custom`: its pragmas, its block markers and its pairs. `\rules` can remove each. */
export const customParts = ["custompragma", "ticktext", "tickinline"] as const;

/** The rule of the KaTeX plugin. The grammar reads it where the host names it. */
export const MATHS_RULE = "latex-parser";

/** From TiddlyWiki 5.5 on, a fence's closer may stand directly below its opener. Only a host can name this. */
export const EMPTY_FENCE_RULE = "emptyfence";

/** The name of every rule that a `RuleSet` can switch on or off, TiddlyWiki's and ours. */
export const allRules = [...standardRules, ...optInRules, ...customParts, MATHS_RULE, EMPTY_FENCE_RULE] as const;

/** The name of a single rule. A group such as `extended` is not one. */
export type RuleName = (typeof allRules)[number];

const groups = new Map<string, readonly string[]>([
  ["extended", extendedRules],
  ["custom", ["custom", ...customParts]],
]);

/** Replaces each group name with the rules that it stands for. */
export function expandRuleNames(names: readonly string[]): string[] {
  return names.flatMap((name) => groups.get(name) ?? name);
}

/** Past this many open constructs, markup that would open another reads as text. */
export const MAX_DEPTH = 200;
