import { TreeFragment } from "@lezer/common";
import { expect, test } from "vitest";
import { documentation } from "../../test/support/long-texts.js";
import { listNodes } from "../../test/support/verdict.js";
import { RuleSet } from "../markup/rule-set.js";
import { parser as tables } from "./generated/parser.js";
import { hasKnownInsides } from "./lezer-tuning.js";
import { WikitextParser, parser } from "./parser.js";

const untuned = new WikitextParser(tables, RuleSet.of());
const text = documentation(200_000);

test("the installed Lezer has the private parts that the tuning uses", () => {
  expect(hasKnownInsides(tables.startParse(""))).toBe(true);
});

test.each([[[]], [["extended", "custom"]]])("with the rules %j, Lezer's own steps give the same tree", (rules) => {
  const [ours, lezers] = [parser, untuned].map((each) => each.configure({ rules }).parse(text));
  expect(listNodes(ours)).toEqual(listNodes(lezers));
});

test("a parse stops soon after where it is told to, and the next goes on from there", () => {
  const parse = parser.startParse(text);
  while (parse.parsedPos < 50_000) parse.advance();
  const stop = parse.parsedPos;
  parse.stopAt(stop);
  let tree;
  while (!(tree = parse.advance()));
  expect(stop).toBeLessThan(60_000);
  expect(tree.length - stop).toBeLessThan(2000);
  expect(listNodes(parser.parse(text, TreeFragment.addTree(tree, [], true)))).toEqual(listNodes(untuned.parse(text)));
});
