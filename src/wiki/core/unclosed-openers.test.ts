import fc from "fast-check";
import { expect, test } from "vitest";
import { about, forAll, joined, pick, template, texts } from "../../../test/support/random.js";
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

const expectSameTree = (text) => expect(treeOf(text, { rules })).toBe(treeOf(text));

const OPENERS = ["<a ", "<a b=", "<<a ", "{{{", "((", "(((a", "[[", "[[a|", "[img", "[img[", "[ext["];

test("in random texts, core's rules find the same when they skip unclosed openers", { tags: "random" }, () => {
  const openers = template`${pick(OPENERS)}${pick(["", " ", "a".repeat(20)])}`;
  forAll({ runs: 200 }, [texts(20), openers, fc.oneof(texts(1), texts(4), texts(20))], (before, opener, after) =>
    expectSameTree(before + opener.repeat(210) + after),
  );
});

test("a match that runs on into the unclosed openers holds their real text", () => {
  const text = `{{{a}}}.b${"{{{".repeat(300)}`;
  expectSameTree(text);
  expect(treeOf(text)).toContain('"b{{{{{{');
});

test("in random texts, definitions with no end are read the same", { tags: "random" }, () => {
  const lines = ["\\define a()\n", "\\procedure b(c) \r\n", "\\function d() e\n", "\\end\n", "\\end a\n", "f\n"];
  forAll({ runs: 200 }, [template`${joined(about(5, pick(lines)))}${texts(3)}`], expectSameTree);
});
