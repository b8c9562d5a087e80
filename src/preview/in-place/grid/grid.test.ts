// @vitest-environment jsdom
import { expect, test } from "vitest";
import { markedText, perform, viewOf } from "../../../../test/support/editing.js";
import { between, forAll, pick } from "../../../../test/support/random.js";
import { bootWithMarkup } from "../../../../test/support/tiddlywiki.js";
import { toggleTableSource } from "../../../editor/commands/tables/in-grid.js";
import { inPlace, tiddlywikiRenderer } from "../../../preview.js";

const $tw = bootWithMarkup([]);
const extension = inPlace({ renderer: tiddlywikiRenderer($tw) });
const open = (text, closers = true) => viewOf(text, { warnings: false, completion: false, closers }, extension);

const cellsOf = (view) =>
  [...view.contentDOM.querySelectorAll(".cm-tw-grid :is(td, th)")].map((cell) => cell.textContent);

test("a grid has the cells, spans and alignment that TiddlyWiki gives", { tags: "random" }, () => {
  const cell = pick(["a", " b", "c ", " d ", "!e", " !f ", "^g", ", h", "''i''", "&amp;", "", "<", ">", "~"]);
  const describe = (root) =>
    [...root.querySelectorAll("tr")].map((row) => [
      row.className,
      ...[...row.querySelectorAll("td, th")].map((each) =>
        [
          each.localName,
          each.textContent,
          each.colSpan,
          each.rowSpan,
          each.align,
          each.vAlign.replace("center", ""),
        ].join(),
      ),
    ]);
  forAll({ runs: 150 }, [between(1, 4, between(1, 4, cell))], (rows) => {
    const table = rows.map((cells) => `|${cells.join("|")}|`).join("\n");
    const view = open(`‸\n\n${table}`);
    const saved = new DOMParser().parseFromString(
      $tw.wiki.renderText("text/html", "text/vnd.tiddlywiki", table),
      "text/html",
    );
    expect(describe(view.contentDOM), table).toEqual(describe(saved));
    view.destroy();
  });
});

test.each([
  ["markup left open", "|''a|b|\n|c|‸d|"],
  ["a header below the body", "|a‸|\n|b|h"],
  ["a caption between rows", "|a‸|\n|b|c\n|d|"],
  ["too many rows", `|a‸|${"\n|b|".repeat(2000)}`],
])("a table with %s shows its source", (_, text) => {
  const view = open(text);
  expect(cellsOf(view)).toEqual([]);
  expect(view.contentDOM.textContent).toMatch(/^\|(''|)a\|/);
  view.destroy();
});

test("a command shows the source through edits, and goes back", () => {
  const view = open("|''a''|b‸|");
  toggleTableSource(view);
  perform(view, { type: "c" });
  expect(view.contentDOM.textContent).toBe("|''a''|bc|");
  toggleTableSource(view);
  expect(cellsOf(view)).toEqual(["a", "bc"]);
  view.destroy();
});

test.each(["''bold''", "[[a link]]", "`code`", "<<call>>", "<b>x</b>", "{{x}}"])(
  "the grid stays while %s is typed",
  (typed) => {
    for (const closers of [true, false]) {
      const view = open("|‸|b|[[c]]|\n|d|e|`f`|", closers);
      for (const key of typed) {
        perform(view, { type: key });
        expect(cellsOf(view), markedText(view.state)).toHaveLength(6);
      }
      expect(cellsOf(view)).toEqual([typed, "b", "c", "d", "e", "f"]);
      view.destroy();
    }
  },
);

test("markup that is left open shows the source once the cursor has gone", () => {
  const view = open("|a‸|b|\n\nc", false);
  perform(view, { type: "''" });
  expect(cellsOf(view)).toEqual(["a''", "b"]);
  view.dispatch({ selection: { anchor: view.state.doc.length } });
  expect(view.contentDOM.textContent).toBe("|a''|b|c");
  view.destroy();
});

test.each([
  ["‸", "|a|c|d|", [], ["a", "c", "d"]],
  ["|a|b|\n‸", "|c|d|", ["a", "b"], ["a", "b", "c", "d"]],
])("after %j, a row is typed by hand as source", (text, typed, during, after) => {
  const view = open(`${text}\n\nend`);
  for (const key of typed) {
    perform(view, { type: key });
    expect(cellsOf(view), markedText(view.state)).toEqual(during);
  }
  expect(markedText(view.state)).toBe(`${text.replace("‸", `${typed}‸`)}\n\nend`);
  view.dispatch({ selection: { anchor: view.state.doc.length } });
  expect(cellsOf(view)).toEqual(after);
  view.destroy();
});

test("the cursor rests only in a cell's text", () => {
  const table = "|^ !a |<|>| b|h";
  const view = open(`${table}\n\n‸`);
  const rests = new Set();
  for (let anchor = 0; anchor <= table.length; anchor++) {
    view.dispatch({ selection: { anchor }, userEvent: "select.pointer" });
    rests.add(markedText(view.state).trim());
  }
  expect([...rests]).toEqual(["|^ !‸a |<|>| b|h", "|^ !a‸ |<|>| b|h", "|^ !a |<|>| ‸b|h", "|^ !a |<|>| b‸|h"]);
  view.destroy();
});
