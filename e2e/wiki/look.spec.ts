import { expect } from "@playwright/test";
import { Wiki, test } from "../support/wiki.js";

test("it has a minimum height, grows without a jump, and can be fixed", async ({ wiki, page }) => {
  const height = async () => (await page.locator(".tiddlymirror-editor").boundingBox()).height;
  await page.getByTitle("Create a new tiddler").first().click();
  expect(await height()).toBeGreaterThanOrEqual(100);
  await wiki.editor.focus();
  await page.keyboard.insertText("line\n".repeat(200));
  await expect.poll(height).toBeGreaterThan(3000);
  for (let line = 0; line < 10; line++) await wiki.press("ArrowUp");
  await page.waitForTimeout(600);
  const scrolled = await page.evaluate(() => scrollY);
  await wiki.type("typing");
  await wiki.add({ "$:/palette": "$:/palettes/Nord" });
  await page.waitForTimeout(600);
  expect(await page.evaluate(() => scrollY)).toBe(scrolled);
  await wiki.add({
    "$:/config/TextEditor/EditorHeight/Mode": "fixed",
    "$:/config/TextEditor/EditorHeight/Height": "250px",
  });
  expect(await height()).toBe(250);
  expect((await page.locator(".tiddlymirror-pane").boundingBox()).height).toBeLessThan(260);
});

/** Runs in the page: the lowest contrast between any text or cursor and what may lie behind it. */
function lowestContrast() {
  const luminance = (colour) => {
    const [r, g, b] = colour
      .match(/[\d.]+/g)
      .map((n) => (n / 255 <= 0.04045 ? n / 255 / 12.92 : ((n / 255 + 0.055) / 1.055) ** 2.4));
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  };
  const styles = (selector) => [...document.querySelectorAll(selector)].map((element) => getComputedStyle(element));
  const inks = [
    ...styles(".cm-line, .cm-line span, .cm-gutterElement, .cm-search label, .cm-search button").map(
      ({ color }) => color,
    ),
    ...styles(".cm-cursor").map(({ borderLeftColor }) => borderLeftColor),
  ];
  const grounds = styles(".cm-editor, .cm-selectionBackground, .cm-panels").map(
    ({ backgroundColor }) => backgroundColor,
  );
  return Math.min(
    ...inks.flatMap((ink) => grounds.map((ground) => Math.exp(Math.abs(Math.log(luminance(ink) / luminance(ground)))))),
  );
}

test("text is readable in every core palette", async ({ wiki, page }) => {
  await wiki.add({ "$:/config/tiddlymirror/line-numbers": "yes" });
  await wiki.edit("\\define m(a) b\n\n! ''A'' [[link]] `code` <$a b='c'/> <!-- note --> {{{ [x] }}}");
  await wiki.press("Control+f");
  await wiki.editor.press("Control+a");
  await expect(page.locator(".cm-selectionBackground").first()).toBeAttached();
  const palettes = await page.evaluate(() => $tw.wiki.filterTiddlers("[all[shadows]tag[$:/tags/Palette]]"));
  const backgrounds = new Set();
  for (const palette of palettes) {
    await wiki.add({ "$:/palette": palette });
    const contrast = await page.evaluate(lowestContrast);
    expect(contrast, palette).toBeGreaterThanOrEqual(4.5);
    // Black on white has 21. With nothing to measure, the lowest contrast would be infinite.
    expect(contrast, palette).toBeLessThan(21.1);
    backgrounds.add(await page.locator(".cm-editor").evaluate((editor) => getComputedStyle(editor).backgroundColor));
  }
  expect(backgrounds.size).toBeGreaterThan(10);
});

test("the control panel's settings and the editor font apply at once", async ({ wiki, page }) => {
  await wiki.edit("a b");
  const editor = wiki.editor.first();
  await wiki.add([
    { title: "$:/StoryList", list: ["Draft of 'Page'", "$:/ControlPanel"] },
    { title: "$:/themes/tiddlywiki/vanilla/settings/editorfontfamily", text: '"Liberation Serif", serif' },
  ]);
  await expect(editor).toHaveCSS("font-family", '"Liberation Serif", serif');
  await page.getByRole("tab", { name: "tiddlymirror" }).click();
  for (const label of ["Show line numbers", "Show spaces", "Check spelling"]) await page.getByLabel(label).click();
  await expect(page.locator(".cm-lineNumbers")).toBeVisible();
  await expect(editor).toHaveText("a b¶");
  await expect(editor).toHaveAttribute("spellcheck", "false");
});

test("interface text comes from language tiddlers", async ({ wiki, page }) => {
  await wiki.add([
    { title: "$:/language/tiddlymirror/Phrases", type: "application/json", text: '{"Preview":"Vorschau"}' },
  ]);
  await wiki.edit("a");
  await expect(page.getByRole("tab", { name: "Vorschau" })).toBeVisible();
});

test("it works in the zoomin story view and in a new window", async ({ wiki, page }) => {
  await wiki.add([
    { title: "Page", text: "''bold''" },
    { title: "$:/StoryList", list: "Page" },
    { title: "$:/HistoryList", "current-tiddler": "Page" },
    { title: "$:/view", text: "zoomin" },
  ]);
  await page.getByLabel("Edit this tiddler").click();
  await expect(wiki.editor.getByText("bold")).toHaveCSS("font-weight", "700");

  await wiki.add({ Note: "''bold''", Form: '<$edit tiddler="Note"/>' });
  const [popup] = await Promise.all([
    page.waitForEvent("popup"),
    page.evaluate(() => $tw.rootWidget.dispatchEvent({ type: "tm-open-window", param: "Form" })),
  ]);
  const other = new Wiki(popup);
  await expect(other.editor.getByText("bold")).toHaveCSS("font-weight", "700");
  await other.editor.press("End");
  await other.type("!");
  await other.press("Shift+Enter");
  await expect.poll(() => wiki.field("Note")).toBe("''bold''!<br>");
});

test("direction is per line, and spelling is checked in prose alone", async ({ wiki, page }) => {
  await wiki.edit("* مرحبا بالعالم\n\nprosse `codde` <divv>innner</divv> {{{ [filterr[]] }}}");
  await expect(page.locator(".cm-line").first()).toHaveCSS("direction", "rtl");
  await expect(page.locator(".cm-line").last()).toHaveCSS("direction", "ltr");
  const checked = await page
    .locator(".cm-line")
    .last()
    .evaluate((line) => {
      const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
      let text = "";
      while (walker.nextNode()) if (walker.currentNode.parentElement.spellcheck) text += walker.currentNode.data;
      return text.trim().split(/\s+/);
    });
  expect(checked).toEqual(["prosse", "innner"]);
});
