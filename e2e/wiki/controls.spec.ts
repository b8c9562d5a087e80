// The menus and buttons around the text, by finger and by keyboard.
import { expect } from "@playwright/test";
import { IN_PLACE, markedText, nextFrames, open } from "../support/steps.js";
import { DRAFT, test } from "../support/wiki.js";

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 750 }, hasTouch: true, isMobile: true });

  test("after a tap on any menu, typing goes on at the cursor", async ({ wiki, page }) => {
    await wiki.add([
      { title: "Pic", type: "image/svg+xml", text: '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"/>' },
      { title: "Sign", tags: "$:/tags/TextEditor/Snippet", caption: "Signature", text: "me" },
    ]);
    const start = "! Top\n\na b";
    const view = await open(wiki, "‸");
    const tap = (locator) => () => locator.first().tap();
    const button = (title) => tap(page.locator(".tc-editor-toolbar").getByTitle(title));
    const item = (text) => tap(page.locator(".tc-editor-toolbar .tc-drop-down").getByText(text));
    const option = (name) => tap(page.locator(".cm-tooltip").getByRole("option", { name }));
    const type = (text) => () => wiki.type(text);
    const key = (name) => () => wiki.press(name);
    const [layout, markup] = [button("Choose the layout"), button("Choose this tiddler's markup")];
    const atCursor = "a x‸b";

    for (const [index, [steps, expected]] of [
      [[markup, item("Adds markers")], atCursor],
      [[markup, markup], atCursor],
      [[button("preview pane")], atCursor],
      [[layout, item("In place")], atCursor],
      [[layout, item("Fill the window")], atCursor],
      [[layout, item("Fill the window")], atCursor],
      [[layout, item("Source alone")], atCursor],
      [[button("Choose preview type"), item("live output")], atCursor],
      [[button("Choose the height"), item("Fixed height")], atCursor],
      [[button("Insert or change a table"), item("Add above")], atCursor],
      // Core leaves what it inserts selected.
      [[button("Insert a preconfigured"), item("Signature"), key("ArrowRight")], "a mex‸b"],
      [[button("Insert picture"), tap(page.locator(".tc-image-chooser a")), key("ArrowRight")], "a [img[Pic]]x‸b"],
      [[button("Create wikitext link"), type("Sign"), item(/^Sign$/)], "a [[Sign]]x‸b"],
      [[button(/^More/), button("heading level 4")], "!!!! a bx‸"],
      [[key("Control+k"), type("source"), option("Source alone")], atCursor],
      [[type("[[Sig"), option("Sign")], "a [[Sign]]x‸b"],
      [[type("y"), tap(page.getByLabel("Undo"))], atCursor],
      [[tap(page.getByLabel("Search", { exact: true })), tap(page.locator(".cm-search [name=close]"))], atCursor],
      [[key("Control+Shift+O"), option("Top")], "x‸Top\n\na b"],
    ].entries()) {
      await view.evaluate((editor, insert) => {
        editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert } });
        editor.dispatch({ selection: { anchor: insert.length - 1 } });
      }, start);
      for (const step of steps) {
        await step();
        await nextFrames(page);
      }
      await wiki.type("x");
      expect.soft((await markedText(view)).replace(/^! (Top\n\n)?/, ""), `row ${index}`).toBe(expected);
      await expect(page.locator(".tc-editor-toolbar .tc-drop-down")).toHaveCount(0);
    }
  });
});

test("the keyboard reaches the outline and the items of the menus", async ({ wiki, page }) => {
  const view = await open(wiki, "! ''Alpha'' [[one|Two]]\n\n!! Beta\n\n!! Bravo\n\nend‸");
  const cursor = async () => /‸\W*(\w*)/.exec(await markedText(view))[1];
  const text = await wiki.field(DRAFT);
  const outline = page.getByLabel("Go to a heading");
  await expect(outline.getByRole("option")).toHaveText(["Outline", "Alpha one", "Beta", "Bravo"]);
  await wiki.press("Alt+Enter", "Shift+Tab");
  await expect(outline).toBeFocused();
  await wiki.type("br");
  expect(await cursor()).toBe("Bravo");
  await wiki.press("ArrowUp", "Enter");
  await expect(wiki.editor).toBeFocused();
  expect(await cursor()).toBe("Beta");
  await outline.press("Escape");
  await expect(wiki.editor).toBeFocused();

  for (const query of ["outline\nalp\n", "markup ext\n"]) {
    await wiki.press("Control+k");
    await wiki.type(query);
  }
  expect([await cursor(), await wiki.field(DRAFT, "markup")]).toEqual(["Alpha", "extended"]);

  const menu = page.locator(".tc-editor-toolbar .tc-drop-down");
  for (const [title, last] of [
    ["Choose the layout", "Escape"],
    ["Choose the layout", "Enter"],
    ["Choose this tiddler's markup", "Space"],
  ]) {
    await page.getByTitle(title).press("Enter");
    await expect(menu).toBeVisible();
    await wiki.press("Tab", "Tab", "Tab");
    await expect(menu.getByRole("button").nth(2)).toBeFocused();
    await wiki.press(last);
    await expect(menu).toHaveCount(0);
    await expect(wiki.editor).toBeFocused();
  }
  expect([await wiki.field(IN_PLACE), await wiki.field(DRAFT, "markup")]).toEqual(["yes", "custom"]);
  expect(await wiki.field(DRAFT)).toBe(text);
});
