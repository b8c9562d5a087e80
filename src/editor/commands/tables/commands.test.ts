// @vitest-environment jsdom
import { StateEffect } from "@codemirror/state";
import fc from "fast-check";
import { expect, test } from "vitest";
import { markedText, run, stateOf } from "../../../../test/support/editing.js";
import { about, below, forAll, pick, share } from "../../../../test/support/random.js";
import { WIKITEXT, bootWithMarkup } from "../../../../test/support/tiddlywiki.js";
import { currentNotice } from "../notice.js";
import { newTable, tableCommands } from "../../declared/tables.js";
import { showsAsGrid } from "./in-grid.js";

const { wiki } = bootWithMarkup();
const tableMenu = Object.fromEntries([newTable, ...tableCommands].map(({ name, run }) => [name, run]));
const after = (name, text, markup = "extended") => run(tableMenu[`table-${name}`], stateOf(text, { rules: [markup] }));

test.each([
  ["insert", "‸", "|!‸|!|!|h\n||||\n||||"],
  ["insert", "a‸b\nc", "ab\n\n|!‸|!|!|h\n||||\n||||\n\nc"],
  ["insert", "# a‸\n# b", "# a\n\t|!‸|!|!|h\n\t||||\n\t||||\n# b"],
  ["insert", "# a\n\t‸", "# a\n\t|!‸|!|!|h\n\t||||\n\t||||"],
  ["row-below", "|k|k\n|!a‸|!b|h\n|c| 1|\n|t|c", "|k|k\n|!a|!b|h\n|‸||\n|c| 1|\n|t|c"],
  ["row-above", "|a|b|\n|~| c‸|", "|a|b|\n|~| ‸|\n|~| c|"],
  ["row-delete", "|a|b‸|\n|~|c|", "|a|c‸|"],
  ["row-delete", "x\n\n|a‸|\n\ny", "x\n\n‸\n\ny"],
  ["delete", "x\n\n|k|k\n|a‸|b|\n|c|d|\n|t|c\n\ny", "x\n\n‸\n\ny"],
  ["row-down", "|a‸|b|\n|c|d|\n|~|e|", "|c|d|\n|~|e|\n|a‸|b|"],
  ["row-up", "|a|h\n|b‸|", "|a|h\n|b‸|"],
  ["column-after", "|!a|<|h\n|b‸|[[c|d]]|", "|!a|<|<|h\n|b|‸|[[c|d]]|"],
  ["column-before", "# a\n\t|!b‸|\n\t|c|\n# d", "# a\n\t|!‸|!b|\n\t||c|\n# d"],
  ["column-delete", "|a|<|b|\n|c‸|d|e|", "|a|b|\n|d‸|e|"],
  ["column-right", "|>|t|\n|a‸|b|\n|c|", "|>|t|\n|b|a‸|\n||c|"],
  ["column-left", "|a|<|b‸|\n|c|d|e|", "|b‸|a|<|\n|e|c|d|"],
  ["align-center", "|!a‸|b|\n|^c |d|\n|e|<|", "| !a‸ |b|\n|^ c |d|\n|e|<|"],
  ["align-none", "| ~‸ |\n| ,a|", "|&#126;‸|\n|&#44;a|"],
  ["header", "|a‸| b |\n|c|d|", "|!a‸| !b |h\n|c|d|"],
  ["header", "|!a|!b|h\n|c‸|d|", "|a|b|\n|c‸|d|"],
  [
    "sort-ascending",
    "|!n|\n|1,200‸|\n||\n|b|\n|''A''|\n|-3|\n|9.5|\n|s|f",
    "|!n|\n|-3|\n|9.5|\n|1,200‸|\n|''A''|\n|b|\n||\n|s|f",
  ],
  ["sort-descending", "|a‸|1|\n|~|2|\n|b|3|", "|b|3|\n|a‸|1|\n|~|2|"],
  ["sort-ascending", "||!Q|\n|!b|5‸|\n|!c||\n|!a|3|", "||!Q|\n|!a|3|\n|!b|5‸|\n|!c||"],
  [
    "sort-ascending",
    "|[[10|a]]‸|\n|@@color:red;9@@|\n|&minus;1|\n|1&nbsp;000|\n|<b>2</b>|",
    "|&minus;1|\n|<b>2</b>|\n|@@color:red;9@@|\n|[[10|a]]‸|\n|1&nbsp;000|",
  ],
])("%s in %j", (name, before, expected) => {
  expect(markedText(after(name, before))).toBe(expected);
});

