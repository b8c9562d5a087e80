import { readFileSync } from "node:fs";
import { GFM, parser as markdownParser } from "@lezer/markdown";
import { expect, test } from "vitest";
import { filterParser } from "./filter.js";
import { parser } from "./parser.js";
import { childWith, childrenWith, closest, is, markdownRoles, roleOf, shownChild } from "./roles.js";

const markdown = markdownParser.configure([GFM, { props: [markdownRoles] }]);

test("each name in the tables is a node's", () => {
  const names = [parser, filterParser, markdown].flatMap(({ nodeSet }) => nodeSet.types.map(({ name }) => name));
  const source = readFileSync("src/syntax/roles.ts", "utf8");
  const keys = [...source.matchAll(/^ {2}"?([A-Z][\w ]*)"?:/gm)].flatMap(([, key]) => key.split(" "));
  expect(keys.length).toBeGreaterThan(100);
  expect(keys.filter((key) => !names.includes(key))).toEqual(["Block"]);
});

test("a node has the roles of all its rows, and of its group", () => {
  const [block, paragraph] = childrenWith(parser.parse("<<a>>\n\nb <<c>>").topNode, "block");
  const inline = childWith(paragraph, "call");
  expect([block, inline].map((call) => [is(call, "call"), is(call, "atom"), is(call, "block")])).toEqual([
    [true, true, true],
    [true, true, false],
  ]);
});

test("roles have values, and lead to a node's relatives", () => {
  const label = parser.parse("* ''[[a|b]]''").resolve(6, 1);
  expect(roleOf(closest(label, "emphasis"), "style")?.tag).toBe("strong");
  expect(shownChild(label.parent!)?.from).toBe(6);
  expect(closest(label, "table")).toBeNull();
});

test.each([parser, markdown])("one question serves wikitext and Markdown: %#", (language) => {
  const item = closest(language.parse("* a `b`").resolve(5, 1), "item");
  expect(childWith(item, "marker")?.to).toBe(1);
});
