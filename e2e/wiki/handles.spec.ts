import { expect } from "@playwright/test";
import { IN_PLACE, markedText, nextFrames, open, protocolOf, reset } from "../support/steps.js";
import { test } from "../support/wiki.js";

test.use({ tiddlers: { [IN_PLACE]: "yes" } });

const FRUIT = "Above‸\n\n|!Name|!Count|!Note|h\n|pear|10|ripe|\n|fig|9|dry|\n|plum|2|sour|\n\nBelow";
const bodyOf = async (view) => (await markedText(view)).replace(/[‸⟦⟧]/g, "").split("\n").slice(2, -2).join("\n");
const BODY = FRUIT.split("\n").slice(2, -2).join("\n");

const cell = (page, text) => page.locator(".cm-tw-cell", { hasText: text }).first();
const handle = (page, axis) => page.locator(`.cm-tw-handle-${axis}`);

async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

async function moveTo(page, locator) {
  const { x, y } = await middleOf(locator);
  await page.mouse.move(x, y, { steps: 2 });
  await nextFrames(page);
}

async function reach(page, text, axis) {
  await moveTo(page, cell(page, text));
  await expect(handle(page, axis)).toBeVisible();
  await moveTo(page, handle(page, axis));
}

async function choose(page, text, axis, name) {
  await reach(page, text, axis);
  await handle(page, axis).click();
  await page.getByRole("menuitem", { name }).click();
}

/** Leaves the button down. */
async function drag(page, text, axis, onto) {
  await reach(page, text, axis);
  await page.mouse.down();
  await moveTo(page, cell(page, onto));
}

test("a handle's menu acts on its row or column, and Escape closes only the menu", async ({ wiki, page }) => {
  const view = await open(wiki, FRUIT);
  const before = await cell(page, "sour").boundingBox();
  await reach(page, "fig", "row");
  await handle(page, "row").click();
  await expect(page.getByRole("menuitem")).toHaveCount(5);
  expect(await cell(page, "sour").boundingBox()).toEqual(before);
  await wiki.press("Escape");
  await expect(page.getByRole("menuitem")).toHaveCount(0);
  expect(await markedText(view)).toBe(FRUIT);

  await handle(page, "row").click();
  await wiki.press("ArrowUp", "Enter");
  expect(await bodyOf(view)).toBe(BODY.replace("|fig|9|dry|\n", ""));
  await wiki.press("Control+z");
  await choose(page, "Count", "column", "Sort ascending");
  expect(await bodyOf(view)).toBe("|!Name|!Count|!Note|h\n|plum|2|sour|\n|fig|9|dry|\n|pear|10|ripe|");
  await expect(wiki.editor).toBeFocused();

  await reset(view, "A\n\n|title|<|<|\n|⟦one|two⟧|three|\n\nB");
  await choose(page, "two", "column", "Delete the column");
  expect(await bodyOf(view)).toBe("|title|\n|three|");
  await reset(view, "A\n\n|title‸|<|<|\n|one|two|three|\n\nB");
  await choose(page, "two", "column", "Delete the column");
  expect(await bodyOf(view)).toBe("|title|<|\n|one|three|");

  await reset(view, '<div dir="rtl">\n\n|one‸|two|\n\n</div>');
  await choose(page, "two", "column", "Add a column to the left");
  expect(await bodyOf(view)).toBe("|one|two||");
});

test("a drag shows where it will land, and can be given up", async ({ wiki, page }) => {
  const view = await open(wiki, FRUIT);
  const landing = handle(page, "landing");
  await drag(page, "pear", "row", "plum");
  const last = await cell(page, "plum").boundingBox();
  expect(await landing.evaluate((line) => line.getBoundingClientRect().top)).toBeCloseTo(last.y + last.height, -0.5);
  await wiki.press("Escape");
  await page.mouse.up();
  await drag(page, "pear", "row", "plum");
  await page.mouse.move(last.x, last.y + 150);
  await expect(landing).toHaveAttribute("hidden");
  await page.mouse.up();
  expect(await markedText(view)).toBe(FRUIT);
  await expect(page.getByRole("menuitem")).toHaveCount(0);

  // A row of the body stops below the head.
  await drag(page, "plum", "row", "Name");
  await page.mouse.up();
  expect(await bodyOf(view)).toBe("|!Name|!Count|!Note|h\n|plum|2|sour|\n|pear|10|ripe|\n|fig|9|dry|");
  await wiki.press("Control+z");
  expect(await bodyOf(view)).toBe(BODY);

  for (const [marked, axis, text, onto, expected] of [
    ["A‸\n\n|one|two|\n|~|three|\n|four|five|\n\nB", "row", "three", "four", "|four|five|\n|one|two|\n|~|three|"],
    ["A\n\n|⟦one|two⟧|three|\n\nB", "column", "one", "three", "|three|one|two|"],
    ['<div dir="rtl">\n\n|one‸|two|three|\n\n</div>', "column", "one", "two", "|two|one|three|"],
  ]) {
    await reset(view, marked);
    await drag(page, text, axis, onto);
    await page.mouse.up();
    expect(await bodyOf(view)).toBe(expected);
  }
});

