import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { DRAFT, LONG_TEXT, test } from "../support/wiki.js";

test("every character is stored by a save that follows at once, in a long text too", async ({ wiki, page }) => {
  const saveByScript = () => wiki.send({ type: "tm-save-tiddler", tiddlerTitle: DRAFT });
  const saves = [
    () => wiki.press("Control+Shift+Enter"),
    () => page.getByLabel("Confirm changes").click(),
    saveByScript,
  ];
  for (const text of ["short", LONG_TEXT]) {
    for (const save of saves) {
      await wiki.edit(text);
      await wiki.type("typed");
      await save();
      await expect(wiki.editFrame).toHaveCount(0);
      expect((await wiki.field("Page")).slice(text.length)).toBe("typed");
    }
  }
});

test("saving the wiki stores what was just typed", async ({ wiki, page }) => {
  await wiki.edit(LONG_TEXT);
  await wiki.type("justtyped");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByLabel("Save changes").first().click(),
  ]);
  expect(readFileSync(await download.path(), "utf8").includes("justtyped")).toBe(true);
});

for (const from of ["tiddlywiki", "tiddlywiki-5.3"]) {
  test.describe(from, () => {
    test.use({ wikiOptions: from === "tiddlywiki" ? {} : { from } });

    test("typing after a save writes nothing, and no draft comes back", async ({ wiki, page }) => {
      await wiki.edit("a");
      await wiki.add({ "$:/config/AnimationDuration": "1000" });
      await wiki.press("b", "Control+Shift+Enter", "c", "d", "Control+b");
      await expect(wiki.editFrame).toHaveCount(0);
      await page.waitForTimeout(300);
      expect([await wiki.field("Page"), await wiki.field(DRAFT)]).toEqual(["ab", undefined]);
    });

    test("typing stays with its tiddler when the editor turns to another", async ({ wiki }) => {
      await wiki.add({ First: LONG_TEXT, Second: "second", Target: "First" });
      await wiki.show("<$edit tiddler={{Target}}/>");
      await wiki.editor.press("x");
      await wiki.add({ Target: "Second" });
      await expect(wiki.editor).toHaveText("second");
      await wiki.page.waitForTimeout(800);
      expect([(await wiki.field("First")).slice(0, 2), await wiki.field("Second")]).toEqual(["xA", "second"]);
    });

    test("history, cursor, scroll and focus survive core's rebuilds", async ({ wiki, page }) => {
      const text = "line\n".repeat(200);
      const scroller = page.locator(".cm-scroller");
      await wiki.add({ "$:/config/TextEditor/EditorHeight/Mode": "fixed" });
      await wiki.edit(text);
      await wiki.press("x", "ArrowLeft", "Alt+p", "Alt+p");
      await expect.poll(() => scroller.evaluate((element) => element.scrollTop)).toBeGreaterThan(3000);
      await wiki.add({ "$:/palette": "$:/palettes/Nord", "$:/config/tiddlymirror/line-numbers": "yes" });
      await expect(page.locator(".cm-lineNumbers")).toBeVisible();
      expect(await scroller.evaluate((element) => element.scrollTop)).toBeGreaterThan(3000);
      await wiki.setDraft("type", "text/plain");
      await wiki.add({ "$:/config/TextEditor/EditorHeight/Mode": "auto" });
      await wiki.press("y");
      await wiki.expectDraft(`${text}yx`);
      await wiki.press("Control+z", "Control+z");
      await wiki.expectDraft(text);

      await wiki.add({ "$:/config/AutoFocusEdit": "text", "$:/config/AutoFocus": "text" });
      await page.getByPlaceholder("field name").focus();
      await wiki.add({ "$:/palette": "$:/palettes/Vanilla" });
      await expect(wiki.editor).not.toBeFocused();
    });
  });
}

test("opening a CRLF tiddler changes nothing, and editing keeps its line ends", async ({ wiki }) => {
  const text = "one\r\ntwo\r\nthree four\nfive\rsix";
  await wiki.edit(text);
  await wiki.expectDraft(text);
  await wiki.press("ArrowUp", "End", "Control+Shift+ArrowLeft", "Control+b", "Control+Home", "Enter");
  await wiki.expectDraft("\r\none\r\ntwo\r\nthree ''four''\nfive\rsix");
});

test("a change from outside arrives, and the cursor stays", async ({ wiki }) => {
  await wiki.edit("one two three");
  await wiki.press("Control+ArrowLeft", "ArrowLeft");
  await wiki.setDraft("text", "zero one two three four");
  await expect(wiki.editor).toHaveText("zero one two three four");
  await wiki.type("!");
  await wiki.expectDraft("zero one two! three four");
});

