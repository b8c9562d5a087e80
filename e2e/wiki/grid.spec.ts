// A table's look and stillness in the in-place layout. Its keys are tested elsewhere.
import { expect } from "@playwright/test";
import {
  IN_PLACE,
  boxOf,
  compose,
  markedText,
  nextFrames,
  open,
  perform,
  protocolOf,
  reset,
} from "../support/steps.js";
import { test } from "../support/wiki.js";

test.use({ tiddlers: { [IN_PLACE]: "yes", Other: "elsewhere" }, viewport: { width: 1000, height: 900 } });

const LONG = "several words that wrap ".repeat(6).trim();

const TABLE = `|striped|k
|!Name|!Notes | !Qty|h
|span|${LONG} last| 12|
|~||''bold''|
|wide|<|[[label|Other]]|
|^top|one<br>two &amp; {{Other}}|,low|
|>| both |end|f
|Caption|c`;

const LOOK = ["textAlign", "verticalAlign", "fontWeight", "backgroundColor", "borderTop", "color"];

const cellsIn = (locator) =>
  locator.evaluate(
    (root, names) =>
      [...root.querySelectorAll("td, th, caption")]
        .sort((a, b) => Number(b.localName === "caption") - Number(a.localName === "caption"))
        .map((cell) => [
          cell.localName,
          cell.innerText.replace(/[↵\u200b]/g, "").trim(),
          cell.colSpan,
          cell.rowSpan,
          ...names.map((name) => getComputedStyle(cell)[name]),
        ]),
    LOOK,
  );

/** Where each cell, and the last line, is on screen. */
const placesIn = (wiki) =>
  wiki.editor.evaluate((editor) =>
    [...editor.querySelectorAll("td, th"), editor.lastElementChild].map((each) => {
      const { x, y, width, height } = each.getBoundingClientRect();
      return [x, y, width, height].map(Math.round).join();
    }),
  );

