// Room to write, phones, and screen readers.
import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { DRAFT, test } from "../support/wiki.js";

const LONG = Array.from({ length: 60 }, (_, index) => `!! Part ${index}\n\nSome words here.\n\n`).join("");

test.describe("on a laptop", () => {
  test.use({ viewport: { width: 1366, height: 768 } });

  test("a new tiddler has a useful height, one row of buttons, and no raw markup field", async ({ wiki, page }) => {
    await wiki.send({ type: "tm-new-tiddler" });
    await expect(wiki.editor).toBeVisible();
    expect((await page.locator(".cm-editor").boundingBox()).height).toBeGreaterThan(300);
    expect((await page.locator(".tc-editor-toolbar").boundingBox()).height).toBeLessThan(40);
    await expect(wiki.editFrame.getByText("markup:")).toHaveCount(0);
  });

  test("in a long text the toolbar stays in view, and its menus open there", async ({ wiki, page }) => {
    await wiki.edit(LONG);
    const toolbar = page.locator(".tc-editor-toolbar");
    await expect(toolbar).toBeInViewport({ ratio: 0.95 });
    const scrolled = await page.evaluate(() => scrollY);
    await page.getByTitle("Create wikitext link").click();
    await expect(toolbar.locator(".tc-drop-down")).toBeInViewport();
    expect(await page.evaluate(() => scrollY)).toBe(scrolled);
  });

  for (const mode of ["auto", "fixed"]) {
    test(`typing at either end of an editor of ${mode} height does not scroll the page on and on`, async ({
      wiki,
      page,
    }) => {
      await wiki.add({ "$:/config/TextEditor/EditorHeight/Mode": mode, GettingStarted: LONG });
      await wiki.send({ type: "tm-new-tiddler" });
      await wiki.editor.click();
      await wiki.type("a\n".repeat(30));
      for (const key of ["Control+End", "Control+Home"]) {
        await wiki.press(key, "b");
        await page.waitForTimeout(200);
        const scrolled = await page.evaluate(() => scrollY);
        await page.keyboard.type("cde", { delay: 60 });
        expect(await page.evaluate(() => scrollY)).toBe(scrolled);
        await expect(page.locator(".cm-cursor")).toBeInViewport();
      }
    });
  }

  test("the pane stays at the cursor in a long list, through a change of size or layout", async ({ wiki, page }) => {
    await wiki.edit(Array.from({ length: 400 }, (_, n) => `* ${n} ${"word ".repeat(n % 30)}`).join("\n"));
    await wiki.press(...Array(4).fill("PageUp"), "End", "Z");
    const item = wiki.output.locator("li", { hasText: "Z" });
    for (const change of [
      () => wiki.press("Control+Shift+X"),
      () => wiki.press("Escape"),
      () => page.setViewportSize({ width: 1700, height: 768 }),
      () => wiki.add({ "$:/state/showeditpreview": "no" }).then(() => wiki.add({ "$:/state/showeditpreview": "yes" })),
    ]) {
      await expect(item).toBeInViewport();
      await change();
      await page.waitForTimeout(500);
    }
    await expect(item).toBeInViewport();
  });

  test("in a long list, both halves find the cursor's item after scrolling away or replacing", async ({
    wiki,
    page,
  }) => {
    await wiki.edit(Array.from({ length: 600 }, (_, n) => `${n % 3 ? "**" : "*"} ${n} apple`).join("\n"));
    await wiki.press("ArrowUp", "Z");
    const item = wiki.output.locator("li li", { hasText: "Z" });
    await expect(item).toBeInViewport();
    await page.locator(".cm-tw-preview-scroller").evaluate((pane) => pane.scrollBy(0, -5000));
    await expect(item).toBeHidden();
    await wiki.press("Y");
    await expect(item).toBeInViewport();
    const topOf = async (locator) => (await locator.boundingBox()).y;
    await expect
      .poll(async () => (await topOf(item)) - (await topOf(page.locator(".cm-tw-preview-marker"))))
      .toBeCloseTo(0, -0.5);

    await wiki.press("PageUp", "PageUp", "Q", "Control+f");
    await wiki.type("apple");
    await page.getByLabel("Replace", { exact: true }).pressSequentially("fruit ".repeat(12));
    await page.getByRole("button", { name: "replace all" }).click();
    await expect(wiki.output.locator("li").last()).toContainText("fruit");
    await expect(wiki.editor.locator(".cm-line", { hasText: "Q" })).toBeInViewport();
    await expect(wiki.output.locator("li", { hasText: "Q" }).last()).toBeInViewport();
  });

  test("the full window has the toolbar and the save button, and Escape leaves it first", async ({ wiki, page }) => {
    await wiki.edit(LONG);
    await wiki.press("Control+Shift+X");
    await expect.poll(() => wiki.editFrame.boundingBox()).toEqual({ x: 0, y: 0, width: 1366, height: 768 });
    for (const part of [
      page.getByTitle("Choose the layout"),
      page.getByTitle("Confirm changes"),
      page.locator(".cm-cursor"),
    ])
      await expect(part).toBeInViewport();
    await wiki.press("Escape");
    await expect(wiki.editFrame).not.toHaveCSS("position", "fixed");
    expect(await wiki.field(DRAFT)).toBe(LONG);
  });

  test("search counts its matches, the outline jumps, and words are counted", async ({ wiki, page }) => {
    await wiki.edit(`${LONG}\`not counted\``);
    await expect(page.locator(".cm-tw-status")).toContainText("Words: 300");
    await page.getByLabel("Go to a heading").selectOption({ index: 11 });
    await wiki.type("x");
    await expect(wiki.editor.getByText("xPart 10")).toBeInViewport();
    await wiki.press("Control+f");
    await wiki.type("words");
    await wiki.press("Enter");
    await expect(page.locator(".cm-tw-search-count")).toHaveText("11 of 60");
  });

  test("the text does not shift when the first fold arrow appears", async ({ wiki }) => {
    await wiki.edit("");
    const { x } = await wiki.editor.boundingBox();
    await wiki.type("! a\nb");
    await expect(wiki.page.getByTitle("Fold line", { exact: true })).toBeVisible();
    expect((await wiki.editor.boundingBox()).x).toBe(x);
  });
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 750 }, hasTouch: true, isMobile: true });

  test("buttons nest, move and undo, and leave the keyboard with the text", async ({ wiki, page }) => {
    await wiki.edit("* a\n* b");
    for (const [label, text] of [
      ["Move it up", "* b\n* a"],
      ["Move it down", "* a\n* b"],
      ["Nest the item", "* a\n** b"],
      ["Undo", "* a\n* b"],
      ["Redo", "* a\n** b"],
      ["Lift the item", "* a\n* b"],
    ]) {
      await page.getByLabel(label).tap();
      await wiki.expectDraft(text);
      await expect(wiki.editor).toBeFocused();
    }
    await expect(wiki.editor).toHaveAttribute("autocorrect", "on");
    await wiki.type(" <$li");
    await expect(wiki.editor).toHaveAttribute("autocapitalize", "off");
  });
});

