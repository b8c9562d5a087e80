import { history, undo, undoDepth } from "@codemirror/commands";
import { expect, test } from "vitest";
import cases from "../../../test/fixtures/extended.json";
import { run, stateOf } from "../../../test/support/editing.js";
import { between, editorTexts, extendedFragments, forAll, joined, pick } from "../../../test/support/random.js";
import { WIKITEXT, bootTiddlyWiki, bootWithMarkup, corpus, htmlOf } from "../../../test/support/tiddlywiki.js";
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

function expectSameHtml(text, converted = convert(text)) {
  expect(stock.renderText("text/html", WIKITEXT, converted), JSON.stringify([text, converted])).toBe(
    extended.renderText("text/html", WIKITEXT, `\\rules use extended\n${text}`),
  );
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
  forAll({ runs: 1500 }, [joined(between(0, 24, pick(fragments)))], (text) => expectSameHtml(text));
});

test("stock TiddlyWiki shows the same for the documentation, read as extended", { tags: "slow" }, () => {
  // Leaves out the pages that show the time, or that list the wiki's modules and tiddlers.
  const pages = corpus().filter(
    ({ path, text }) => path.startsWith("editions/tw5.com/") && !/\bnow\b|filter|\{\{|<</i.test(text),
  );
  expect(pages.length).toBeGreaterThan(200);
  for (const { text } of pages) expectSameHtml(text.replaceAll("\r", ""));
});

test.each([
  ["- a\n\t- b\n\t\tc", "* a\n** b<br>c"],
  ["# a\n\n\tb\n# c", "# <p>a</p><p>b</p>\n# c"],
  ["\\rules use extended\n''a\n\nb  \nc", "''a''\n\nb<br>c"],
  ["\\rules use indent custom\n\ta", '\\rules use custom\n<div class="tw-indent">\n\na\n\n</div>'],
  ["*  a <b\n\n\t**.c b", "*  a <b\n\n\t**.c b"],
])("%j becomes %j", (text, converted) => expect(convert(text)).toBe(converted));

test.each([
  "* \n\t@@.c\n\t''\n\t@@.c",
  "* \n\t<<<\n\t@@.c a\n\t<<<",
  "; \n\t<<<\n\ta\n\t```\n\t<<<",
  "<ul>\n\t\n·\n\t|a|b|",
  "* \n\t@@.c\n\t@@  \n",
  "<ul>\n\t\n\t@@.c\n·.c ",
  "@@color:red;.a\nb\n\n·.c d\n\ne\n\n@@",
  "<ul>\n\t\n\t@@.c@@.c \n\n\t",
])("stock TiddlyWiki shows the same for the tangle %j", (text) => expectSameHtml(text));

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
  ["\n\t* \n  |~|", "would not look the same"],
  ["- item\n".repeat(300_000), "longer than 2 million"],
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
    forAll({ runs: 1500 }, [editorTexts(25, extendedFragments)], (text) => {
      const result = attempt(text, hosts[1]);
      outcomes[result.isDone ? "converted" : "refused"]++;
      const render = (rule, source) => htmlOf($tw, `\\rules use ${rule}\n${source}`);
      if (result.isDone) expect(render("standard", result.text), JSON.stringify(text)).toBe(render("extended", text));
      else expect(result).toEqual({ isDone: false, text, notice: expect.stringContaining("Nothing was converted") });
    });
    expect(outcomes.converted).toBeGreaterThan(outcomes.refused * 10);
  },
);
