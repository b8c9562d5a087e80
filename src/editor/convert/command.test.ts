import { history, undo, undoDepth } from "@codemirror/commands";
import { expect, test } from "vitest";
import cases from "../../../test/fixtures/extended.json";
import { run, stateOf } from "../../../test/support/editing.js";
import { EFFORT, Random, extendedFragments } from "../../../test/support/random.js";
import { shrink } from "../../../test/support/shrink.js";
import { WIKITEXT, bootTiddlyWiki, bootWithMarkup, corpus } from "../../../test/support/tiddlywiki.js";
import { wikiHost } from "../../preview.js";
import { currentNotice } from "../commands/notice.js";
import { convertToStandard } from "./command.js";

const $tw = bootWithMarkup();
const [stock, extended] = [bootTiddlyWiki().wiki, $tw.wiki];
const hosts = [undefined, wikiHost($tw)];

function attempt(text, wiki) {
  let state = stateOf(`‸${text}`, { rules: ["extended"], wiki });
  const isDone = convertToStandard({ state, dispatch: (transaction) => (state = transaction.state) });
  return { isDone, text: state.doc.toString(), notice: state.field(currentNotice) };
}

/** Neither check may refuse. */
function convert(text) {
  const [alone, inWiki] = hosts.map((wiki) => attempt(text, wiki));
  expect([alone.notice, inWiki.notice], JSON.stringify(text)).toEqual(["", ""]);
  return inWiki.text;
}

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

test("stock TiddlyWiki shows the same for random texts", { tags: "random" }, () => {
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

test("stock TiddlyWiki shows the same for the documentation, read as extended", { tags: "slow" }, () => {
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

test.each([
  ["\\rules except html\na  \nb", "“html”"],
  ["\\rules only list listclass\n*..c a", "“styleblock”"],
  ["\\rules except html\n<%if [[a]match[b]] %>a  \nb<%endif%>", "“html”"],
  ["- item\n".repeat(1_300_000), "longer than 2 million"],
])("what cannot keep its meaning stays as it is, with the reason (%#)", (text, reason) => {
  for (const wiki of hosts) {
    const result = attempt(text, wiki);
    expect([result.isDone, result.text === text]).toEqual([false, true]);
    expect(result.notice).toContain(reason);
  }
});

test(
  "in a wiki, no tangle of marks in random texts is converted into something that looks different",
  { tags: "random" },
  () => {
    const outcomes = { converted: 0, refused: 0 };
    for (let seed = 0; seed < 1500 * EFFORT; seed++) {
      const text = new Random(seed, extendedFragments).text(25).replaceAll("\r", "");
      const result = attempt(text, hosts[1]);
      outcomes[result.isDone ? "converted" : "refused"]++;
      const render = (rule, source) => extended.renderText("text/html", WIKITEXT, `\\rules use ${rule}\n${source}`);
      if (result.isDone) expect(render("standard", result.text), JSON.stringify(text)).toBe(render("extended", text));
      else expect(result).toEqual({ isDone: false, text, notice: expect.stringContaining("Nothing was converted") });
    }
    expect(outcomes.refused).toBeGreaterThan(0);
    expect(outcomes.converted).toBeGreaterThan(outcomes.refused * 10);
  },
);
