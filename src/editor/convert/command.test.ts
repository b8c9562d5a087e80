import { history, undo, undoDepth } from "@codemirror/commands";
import { expect, test } from "vitest";
import cases from "../../../test/fixtures/extended.json";
import { run, stateOf } from "../../../test/support/editing.js";
import { EFFORT, Random, extendedFragments } from "../../../test/support/random.js";
import { shrink } from "../../../test/support/shrink.js";
import { WIKITEXT, bootTiddlyWiki, bootWithMarkup, corpus } from "../../../test/support/tiddlywiki.js";
import { convertToStandard } from "./command.js";

const [stock, extended] = [bootTiddlyWiki().wiki, bootWithMarkup().wiki];
const convert = (text) => run(convertToStandard, stateOf(`‸${text}`, { rules: ["extended"] })).doc.toString();
const renderings = (text) => [
  stock.renderText("text/html", WIKITEXT, convert(text)),
  extended.renderText("text/html", WIKITEXT, `\\rules use extended\n${text}`),
];

function check(text) {
  const differs = (each) => new Set(renderings(each)).size > 1;
  if (!differs(text)) return;
  const small = shrink(text, differs);
  const [converted, original] = renderings(small);
  expect(converted, JSON.stringify([small, convert(small)])).toBe(original);
}

test.each(cases)("stock TiddlyWiki shows the same: $name", ({ text, html }) => {
  expect(stock.renderText("text/html", WIKITEXT, convert(text))).toBe(html);
});

test("stock TiddlyWiki shows the same for random texts", () => {
  const fragments = [
    ...extendedFragments.filter((fragment) => !fragment.includes("\r")),
    "word",
    "word ",
    " ",
    "\n",
    "\n\n",
    "[[link]]",
    "<b>",
    "</b>",
    "a <b ",
    "http://a.b",
  ];
  for (let seed = 0; seed < 1500 * EFFORT; seed++) {
    const random = new Random(seed);
    check(Array.from({ length: random.below(25) }, () => random.pick(fragments)).join(""));
  }
});

test("stock TiddlyWiki shows the same for the documentation, read as extended", () => {
  // Leaves out the pages that show the time, or that list the wiki's modules and tiddlers.
  const pages = corpus().filter(
    ({ path, text }) => path.startsWith("editions/tw5.com/") && !/\bnow\b|filter|\{\{|<</i.test(text),
  );
  expect(pages.length).toBeGreaterThan(200);
  for (const { text } of pages) check(text.replaceAll("\r", ""));
});

test.each([
  ["- a\n\t- b\n\t\tc", "* a\n** b<br>c"],
  ["# a\n\n\tb\n# c", "# <p>a</p><p>b</p>\n# c"],
  ["\\rules use extended\n''a\n\nb  \nc", "''a''\n\nb<br>c"],
  ["\\rules use indent custom\n\ta", '\\rules use custom\n<div class="tw-indent">\n\na\n\n</div>'],
  ["*  a <b\n\n\t**.c b", "*  a <b\n\n\t**.c b"],
])("%j becomes %j", (text, converted) => expect(convert(text)).toBe(converted));

test("it is one undo step", () => {
  const text = "- a\n\tb\n\n\t\tc\n\n''d";
  const converted = run(convertToStandard, stateOf(`‸${text}`, { rules: ["extended"] }, history()));
  expect(undoDepth(converted)).toBe(1);
  expect(run(undo, converted).doc.toString()).toBe(text);
});
