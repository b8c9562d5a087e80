import { expect, test } from "vitest";
import { EFFORT, Random } from "../../../test/support/random.js";
import { checkShrinking } from "../../../test/support/shrink.js";
import { WIKITEXT, bootTiddlyWiki } from "../../../test/support/tiddlywiki.js";
import { skippingUnclosedOpeners } from "./unclosed-openers.js";

const { wiki, Wiki } = bootTiddlyWiki();
const stock = wiki.parseText(WIKITEXT, "");
const rules = {
  pragma: skippingUnclosedOpeners(stock.pragmaRuleClasses),
  block: skippingUnclosedOpeners(stock.blockRuleClasses),
  inline: skippingUnclosedOpeners(stock.inlineRuleClasses),
};
const treeOf = (text, options) => JSON.stringify(new Wiki.parsers[WIKITEXT](WIKITEXT, text, { wiki, ...options }).tree);

const OPENERS = ["<a ", "<a b=", "<<a ", "{{{", "((", "(((a", "[[", "[[a|", "[img", "[img[", "[ext["];

test("in random texts, core's rules find the same when they skip unclosed openers", { tags: "random" }, () => {
  for (let seed = 0; seed < 200 * EFFORT; seed++) {
    const random = new Random(seed);
    const opener = random.pick(OPENERS) + random.pick(["", " ", "a".repeat(20)]);
    const text = random.text(20) + opener.repeat(210) + random.text(random.pick([1, 4, 20]));
    checkShrinking(text, (each) => expect(treeOf(each, { rules })).toBe(treeOf(each)));
  }
});

test("a match that runs on into the unclosed openers holds their real text", () => {
  const text = `{{{a}}}.b${"{{{".repeat(300)}`;
  expect(treeOf(text, { rules })).toBe(treeOf(text));
  expect(treeOf(text)).toContain('"b{{{{{{');
});

test("in random texts, definitions with no end are read the same", { tags: "random" }, () => {
  const lines = ["\\define a()\n", "\\procedure b(c) \r\n", "\\function d() e\n", "\\end\n", "\\end a\n", "f\n"];
  for (let seed = 0; seed < 200 * EFFORT; seed++) {
    const random = new Random(seed);
    const text = Array.from({ length: 5 }, () => random.pick(lines)).join("") + random.text(3);
    expect(treeOf(text, { rules }), text).toBe(treeOf(text));
  }
});
