import { expect } from "@playwright/test";
import { test } from "./support/demo.js";

test("a list is continued, nested, broken and left", async ({ demo }) => {
  await demo.edit("");
  await demo.type("* one\ntwo");
  await demo.press("Tab", "Control+Enter");
  await demo.type("more\nthree");
  await demo.press("Shift+Tab", "Enter", "Enter");
  await demo.type("after");
  await demo.expectHtml("<ul><li>one<ul><li>two<br>more</li></ul></li><li>three</li></ul><p>after</p>");
  expect(await demo.savedText()).toBe("* one\n** two<br>more\n* three\n\nafter");
});

test("an item moves with its children, and undo takes one step", async ({ demo }) => {
  await demo.edit("# a\n## child\n# b");
  await demo.press("Alt+ArrowUp");
  expect(await demo.savedText()).toBe("# b\n# a\n## child");
  await demo.press("Control+z");
  expect(await demo.savedText()).toBe("# a\n## child\n# b");
});

test("a soft break is one character to the cursor and to the delete keys", async ({ demo }) => {
  await demo.edit("a<br>b<br>c<br>d");
  await demo.press("ArrowLeft", "Backspace", "ArrowLeft", "ArrowLeft");
  await demo.type("!");
  await demo.press("Control+Home", "ArrowRight", "Delete");
  expect(await demo.savedText()).toBe("ab!<br>cd");
});

test("after a soft break the cursor stands on a new line, under the item's text", async ({ demo, page }) => {
  await demo.edit("** first");
  const cursor = async () => {
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    return page.locator(".cm-cursor-primary").boundingBox();
  };
  await demo.press("Control+ArrowLeft");
  const atText = await cursor();
  await demo.press("End", "Shift+Enter");
  const afterBreak = await cursor();
  expect(afterBreak.x).toBeCloseTo(atText.x, 0);
  expect(afterBreak.y).toBeGreaterThan(atText.y + atText.height / 2);

  await demo.type("second");
  await demo.press("ArrowUp", "Home", "End");
  await demo.type("1");
  await demo.press("ArrowDown", "Home");
  await demo.type("2");
  await page.mouse.click(atText.x + 300, atText.y + 5);
  await demo.type("3");
  expect(await demo.savedText()).toBe("** first13<br>2second");
});

test("a wrapped item hangs under its text", async ({ demo }) => {
  await demo.edit(`*# ${"word ".repeat(60)}`);
  const lefts = await demo.editor.locator(".cm-line").evaluate((line) => {
    const range = document.createRange();
    range.selectNodeContents(line.lastChild);
    return [...range.getClientRects()].filter(({ width }) => width > 50).map(({ left }) => Math.round(left));
  });
  expect(lefts.length).toBeGreaterThan(2);
  expect(new Set(lefts).size).toBe(1);
});

test("markup is highlighted", async ({ demo }) => {
  await demo.edit("plain ''strong'' [[Target]]");
  await expect(demo.editor.getByText("strong")).toHaveCSS("font-weight", "700");
  await expect(demo.editor.getByText("Target")).toHaveCSS("color", "rgb(47, 85, 200)");
});