test("axe finds nothing of ours in any layout, and the editor says how to leave it", async ({ wiki, page }) => {
  await wiki.edit("! a\n\n* ''b'' [[C]] `d`\n\n|!e|\n|f|\n\n");
  await expect(wiki.editor).toHaveAttribute("aria-description", /press alt-Enter/);
  for (let layout = 0; layout < 3; layout++) {
    await page.waitForTimeout(200);
    // The positive tab index is core's setting, which all the fields of a draft have.
    const { violations } = await new AxeBuilder({ page })
      .include(".tiddlymirror-editor, .tiddlymirror-pane")
      .disableRules("tabindex")
      .analyze();
    expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
    await wiki.press("Control+Shift+E");
  }
});

test("axe finds nothing in our menus and settings", async ({ wiki, page }) => {
  const expectClean = async (selector) => {
    await expect(page.locator(selector).first()).toBeVisible();
    const { violations } = await new AxeBuilder({ page }).include(selector).analyze();
    expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  };
  await wiki.show("{{$:/plugins/tiddlymirror/editor/settings}}");
  await expectClean(".tc-tiddler-body");
  await page.getByLabel("Markup of new tiddlers").selectOption("extended custom");
  expect(await wiki.field("$:/config/tiddlymirror/markup/new")).toBe("extended custom");
  await wiki.edit("a");
  for (const title of ["Insert or change a table", "Choose the layout", "Choose this tiddler's markup"]) {
    await page.getByTitle(title).click();
    await expectClean(`button[title="${title}"], .tc-editor-toolbar .tc-drop-down`);
    await page.getByTitle(title).click();
  }
});
