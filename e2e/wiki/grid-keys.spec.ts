// Keys and selections in a grid, so far as they need a layout, an input method, a clipboard or a finger.
import { expect } from "@playwright/test";
import { builtPlugins } from "../../scripts/tiddlywiki.mjs";
import { IN_PLACE, expectRuns, markedText, open, perform, protocolOf, reset } from "../support/steps.js";
import { ANDROID, test } from "../support/wiki.js";

const run = (name, before, steps, after) => ({ name, markup: "extended", layout: "in-place", before, steps, after });
const [LEFT, RIGHT, UP, DOWN] = ["Left", "Right", "Up", "Down"].map((way) => `Arrow${way}`);
const mirrored = (table) => `<div dir="rtl">\n\n${table}\n\n</div>`;
const X = { type: "x" };

test("arrows, input methods and the clipboard work on a grid's cells", async ({ wiki }) => {
  await expectRuns(wiki, [
    run("Down goes row by row", "|a|‸b<br>c|\n|d|e|", [DOWN, X, "Home", DOWN, DOWN], "|a|b<br>xc|\n|d|‸e|"),
    run("Up enters at the last row", "|a<br>b|\n|‸c|", [UP], "|a<br>‸b|\n|c|"),
    run("a mirrored table", mirrored("|א‸|בג|"), [LEFT, LEFT, X], mirrored("|א|בx‸ג|")),
    run("in from a paragraph", "Top‸\n\n|a|\n\nEnd", [DOWN, DOWN, X, DOWN, DOWN], "Top\n\n|xa|\n\n‸End"),
    run("out above", "|a‸|", [UP, { compose: "é" }], "é‸\n\n|a|"),
    run("out below", "|a‸|", [RIGHT, { paste: "b" }], "|a|\n\nb‸"),
    run("composed signs", "|a|‸|\n|b|c|", [{ compose: "!" }, { compose: "a|b " }, X], "|a|&#33;a&#124;b x‸|\n|b|c|"),
    run("composed over cells", "|a‸|b|\n|c|d|", [`Shift-${RIGHT}`, { compose: "é" }], "|é‸|b|\n|c|d|"),
    run("open markup", "|‸|b|", [{ type: "''a" }, "Delete", { type: "''" }, "Tab", X], "|''a''|x‸|"),
    run("Escape", "|a‸|b|", [`Shift-${RIGHT}`, "Escape", X], "|ax‸|b|"),
    run("a completion", "|‸|b|", [{ type: "[[" }, { type: "a|c]] d" }], "|[[a|c]] d‸|b|"),
    run(
      "copied cells keep their markup",
      "|''a''‸|=[[b|C]]|\n|||",
      [`Shift-${RIGHT}`, "Ctrl-c", "Enter", "Ctrl-v"],
      "|''a''|=[[b|C]]|\n|''a''|=[[b|C]]|",
    ),
  ]);
});

test("Down goes through a wrapped cell, and a dragged rectangle is shown", async ({ wiki, page }) => {
  await wiki.add({ [IN_PLACE]: "yes" });
  const long = "word ".repeat(60).trim();
  const view = await open(wiki, `|ant|‸${long}|cat|\n|dog|eel|fox|`);
  await wiki.press(DOWN);
  expect(await markedText(view)).toMatch(/^\|ant\|(word )+‸word/);
  await perform(wiki, { drag: ["cat", "eel"] });
  await expect(page.locator(".cm-tw-cell-selected")).toHaveText([long, "cat", "eel", "fox"]);
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, userAgent: ANDROID });

  test("⇥ goes to the next cell in the middle of a composed word", async ({ wiki, page }) => {
    const view = await open(wiki, "‸");
    for (const [inPlace, expected] of [
      ["no", "|antz|beex‸|\n|c|d|"],
      ["yes", "|antz|x‸|\n|c|d|"],
    ]) {
      await wiki.add({ [IN_PLACE]: inPlace });
      await reset(view, "|ant‸|bee|\n|c|d|");
      const protocol = await protocolOf(page);
      await protocol.send("Input.imeSetComposition", { text: "z", selectionStart: 1, selectionEnd: 1 });
      await page.locator(".cm-tw-status > button", { hasText: "⇥" }).tap();
      await perform(wiki, { compose: "x" });
      await expect.poll(() => markedText(view)).toBe(expected);
    }
  });
});

test("Vim keeps to a cell", async ({ startWiki }) => {
  const wiki = await startWiki(builtPlugins("tiddlymirror-vim.json"));
  await wiki.add({ [IN_PLACE]: "yes" });
  const view = await open(wiki, "‸");
  for (const [keys, expected] of [
    ["Dx", "|a| !‸ |d|\n|longer|e|f|"],
    ["ccx y", "|a| !x y‸ |d|\n|longer|e|f|"],
    ["jAx", "|a| !bc |d|\n|longer|e|fx‸|"],
    ["Jjix", "|a| !bc |d|\n|longer|x‸e|f|"],
  ]) {
    await wiki.press("Escape");
    await reset(view, "|a| !‸bc |d|\n|longer|e|f|");
    await wiki.type(keys);
    expect(await markedText(view), keys).toBe(expected);
  }
});