test.each([
  ["row-below", "|⟦a|b|\n|c⟧|d|\n|e|f|", "|a|b|\n|c|d|\n|‸||\n|||\n|e|f|"],
  ["column-before", "|!x|!⟦a|!b⟧|", "|!x|!‸|!|!a|!b|"],
  ["row-delete", "|x|c\n|a|⟦b|\n|c|d⟧|\n|e|f|", "|x|c\n|e|f‸|"],
  ["column-delete", "|t|<|<|\n|⟦a|b⟧|c|", "|t|\n|c‸|"],
  ["row-down", "|⟦a|\n|b⟧|\n|c|\n|~|", "|c|\n|~|\n|a⟦|\n|b⟧|"],
  ["column-left", "|a|⟦b|c⟧|", "|b⟦|c⟧|a|"],
  ["align-right", "|⟦a|b⟧|c|\n|d|e|f|", "| a⟦| b⟧|c|\n| d| e|f|"],
  ["sort-ascending", "|z|0|\n|⟦b|2|\n|b|1|\n|a|3⟧|\n|a|0|", "|z|0|\n|a⟦|3|\n|b|1|\n|b|2⟧|\n|a|0|"],
])("%s acts on all of the rectangle in %j", (name, before, expected) => {
  const state = stateOf(before).update({ effects: StateEffect.appendConfig.of(showsAsGrid.of(() => true)) }).state;
  expect(markedText(run(tableMenu[`table-${name}`], state))).toBe(expected);
});

test("in a standard item, a new table gets a widget around it", () => {
  const { doc } = after("insert", "# a‸\n# b", "standard");
  expect(wiki.renderText("text/html", WIKITEXT, doc.toString())).toMatch(
    /^<ol><li>a<table>.*<\/table><\/li><li>b<\/li><\/ol>$/,
  );
});

test.each([
  ["row-below", "a‸", "in a table first"],
  ["insert", "```\n‸\n```", "cannot go here"],
  ["row-below", "|<|a‸|", "was not changed"],
])("%s in %j changes nothing, and says why", (name, before, message) => {
  const state = after(name, before);
  expect([markedText(state), state.field(currentNotice)]).toEqual([before, expect.stringContaining(message)]);
});

/** The text of the cell that TiddlyWiki shows in each place. */
function shownGrid(text) {
  const table = new DOMParser()
    .parseFromString(wiki.renderText("text/html", WIKITEXT, text), "text/html")
    .querySelector("table");
  const grid = [...table.rows].map(() => []);
  [...table.rows].forEach((row, top) => {
    let left = 0;
    for (const { colSpan, rowSpan, textContent } of row.cells) {
      while (grid[top][left] !== undefined) left++;
      for (let down = 0; down < rowSpan; down++)
        for (let across = 0; across < colSpan; across++) grid[top + down][left + across] = textContent;
    }
  });
  return grid;
}

test(
  "in random tables with spans, each command leaves a full grid, and keeps the cells of a row together",
  { tags: "random" },
  () => {
    const names = Object.keys(tableMenu).filter((name) => !/insert|delete|source/.test(name));
    const rowsOf = (grid) =>
      new Set(grid.map((row) => row.filter(Boolean)).map((row) => [...new Set(row)].sort().join()));
    const tables = pick(["|a|<|b|\n|c|d|e|\n|~|f|g|\n|h|i|<|", "|>|a|b|\n|>|~|c|\n|d|e|~|\n|f|g|h|"]);
    forAll({ runs: 40 }, [tables, about(6, fc.tuple(share, pick(names)))], (text, steps) => {
      for (const [at, name] of steps) {
        const pos = below(text.length, at);
        const next = after(name.slice(6), `${text.slice(0, pos)}‸${text.slice(pos)}`).doc.toString();
        const [was, is] = [text, next].map(shownGrid);
        const label = JSON.stringify([name, text, next]);
        expect(new Set(is.map((row) => Object.keys(row).length)).size, label).toBe(1);
        expect([...rowsOf(is)], label).toEqual(expect.arrayContaining([...rowsOf(was)]));
        text = next;
      }
    });
  },
);