test("a grid looks as the saved table does, and nothing moves as the cursor goes through it", async ({
  wiki,
  page,
}) => {
  await wiki.add([{ title: "Look", tags: "$:/tags/Stylesheet", text: ".striped tr.oddRow td { color: green }" }]);
  await wiki.show(TABLE);
  const saved = await cellsIn(page.locator(".tc-tiddler-body"));
  const text = `Above\n\n${TABLE}\n\nBelow`;
  const view = await open(wiki, `‸${text}`);
  expect(await cellsIn(wiki.editor)).toEqual(saved);
  const places = await placesIn(wiki);
  for (const word of ["Name", "span", "last", "bold", "label", "two", "both", "Caption", "Below"]) {
    await perform(wiki, { click: word });
    await nextFrames(page);
    expect(await markedText(view)).toMatch(
      new RegExp(
        [...word]
          .slice(1)
          .map((_, at) => `${word.slice(0, at + 1)}‸${word.slice(at + 1)}`)
          .join("|"),
      ),
    );
    expect(await placesIn(wiki), word).toEqual(places);
    expect(/''|\[\[/.test(await wiki.editor.innerText()), word).toBe(word === "bold" || word === "label");
  }
  for (let count = 0; count < 12; count++) {
    await wiki.press("ArrowUp");
    expect(await placesIn(wiki)).toEqual(places);
  }
  await wiki.expectDraft(text);
});

test("pointing in wrapped, spanning and empty cells", async ({ wiki, page }) => {
  const view = await open(wiki, `‸Above\n\n${TABLE}`);
  const cell = (text) => wiki.editor.locator("td, th").filter({ hasText: text });
  const expectMarked = async (part) => expect(await markedText(view)).toContain(part);
  await perform(wiki, { doubleClick: "span" });
  await expectMarked("|⟦span⟧|");
  await perform(wiki, { drag: ["words", "last"] });
  await expectMarked("wrap last⟧|");
  await expect(wiki.editor.locator(".cm-tw-cell-selection")).toHaveText(/^words.*last$/);
  await expect(page.locator(".cm-selectionLayer")).toBeHidden();
  const { x, y, width, height } = await cell("span").boundingBox();
  await page.mouse.click(x + width - 2, y + height - 2);
  await expectMarked("|span‸|");
  await cell(/^$/).click();
  await expectMarked("|~|‸|");
  await cell("top").click({ clickCount: 3 });
  await expectMarked("|^⟦top⟧|");
  await cell("bold").click({ position: { x: 2, y: 8 } });
  await expectMarked("|‸''bold''|");
  await perform(wiki, { doubleClick: "elsewhere" });
  await expectMarked("⟦{{Other}}⟧|");
});

test("an input method writes in its own cell, in sight, and changes nothing else", async ({ wiki, page }) => {
  const view = await open(wiki, "‸");
  const protocol = await protocolOf(page);
  for (const table of [
    "|‸|b|\n|c|d|",
    "|a|‸|\n|c|d|",
    "|a|b|\n|c|‸|",
    "|a|b|\n|c|d‸|f",
    "|a|‸b|",
    "|a|[[b]]‸|",
    "|!‸|!b|h\n|c|d|",
    "|a|^ !b‸ |<|",
    "|a| ‸ |c|",
    "|a|''b''‸|",
    "|a|⟦b⟧|c|",
    "|a|b|\n|~|‸|\n|cap|c",
    "|a|b|\n|cap‸|c",
  ]) {
    await reset(view, `${table}\n\nBelow`);
    await wiki.type("y");
    expect.soft(await markedText(view)).toBe(`${table.replace(/‸|⟦b⟧/, "y‸")}\n\nBelow`);
    await reset(view, `${table}\n\nBelow`);
    await protocol.send("Input.imeSetComposition", { text: "k", selectionStart: 1, selectionEnd: 1 });
    await expect(wiki.editor.locator(".cm-tw-cell-current"), table).toContainText("k");
    await compose(page, "かな");
    await wiki.type("x");
    expect.soft(await markedText(view)).toBe(`${table.replace(/‸|⟦b⟧/, "かなx‸")}\n\nBelow`);
  }
});

test("a composition may pass through a space at a cell's edge, and a click beside a grid starts a paragraph", async ({
  wiki,
  page,
}) => {
  const view = await open(wiki, "‸");
  const protocol = await protocolOf(page);
  for (const [before, steps, after] of [
    ["|apple‸|3|", ["ni", "ni ", "ni h"], "|apple你好‸|3|"],
    ["|‸|3|", ["ni", "ni ", "ni h"], "|你好‸|3|"],
    ["|1| ‸b |", [" ", " n", " ni"], "|1| 你好‸b |"],
  ]) {
    await reset(view, `${before}\n|c|d|`);
    for (const text of steps) {
      await protocol.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
      await nextFrames(page);
    }
    await protocol.send("Input.insertText", { text: "你好" });
    await expect.poll(() => markedText(view)).toBe(`${after}\n|c|d|`);
  }

  await reset(view, `|${LONG}‸|b|\n|c|one<br>two|`);
  const grid = await wiki.editor.locator(".cm-tw-grid").boundingBox();
  const [one, two] = await Promise.all(["one", "two"].map((word) => boxOf(page, word)));
  expect(two.y - one.y, "a break takes no line of its own").toBeLessThan(33);
  await page.mouse.click(grid.x + 30, grid.y + grid.height + 30);
  await wiki.type("y");
  await page.mouse.click(grid.x + 30, (await wiki.editor.locator(".cm-tw-grid").boundingBox()).y - 2);
  await wiki.type("x");
  expect(await markedText(view)).toBe(`x‸\n\n|${LONG}|b|\n|c|one<br>two|\n\ny`);
});

test("a long table keeps its columns as it scrolls, and a wide one keeps the cursor in sight", async ({
  wiki,
  page,
}) => {
  const rows = Array.from(
    { length: 300 },
    (_, n) => `|${n ? "~" : "all"}|row ${n}|${n === 280 ? "a much longer note" : "x"}|y|`,
  );
  const view = await open(wiki, `‸Above\n\n${rows.join("\n")}`);
  const lefts = () =>
    wiki.editor.evaluate((editor) =>
      [...editor.querySelector("tr:last-child > *").children].map((cell) =>
        Math.round(cell.getBoundingClientRect().left),
      ),
    );
  await view.evaluate((editor) => editor.dispatch({ scrollIntoView: true }));
  await expect(wiki.editor).toContainText("row 1x");
  const before = await lefts();
  await wiki.press("Control+End");
  await expect(wiki.editor).toContainText("row 299");
  expect(await lefts()).toEqual(before);
  const [long, short] = await Promise.all(["a much longer note", "row 280"].map((words) => boxOf(page, words)));
  expect(long.y).toBe(short.y);

  await reset(view, `|‸a|${"broad|".repeat(30)}`);
  for (const key of ["End", "Control+End", "z", "Control+Home"]) {
    await wiki.press(key);
    await nextFrames(page);
    const [cursor, grid] = await Promise.all(
      [".cm-cursor-primary", ".cm-tw-grid"].map((each) => page.locator(each).boundingBox()),
    );
    expect(cursor.x, key).toBeGreaterThan(grid.x);
    expect(cursor.x, key).toBeLessThan(grid.x + grid.width);
  }
});

test("search, completion and direction in a grid", async ({ wiki, page }) => {
  const view = await open(wiki, "|needle|b|\n|c|‸ needle|");
  await wiki.type("[[Oth");
  const list = page.locator(".cm-tooltip-autocomplete");
  await expect(list).toContainText("Other");
  const cell = await wiki.editor.locator("td").last().boundingBox();
  await expect.poll(async () => Math.abs((await list.boundingBox()).y - cell.y - cell.height)).toBeLessThan(12);
  await wiki.press("Escape", "Control+f");
  await wiki.type("needle");
  await expect(wiki.editor.locator("td .cm-searchMatch")).toHaveCount(2);
  await wiki.press("Escape");

  for (const [text, way] of [
    ["|אבג|דהו|", 1],
    ['<div dir="rtl">\n\n|אבג|דהו|\n\n</div>', -1],
  ]) {
    await reset(view, `‸Above\n\n${text}`);
    const order = async () => Math.sign((await boxOf(page, "דהו")).x - (await boxOf(page, "אבג")).x);
    expect(await order()).toBe(way);
    await perform(wiki, { click: "דהו" });
    await expect(wiki.editor.locator(".cm-tw-cell-current")).toHaveText("דהו");
    expect(await order()).toBe(way);
  }
});

test.describe("by finger", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 800 } });

  test("an empty cell is large enough to tap, and a tap in a header lands after its sign", async ({ wiki }) => {
    const view = await open(wiki, "‸Above\n\n|!|!|h\n|||\n\nBelow");
    const { width, height } = await wiki.editor.locator("td").last().boundingBox();
    expect(Math.min(width, height)).toBeGreaterThan(30);
    await wiki.editor.locator("th").last().tap();
    await wiki.type("a");
    await wiki.editor.locator("td").first().tap();
    await compose(wiki.page, "b");
    expect(await markedText(view)).toBe("Above\n\n|!|!a|h\n|b‸||\n\nBelow");
  });
});
