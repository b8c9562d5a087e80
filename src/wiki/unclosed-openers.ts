// Some of core's rules search from each opener to the end of the text, which takes minutes on thousands of unclosed ones.
// An opener that no closer follows can start no match, so those rules search a copy in which such openers are blanked out.

import type { WikiParser, WikiRuleClasses } from "./types.js";

/** Fewer than this cost less than the copy. */
const MANY = 20;

const LONG_LINE = /^.{500,}/gm;

type Blank = (source: string) => string;

function afterLast(closer: string, opener: string): Blank {
  return (source) => {
    // `includes` is the quicker by far where there is none.
    const last = source.includes(closer) ? source.lastIndexOf(closer) + closer.length : 0;
    const parts = source.slice(last).split(opener);
    return parts.length > MANY ? source.slice(0, last) + parts.join("_".repeat(opener.length)) : source;
  };
}

const macroCalls = afterLast(">>", "<<");
const filters = afterLast("}}", "{{{");

/** By the name of the rule. Core's other rules give up soon enough. */
const blanks: Record<string, Blank> = {
  html: afterLast(">", "<"),
  macrocallblock: macroCalls,
  macrocallinline: macroCalls,
  filteredtranscludeblock: filters,
  filteredtranscludeinline: filters,
  mvvdisplayinline: afterLast("))", "(("),
  image: afterLast("]]", "[img"),
  prettyextlink: afterLast("]]", "[ext["),
  prettylink: (source) => source.replace(LONG_LINE, afterLast("]]", "[[")),
};

function skipping(Rule: WikiRuleClasses[string], blank: Blank): WikiRuleClasses[string] {
  return class extends Rule {
    declare readonly parser: WikiParser;
    /** The pane turns one parser to several texts. */
    private seen = "";
    private blanked: string | null = null;

    override findNextMatch(from: number): number | undefined {
      const { parser } = this;
      const { source } = parser;
      if (source !== this.seen) {
        const blanked = blank(source);
        this.blanked = blanked === source ? null : blanked;
      }
      this.seen = source;
      if (this.blanked === null) return super.findNextMatch(from);

      parser.source = this.blanked;
      let found;
      try {
        found = super.findNextMatch(from);
      } finally {
        parser.source = source;
      }
      // The rule keeps its match, which must be of the real text.
      return found === undefined ? found : super.findNextMatch(found);
    }
  };
}

const made = new WeakMap<WikiRuleClasses, WikiRuleClasses>();

/** Rules that find the same as `classes`. */
export function skippingUnclosedOpeners(classes: WikiRuleClasses): WikiRuleClasses {
  let rules = made.get(classes);
  if (!rules) {
    rules = { ...classes };
    for (const [name, blank] of Object.entries(blanks)) if (classes[name]) rules[name] = skipping(classes[name], blank);
    made.set(classes, rules);
  }
  return rules;
}
