import type { RuleInfo, RuleType, WikiParser, WikiRuleClasses } from "./types.js";
import { skippingUnclosedOpeners } from "./unclosed-openers.js";

/** Lies before every position, so that the parser searches when it first needs the rule. */
export const NOT_SEARCHED = -1;

/** In place of core's `instantiateRules`, which has each rule search the text at once and drops those that find nothing. */
export function unsearchedRules(parser: WikiParser, classes: WikiRuleClasses, type: RuleType): RuleInfo[] {
  return Object.values(skippingUnclosedOpeners(classes)).map((Rule) => {
    const rule = new Rule(parser);
    rule.is = { [type]: true };
    rule.init(parser);
    return { rule, matchIndex: NOT_SEARCHED };
  });
}