test("a row that is held at the edge of the window scrolls a long table", async ({ wiki, page }) => {
  const rows = Array.from({ length: 60 }, (_, index) => `|row ${index}|b|`);
  const view = await open(wiki, `A\n\n${rows.join("\n").replace("row 1", "row 1‸")}\n\nB`);
  await view.evaluate((editor) => editor.dispatch({ scrollIntoView: true }));
  await nextFrames(page);
  await drag(page, "row 1", "row", "row 2");
  await page.mouse.move((await middleOf(cell(page, "row 2"))).x, page.viewportSize().height - 5);
  await expect(cell(page, "row 45")).toBeInViewport();
  await page.mouse.up();
  expect((await bodyOf(view)).split("\n").indexOf(rows[1])).toBeGreaterThan(40);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 700 }, hasTouch: true, isMobile: true });

  test("a finger taps and drags the cursor's handles, which follow a table that scrolls", async ({ wiki, page }) => {
    const wide = (name) => `|${[..."abcdefgh"].map((letter) => name + letter).join("|")}|`;
    const [first, second] = ["longerword", "otherword"].map(wide);
    const view = await open(wiki, `A\n\n${first.replace("wordb", "wordb‸")}\n${second}\n\nB`);
    const protocol = await protocolOf(page);
    const touch = (type, ...touchPoints) => protocol.send("Input.dispatchTouchEvent", { type, touchPoints });
    const scrolled = () => page.locator(".cm-tw-grid").evaluate((grid) => [grid.scrollLeft, scrollY]);

    await page.locator(".cm-tw-grid").evaluate((grid) => (grid.scrollLeft = 40));
    const apart = async () => (await middleOf(handle(page, "column"))).x - (await middleOf(cell(page, "wordb"))).x;
    await expect(handle(page, "column")).toBeVisible();
    await expect.poll(apart).toBeCloseTo(0, -0.5);
    const { width, height } = await handle(page, "row").boundingBox();
    expect(Math.min(width, height)).toBeGreaterThanOrEqual(32);

    const [start, before] = [await middleOf(handle(page, "row")), await scrolled()];
    await touch("touchStart", start);
    for (const down of [20, 40]) await touch("touchMove", { x: start.x + 10, y: start.y + down });
    await nextFrames(page);
    expect(await scrolled()).toEqual(before);
    // A finger that lifts while it moves starts a fling, and Chromium spends the next tap on stopping that.
    await page.waitForTimeout(200);
    await touch("touchEnd");
    await expect.poll(() => bodyOf(view)).toBe(`${second}\n${first}`);
    await expect.poll(async () => (await middleOf(handle(page, "row"))).y).toBeGreaterThan(start.y + 20);

    await handle(page, "row").tap();
    await expect(page.getByRole("menu")).toBeInViewport({ ratio: 1 });
    await page.getByRole("menuitem", { name: "Delete the row" }).tap();
    expect(await bodyOf(view)).toBe(second);
    await expect(wiki.editor).toBeFocused();

    // Right below the toolbar, the column's handle covers neither that nor the header.
    await reset(view, "|!one|!two|\n|three‸|four|");
    await cell(page, "one").tap();
    await protocol.send("Input.imeSetComposition", { text: "か", selectionStart: 1, selectionEnd: 1 });
    await expect(cell(page, "か")).toBeVisible();
    await handle(page, "column").tap();
    await page.getByRole("menuitem", { name: "Delete the column" }).tap();
    await wiki.expectDraft("|!two|\n|four|");
  });
});