test("a script that changes a long draft straight after a key keeps the typing", async ({ wiki }) => {
  await wiki.edit(LONG_TEXT);
  await wiki.type("mine");
  await wiki.setDraft("text", `theirs ${await wiki.field(DRAFT)}`);
  await wiki.type("!");
  await expect.poll(async () => (await wiki.field(DRAFT)).replace(LONG_TEXT, "")).toBe("theirs mine!");
});

test("two editors of one tiddler follow each other", async ({ wiki }) => {
  await wiki.show('<$edit tiddler="Note"/><$edit tiddler="Note"/>');
  await wiki.editor.first().pressSequentially("ab");
  await expect(wiki.editor).toHaveText(["ab", "ab"]);
});

test("<$edit> in a user's template honours its attributes", async ({ wiki, page }) => {
  await wiki.add([{ title: "Data", type: "application/json", text: '{"key":"old"}' }]);
  await wiki.show(`<$edit tiddler="Data" index="key" class="indexed"/>
    <$edit tiddler="New" field="caption" class="one-line"/>
    <$edit tiddler="Missing" default="start" class="defaulted" tabindex="7"
      inputActions="<$action-setfield $tiddler=Log text=<<actionValue>>/>"/>
    <$edit tiddler="Empty" placeholder="<b>Say</b>" autoHeight="no" rows="3" class="rows" focus="yes"/>
    <$edit tiddler="Locked" default="fixed" disabled="yes" class="locked"/>`);
  await expect(page.locator(".rows .cm-content")).toBeFocused();
  await expect(page.locator(".rows")).toContainText("<b>Say</b>");
  expect((await page.locator(".rows").boundingBox()).height).toBeLessThan(90);
  await expect(page.locator(".locked .cm-content")).toHaveAttribute("contenteditable", "false");
  await expect(page.locator(".defaulted .cm-content")).toHaveAttribute("tabindex", "7");
  expect(await wiki.field("Missing")).toBeUndefined();

  for (const selector of [".indexed .cm-content", "input.one-line", ".defaulted .cm-content"]) {
    await page.locator(selector).press("End");
    await wiki.type("!");
  }
  expect(JSON.parse(await wiki.field("Data"))).toEqual({ key: "old!" });
  expect([await wiki.field("New", "caption"), await wiki.field("Missing"), await wiki.field("Log")]).toEqual([
    "!",
    "start!",
    "start!",
  ]);
});

test("other types get their own language", async ({ wiki }) => {
  await wiki.edit("");
  for (const [type, text, token] of [
    ["text/x-markdown", "a **strong** b", "strong"],
    ["text/css", "a { color: red }", "color"],
    ["application/javascript", "let a = 'text'", "let"],
    ["application/json", '{ "a": true }', "true"],
    ["text/html", "a <section>", "section"],
    ["text/x-tiddlywiki", "a ''strong'' b", "strong"],
  ]) {
    await wiki.setDraft("type", type);
    await wiki.setDraft("text", text);
    await expect(wiki.editor.locator("span[class]", { hasText: token }).first()).toBeVisible();
  }
  await wiki.setDraft("type", "text/plain");
  await wiki.setDraft("text", "* ''plain''");
  await wiki.press("Control+End", "Enter");
  await wiki.expectDraft("* ''plain''\n");
  await expect(wiki.editor.locator("span")).toHaveCount(0);
});

test("a 10 MB tiddler is edited and saved whole, with the pane paused", async ({ wiki, page }) => {
  await page.evaluate(() => {
    window.huge = "A paragraph with ''bold'' words in it.\n\n".repeat(260_000);
    const draft = { title: "Draft of 'Page'", "draft.of": "Page", "draft.title": "Page", text: huge };
    $tw.wiki.addTiddlers([draft, { title: "$:/StoryList", list: [draft.title] }]);
    // Core's own view of the saved tiddler would take minutes.
    $tw.hooks.addHook("th-saving-tiddler", (saved) => new $tw.Tiddler(saved, { "hide-body": "yes" }));
  });
  await expect(page.getByRole("status").filter({ hasText: "paused" })).toBeVisible();
  await wiki.editor.focus();
  await wiki.type("Top ");
  await wiki.press("Control+Shift+Enter");
  expect(await page.evaluate(() => huge.length > 1e7 && $tw.wiki.getTiddlerText("Page") === `Top ${huge}`)).toBe(true);
});
