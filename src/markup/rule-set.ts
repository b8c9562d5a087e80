import { Definitions, type Definition, type DefinitionSource } from "./custom/definitions.js";
import { contentOf, type Content } from "./element-content.js";
import { hashText, mix } from "./hash.js";
import {
  EMPTY_FENCE_RULE,
  MATHS_RULE,
  allRules,
  customParts,
  expandRuleNames,
  extendedRules,
  optInRules,
  type RuleName,
} from "./rule-names.js";

const optIns = new Set<string>(optInRules);
const offByDefault = new Set<string>([...optInRules, "wikilink", MATHS_RULE, EMPTY_FENCE_RULE]);
const usable = new Set<string>([...optInRules, ...customParts]);

interface Switches {
  readonly on: Readonly<Record<RuleName, boolean>>;
  readonly isExtended: boolean;
  readonly hash: number;
}

/** Making these anew would be a good part of the parse of a short tiddler. */
const knownSwitches = new Map<string, Switches>();
const MAX_KNOWN = 200;

function switches(isOn: (name: RuleName) => boolean, isExtended = extendedRules.some(isOn)): Switches {
  let key = isExtended ? "1" : "0";
  for (const name of allRules) key += isOn(name) ? "1" : "0";
  let known = knownSwitches.get(key);
  if (!known) {
    if (knownSwitches.size >= MAX_KNOWN) knownSwitches.clear();
    const on = Object.fromEntries(allRules.map((name) => [name, isOn(name)])) as Switches["on"];
    knownSwitches.set(key, (known = { on, isExtended, hash: hashText(key) }));
  }
  return known;
}

/** The rules and the custom definitions in force at some point in a text. Immutable. */
export class RuleSet {
  readonly on: Switches["on"];
  /** Whether the text has any extended rule on, even one that this place suspends. */
  readonly isExtended: boolean;
  private fullHash?: number;
  private standard?: RuleSet;
  private readonly suspended: Partial<Record<RuleName, RuleSet>> = {};
  private readonly byContent: Partial<Record<Content, RuleSet>> = {};

  private constructor(
    private readonly switches: Switches,
    readonly definitions: Definitions,
    /** What the element around this point can hold. It is followed only while `softbreak` is on. */
    readonly content: Content = "text",
  ) {
    this.on = switches.on;
    this.isExtended = switches.isExtended;
  }

  get hash(): number {
    return (this.fullHash ??= mix(
      mix(this.switches.hash, hashText(this.content)),
      this.on.custom ? this.definitions.hash : 0,
    ));
  }

  /** TiddlyWiki's default rules, and those named. A name after `-` is switched off. */
  static of(names: readonly string[] = [], source?: DefinitionSource): RuleSet {
    const named = expandRuleNames(names);
    const isOn = (name: RuleName): boolean =>
      (!offByDefault.has(name) || named.includes(name)) && !named.includes(`-${name}`);
    return new RuleSet(switches(isOn), new Definitions(source));
  }

  /** The rules after `\rules action names…`. An unknown action changes nothing. */
  amend(action: string, names: readonly string[]): RuleSet {
    const named = expandRuleNames(names);
    const { on } = this;
    switch (action) {
      case "only":
        if (customParts.some((part) => named.includes(part))) named.push("custom");
        named.push(EMPTY_FENCE_RULE);
        return this.where((name) => on[name] && named.includes(name));
      case "except":
        return this.where((name) => on[name] && !named.includes(name));
      case "use":
        return this.where((name) => on[name] || (usable.has(name) && named.includes(name)));
      default:
        return this;
    }
  }

  /** The rules after a pragma that defines or imports markers, which switches `custom` on. */
  define(added: readonly Definition[]): RuleSet {
    const definitions = this.definitions.with(added);
    return new RuleSet(
      this.on.custom ? this.switches : switches((name) => this.on[name] || name === "custom"),
      definitions,
    );
  }

  /** These rules at the top of a text, with the global definitions as they are by then. */
  afresh(): RuleSet {
    const { source } = this.definitions;
    return source ? new RuleSet(this.switches, new Definitions(source)) : this;
  }

  /** The rules inside a construct that suspends one, as a table does `softbreak`. */
  without(suspended: RuleName): RuleSet {
    if (!this.on[suspended]) return this;
    const isOn = (name: RuleName): boolean => this.on[name] && name !== suspended;
    return (this.suspended[suspended] ??= this.where(isOn, this.isExtended));
  }

  /** The rules inside an element or a widget. */
  inside(tag: string): RuleSet {
    if (!this.on.softbreak) return this;
    const content = contentOf(tag, this.content);
    if (content === this.content) return this;
    return (this.byContent[content] ??= new RuleSet(this.switches, this.definitions, content));
  }

  /** Opt-in rules never reach the body of a definition. */
  withoutOptIns(): RuleSet {
    if (!this.isExtended && !this.on.custom) return this;
    return (this.standard ??= this.where((name) => this.on[name] && !optIns.has(name)));
  }

  /** These definitions, under other switches. */
  private where(isOn: (name: RuleName) => boolean, isExtended?: boolean): RuleSet {
    return new RuleSet(switches(isOn, isExtended), this.definitions, this.content);
  }
}
