import { expandRuleNames, optInRules } from "../markup/rule-names.js";
import { hashText } from "./hash.js";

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

const allRules = [...standardRules, ...optInRules] as const;

export type RuleName = (typeof allRules)[number];

const isOptIn = (name: string): boolean => (optInRules as readonly string[]).includes(name);

/** The rules in force at some point in a text. Immutable. */
export class RuleSet {
  readonly on: Readonly<Record<RuleName, boolean>>;
  readonly hash: number;

  private constructor(isOn: (name: RuleName) => boolean) {
    this.on = Object.fromEntries(allRules.map((name) => [name, isOn(name)])) as Record<RuleName, boolean>;
    this.hash = hashText(allRules.filter(isOn).join(" "));
  }

  /** TiddlyWiki's default rules, and those named. A name after `-` is switched off. */
  static of(names: readonly string[] = []): RuleSet {
    const named = expandRuleNames(names);
    const isDefault = (name: RuleName): boolean => !isOptIn(name) && name !== "wikilink";
    return new RuleSet((name) => (isDefault(name) || named.includes(name)) && !named.includes(`-${name}`));
  }

  /** The rules after `\rules action names…`. An unknown action changes nothing. */
  amend(action: string, names: readonly string[]): RuleSet {
    const named = expandRuleNames(names);
    switch (action) {
      case "only":
        return new RuleSet((name) => this.on[name] && named.includes(name));
      case "except":
        return new RuleSet((name) => this.on[name] && !named.includes(name));
      case "use":
        return new RuleSet((name) => this.on[name] || (isOptIn(name) && named.includes(name)));
      default:
        return this;
    }
  }

  /** Opt-in rules never reach the body of a definition. */
  withoutOptIns(): RuleSet {
    return this.amend("except", optInRules);
  }
}
