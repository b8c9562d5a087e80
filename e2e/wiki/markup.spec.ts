import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { builtPlugins } from "../../scripts/tiddlywiki.mjs";
import { DRAFT, test } from "../support/wiki.js";

async function startNew(wiki, title) {
  await wiki.page.getByTitle("Create a new tiddler").first().click();
  await wiki.titleField.fill(title);
  await wiki.editor.focus();
}

test("a new tiddler is extended from its first key, and its view equals its pane", async ({ wiki, page }) => {
  const html = '<div class="tw-indent"><p>a<br>b</p></div><ul><li>c<br>d</li></ul>';
  await startNew(wiki, "Fresh");
  await wiki.press("Tab", "a", "Enter", "b", "Enter", "Enter");
  await wiki.type("- c");
  await wiki.press("Control+Enter", "d");
  await expect.poll(() => wiki.output.innerHTML()).toBe(html);
  await expect(page.locator(".cm-tw-guides")).toHaveCount(3);
  await wiki.press("Control+Shift+Enter");
  expect([await wiki.field("Fresh"), await wiki.field("Fresh", "markup")]).toEqual(["\ta\n\tb\n- c\n\td", "extended"]);
  await expect.poll(() => page.locator('[data-tiddler-title="Fresh"] .tc-tiddler-body').innerHTML()).toBe(html);
});

test("a new tiddler that becomes a system tiddler has no field, and an untouched one is cancelled unasked", async ({
  wiki,
  page,
}) => {
  await startNew(wiki, "$:/Fresh");
  await wiki.press("a", "Control+Shift+Enter");
  expect([await wiki.field("$:/Fresh"), await wiki.field("$:/Fresh", "markup")]).toEqual(["a", ""]);
  await expect(wiki.editFrame).toHaveCount(0);
  await page.getByTitle("Create a new tiddler").first().click();
  await expect(wiki.editor).toBeVisible();
  const questions = [];
  page.on("dialog", (dialog) => questions.push(dialog.message()));
  expect(await wiki.field("Draft of 'New Tiddler'", "markup")).toBe("extended");
  await page.getByLabel("Discard changes").click();
  await expect(wiki.editor).toHaveCount(0);
  expect(questions).toEqual([]);
});

test("the toolbar shows and changes the markup, and converts in one undo step", async ({ wiki, page }) => {
  const control = page.getByTitle("Choose this tiddler's markup");
  const menu = page.locator(".tc-drop-down");
  await wiki.edit("- a  \nb");
  await expect(control).toHaveText("Standard");
  await control.click();
  await menu.getByText("Extended", { exact: true }).click();
  await expect(control).toHaveText("Extended");
  await expect(wiki.output.locator("li br")).toBeAttached();
  await expect(page.locator(".cm-tw-break-mark")).toBeVisible();

  await control.click();
  await menu.getByText("Convert to standard wikitext").click();
  await wiki.expectDraft("* a<br>b");
  expect(await wiki.field(DRAFT, "markup")).toBe("standard");
  await wiki.press("Control+z");
  await wiki.expectDraft("- a  \nb");
  expect(await wiki.field(DRAFT, "markup")).toBe("extended");
});

test("the picker lists used markers first, inserts, wraps, toggles, and switches the rule on", async ({
  wiki,
  page,
}) => {
  const pick = async (search) => {
    await wiki.press("Control+Shift+Space");
    await wiki.type(`${search}\n`);
  };
  await wiki.add([
    { title: "House", tags: "$:/tags/Pragma", text: "\\custom tick=box _element=aside _mode=block _endString=auto" },
  ]);
  await wiki.edit("a\nb");
  await wiki.press("Control+a");
  await pick("degree");
  await wiki.expectDraft("\\rules use custom\n° a\n° b");
  await expect(wiki.page.locator(".tiddlymirror-markup-button")).toHaveText("Custom");
  await pick("degree");
  await wiki.expectDraft("\\rules use custom\na\nb");
  await wiki.press("Control+End", "Shift+Home");
  await pick("braille");
  await wiki.press("Control+End", "Enter", "Enter");
  await pick("box");
  await wiki.type("in");
  await wiki.expectDraft("\\rules use custom\na\n⠒ b⠶\n\n´box\nin\n/box");

  await page.getByTitle("Insert a Custom Markup marker").click();
  await expect(page.getByRole("option").first()).toContainText("braille U+2812");
  await expect(page.getByRole("option").nth(1).locator("aside")).toHaveText("Sample");
  await wiki.press("Escape");
  await expect(wiki.editor).toBeFocused();
});

test("a definition's edit shows at once, and hovering a marker names its source", async ({ wiki, page }) => {
  const house = (settings) =>
    wiki.add([{ title: "House", tags: "$:/tags/Pragma", text: `\\custom tick=box ${settings}` }]);
  await house("_element=nav");
  await wiki.edit("´box\n! In\n/box", { markup: "custom" });
  await expect(wiki.output.locator("nav")).toBeEmpty();
  await house("_element=nav _mode=block _endString=auto");
  await expect(wiki.output.locator("nav")).toHaveText("In");
  await expect(wiki.editor.locator("span", { hasText: "/box" })).toBeVisible();
  await wiki.editor.getByText("box", { exact: true }).hover();
  await expect(page.locator(".cm-tw-definition")).toContainText("Global, from “House”");
});

test.describe("the markup plugin alone", () => {
  test.use({ wikiOptions: { ours: builtPlugins().slice(1) } });

  test("renders with its default styles, and exports", async ({ wiki, page }) => {
    await wiki.add({ Defs: "\\custom tick=x" });
    await wiki.show("\\importcustom Defs\n» one\n\n»» two");
    const left = async (text) => (await page.getByText(text, { exact: true }).boundingBox()).x;
    expect(await left("two")).toBeGreaterThan((await left("one")) + 10);
    await page.getByTitle("More actions").click();
    await page.getByTitle("Export tiddler").click();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByText("with its Custom Markup definitions").click(),
    ]);
    expect(JSON.parse(readFileSync(await download.path(), "utf8")).map(({ title }) => title)).toEqual(["Page", "Defs"]);
  });
});
