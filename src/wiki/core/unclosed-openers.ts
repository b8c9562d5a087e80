// Some of core's rules search from each opener to the end of the text, which takes quadratic time on unclosed ones.
// An opener that no closer follows can start no match, so those rules search a copy in which such openers are blanked out.

import type { ParseNode, WikiParser, WikiRuleClasses } from "./types.js";

/** Ordinary texts have a few dozen, such as the `<<<` of quotes. Those cost less than the copy. */
const MANY = 200;

const LONG_LINE = 2000;

type Blank = (source: string) => string;

function hasMany(source: string, opener: string, from: number): boolean {
  for (let count = 0; count < MANY; count++) if (!(from = source.indexOf(opener, from) + 1)) return false;
  return true;
}

function afterLast(closer: string, opener: string): Blank {
  return (source) => {
    // `includes` is the quicker by far where there is none.
    const last = source.includes(closer) ? source.lastIndexOf(closer) + 1 : 0;
    if (!hasMany(source, opener, last)) return source;
    return source.slice(0, last) + source.slice(last).replaceAll(opener, "_".repeat(opener.length));
  };
}

function inLongLines(blank: Blank): Blank {
  return (source) => {
    let blanked = "";
    let done = 0;
    // Each long line holds one of these points.
    for (let point = LONG_LINE; point < source.length; point += LONG_LINE) {
      const from = source.lastIndexOf("\n", point - 1) + 1;
      const to = source.indexOf("\n", point) + 1 || source.length;
      const line = source.slice(from, to);
      const changed = line.length < LONG_LINE ? line : blank(line);
      if (changed !== line) [blanked, done] = [blanked + source.slice(done, from) + changed, to];
      point = Math.max(point, to);
    }
    return blanked + source.slice(done);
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
  prettylink: inLongLines(afterLast("]]", "[[")),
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

const DEFINITION_RULES = ["macrodef", "fnprocdef"];

/** A definition whose first line is bare searches to the end of the text for its `\end`. If none follows, it gets no text to search. */
function skippingMissingEnd(Rule: WikiRuleClasses[string]): WikiRuleClasses[string] {
  return class extends Rule {
    declare readonly parser: WikiParser;
    declare readonly match: RegExpExecArray;
    private seen = "";
    private lastEnd = -1;

    override parse(): ParseNode[] {
      const { parser, match } = this;
      const { source } = parser;
      if (source !== this.seen) [this.seen, this.lastEnd] = [source, source.lastIndexOf("\\end")];
      if (this.lastEnd > match.index || !match[0].endsWith("\n")) return super.parse();
      parser.source = "";
      try {
        return super.parse();
      } finally {
        parser.source = source;
      }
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
    for (const name of DEFINITION_RULES) if (classes[name]) rules[name] = skippingMissingEnd(classes[name]);
    made.set(classes, rules);
  }
  return rules;
}
