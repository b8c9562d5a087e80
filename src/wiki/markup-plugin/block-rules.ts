// Core asks every block rule for its next match, which has each of them search the whole text. We ask only those that can start here.

import type { RuleInfo, WikiParser } from "../core/types.js";

/** Lists and headings are left out, because plugins replace those rules to give them other marks. */
const FIRST_CHARACTERS = new Map([
  ...["html", "macrocallblock", "quoteblock", "commentblock", "conditional"].map((name) => [name, "<"] as const),
  ["transcludeblock", "{"],
  ["filteredtranscludeblock", "{"],
  ["codeblock", "`"],
  ["typedblock", "$"],
  ["styleblock", "@"],
  ["horizrule", "-"],
  ["table", "|"],
]);

const MARKS = [...new Set(FIRST_CHARACTERS.values())].join("");

/** Finds the block rule that matches at a position, among those of a parser that can start with the character there. */
export class BlockRules {
  /** By one more than the index in `MARKS`. */
  private candidates: RuleInfo[][] = [];
  private ruleCount = 0;

  constructor(private readonly parser: WikiParser) {}

  /** The rule of TiddlyWiki's or of a plugin's that starts a block at `pos`. */
  at(pos: number): RuleInfo | null {
    const { parser } = this;
    const { blockRules } = parser;
    // A pragma can take rules away.
    if (blockRules.length !== this.ruleCount) [this.candidates, this.ruleCount] = [[], blockRules.length];
    const first = parser.source[pos];
    const rules = (this.candidates[MARKS.indexOf(first) + 1] ??= blockRules.filter(
      ({ rule }) => (FIRST_CHARACTERS.get(rule.name) ?? first) === first,
    ));
    const info = parser.findNextMatch(rules, pos);
    return info?.matchIndex === pos ? info : null;
  }
}
