import { expect } from "@playwright/test";
import { IN_PLACE } from "../support/steps.js";
import { test } from "../support/wiki.js";

/** For each line, where its bars are drawn. */
const barsIn = (wiki) =>
  wiki.editor.evaluate((editor) =>
    [...editor.children].map((line) => {
      const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
      const bars = [];
      while (walker.nextNode()) {
        for (const { index } of walker.currentNode.data.matchAll(/\|/g)) {
          const range = document.createRange();
          range.setStart(walker.currentNode, index);
          range.setEnd(walker.currentNode, index + 1);
          bars.push(range.getBoundingClientRect().left);
        }
      }
      return bars;
    }),
  );

const isLinedUp = async (wiki) => {
  const [first, ...others] = await barsIn(wiki);
  expect(Math.min(first.length, others.length)).toBeGreaterThan(0);
  return others.every((bars) => first.every((left, index) => Math.abs(left - bars[index]) < 1));
};

test("a table is made and changed from the menu, and its columns line up with no padding in the text", async ({
  wiki,
  page,
}) => {
  const choose = async (name) => {
    await page.getByTitle("Insert or change a table").click();
    await page.locator(`[data-command=${name}]`).click();
  };
  await wiki.edit("");
  await choose("insert");
  for (const text of ["Name", "Count", "", "pears and more", "10", "", "fig"]) {
    await wiki.type(text);
    await wiki.press("Tab");
  }
  await wiki.type("9");
  await choose("sort-ascending");
  await wiki.press("Tab");
  await choose("column-delete");
  await choose("align-right");
  await wiki.expectDraft("|!Name| !Count|h\n|fig| 9|\n|pears and more| 10|");
  await expect.poll(() => isLinedUp(wiki)).toBe(true);

  // A click in the gap after a short text reaches its cell, and the cursor is drawn at that text.
  const gap = await page.locator(".cm-line").nth(1).locator(".cm-tw-cell-spacer").first().boundingBox();
  await page.mouse.click(gap.x + gap.width * 0.8, gap.y + gap.height / 2);
  await expect.poll(async () => Math.abs((await page.locator(".cm-cursor").boundingBox()).x - gap.x)).toBeLessThan(2);
  // The row that is typed in keeps its columns from the first frame on, and the cursor does not blink meanwhile.
  const [, rowBefore] = await barsIn(wiki);
  const blinking = () => page.locator(".cm-cursorLayer").evaluate((layer) => getComputedStyle(layer).animationName);
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 1000);
  await wiki.type("s");
  expect((await barsIn(wiki))[1]).toEqual(rowBefore.map((left) => expect.closeTo(left, 0)));
  expect(await blinking()).toBe("none");
  await page.clock.resume();
  await expect.poll(blinking).toContain("cm-blink");
  await wiki.press("Alt+ArrowDown");
  await wiki.expectDraft("|!Name| !Count|h\n|pears and more| 10|\n|figs| 9|");
  await expect.poll(() => isLinedUp(wiki)).toBe(true);
});

test("on a phone the menu stays on screen", async ({ wiki, page }) => {
  await page.setViewportSize({ width: 390, height: 700 });
  await wiki.edit("|a|b|");
  await page.getByTitle("Insert or change a table").click();
  await expect(page.locator(".tiddlymirror-table-menu")).toBeInViewport({ ratio: 1 });
});

test("a table that does not fit is not spread out", async ({ wiki, page }) => {
  await wiki.edit(`|${"wide ".repeat(8)}|a|\n|b|${"wide ".repeat(8)}|`);
  await expect(page.locator(".cm-tw-cell-spacer")).toHaveCount(4);
  expect(await isLinedUp(wiki)).toBe(false);
  await page.getByTitle(/preview pane/).click();
  await expect.poll(() => isLinedUp(wiki)).toBe(true);
});

test("over-long cells leave the other rows lined up, and the cells before them", async ({ wiki }) => {
  const long = (count) => "long ".repeat(count).trim();
  await wiki.edit(`|a|b|c|\n|pears|${long(40)}|x|\n|figs|some more|y|\n|${long(7)}|e|f|\n|g|h|${long(7)}|\n|i|j|k|`);
  const offsets = async () => {
    const [first, wrapped, third, , , last] = await barsIn(wiki);
    const apart = (bars) => bars.map((left, index) => Math.round(Math.abs(left - first[index])));
    return [apart(wrapped.slice(0, 2)), apart(third), apart(last)].flat();
  };
  await expect.poll(offsets).toEqual(Array(10).fill(0));
});

test("in place, only a table that shows its source has spacers", async ({ wiki, page }) => {
  await wiki.add({ [IN_PLACE]: "yes" });
  await wiki.edit("|a|b|\n|pears|c|");
  for (const count of [4, 0]) {
    await page.getByTitle("Insert or change a table").click();
    await page.locator("[data-command=source]").click();
    await expect(page.locator(".cm-tw-cell-spacer")).toHaveCount(count);
  }
});
