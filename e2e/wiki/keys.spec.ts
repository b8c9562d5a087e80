import { expect } from "@playwright/test";
import { protocolOf } from "../support/steps.js";
import { ANDROID, DRAFT, WITH_PLUGINS, test } from "../support/wiki.js";

test("Ctrl-Enter and Shift-Enter break the line in the body; Ctrl-Enter saves from the title", async ({
  wiki,
  page,
}) => {
  await wiki.edit("a");
  await wiki.press("Control+Enter", "b", "Shift+Enter", "c");
  await page.getByTitle("Break the line").click();
  await wiki.expectDraft("a<br>b<br>c<br>");
  await wiki.titleField.press("Control+Enter");
  expect(await wiki.field("Page")).toBe("a<br>b<br>c<br>");
});

test("the old save key can be had back", async ({ wiki }) => {
  await wiki.add({ "$:/config/shortcuts/tiddlymirror-soft-break": "shift-Enter" });
  await wiki.edit("a");
  await wiki.press("Shift+Enter", "Control+Enter");
  expect([await wiki.field("Page"), await wiki.field(DRAFT)]).toEqual(["a<br>", undefined]);
});

test("TiddlyWiki's shortcuts run once, and CodeMirror's do not", async ({ wiki, page }) => {
  await wiki.edit("word");
  for (const [key, text] of [
    ["Control+i", "//word//"],
    ["Control+u", "__word__"],
    ["Control+m", "`word`"],
    ["Control+Shift+L", "* word"],
    ["Control+Shift+M", "\n```\nword\n```\n"],
  ]) {
    await wiki.press("Control+a", key);
    await wiki.expectDraft(text);
    await wiki.press("Control+z");
    await wiki.expectDraft("word");
  }
  await wiki.press("Alt+p");
  await expect(wiki.output).toHaveCount(0);
  await wiki.add({ "$:/themes/tiddlywiki/vanilla/options/sidebarlayout": "fixed-fluid" });
  await wiki.press("Shift+Alt+ArrowDown");
  await expect.poll(() => wiki.field("$:/themes/tiddlywiki/vanilla/options/sidebarlayout")).toBe("fluid-fixed");
  await expect(page.locator(".cm-line")).toHaveText(["word"]);
});

test("on a Mac, Cmd-Enter breaks the line and no Alt-letter is ours", async ({ ownPage, startWiki }) => {
  await ownPage.addInitScript(() => Object.defineProperty(navigator, "platform", { value: "MacIntel" }));
  const wiki = await startWiki();
  await wiki.edit("a");
  await wiki.press("Meta+ArrowDown", "Meta+Enter");
  await wiki.expectDraft("a<br>");
  const taken = await wiki.editor.evaluate((editor) =>
    [..."abcdefghijklmnopqrstuvwxyz"].flatMap((letter) =>
      [false, true].flatMap((shiftKey) => {
        // With no key code, so that TiddlyWiki's own shortcuts stay out of it.
        const init = { key: shiftKey ? letter.toUpperCase() : letter, altKey: true, shiftKey, cancelable: true };
        return editor.dispatchEvent(new KeyboardEvent("keydown", init)) ? [] : letter;
      }),
    ),
  );
  expect(taken).toEqual([]);
});

test("search and replace work; Escape closes the search only, and the next one cancels", async ({ wiki, page }) => {
  await wiki.edit("cat cat");
  await wiki.press("Control+f");
  await wiki.type("cat\n");
  await page.getByPlaceholder("Replace").pressSequentially("dog");
  await page.getByRole("button", { name: "replace all" }).click();
  await wiki.expectDraft("dog dog");
  await wiki.press("Escape");
  await expect(page.locator(".cm-search")).toHaveCount(0);
  await expect(wiki.editor).toBeFocused();
  await wiki.press("Control+f");
  await wiki.editor.press("Escape");
  await expect(page.locator(".cm-search")).toHaveCount(0);
  await wiki.press("Control+a", "Escape");
  await expect(wiki.editFrame).toHaveCount(0);
  expect(await wiki.field("Page")).toBe("cat cat");
});

test("several cursors and bracket matching work", async ({ wiki, page }) => {
  await wiki.edit("(x) ab ab");
  await wiki.press("Control+d", "Control+d", "!");
  await wiki.expectDraft("(x) ! !");
  await wiki.press("Escape", "Control+Home");
  await expect(page.locator(".cm-matchingBracket")).toHaveText(["(", ")"]);
});

test("a key leaves the editor, and a setting frees Tab outside lists", async ({ wiki, page }) => {
  const typeField = page.getByPlaceholder("content type");
  await wiki.edit("* a\n\nb");
  await wiki.press("Alt+Enter");
  await expect(typeField).toBeFocused();
  await wiki.add({ "$:/config/tiddlymirror/tab-indents": "no" });
  await wiki.editor.press("Tab");
  await expect(typeField).toBeFocused();
  await wiki.editor.press("Control+Home");
  await wiki.press("Tab");
  await wiki.expectDraft("** a\n\nb");
});

test("Enter and Tab during a composition run no list command, and a save keeps the composition", async ({
  wiki,
  page,
}) => {
  await wiki.edit("* a");
  const session = await protocolOf(page);
  await session.send("Input.imeSetComposition", { text: "にほ", selectionStart: 2, selectionEnd: 2 });
  for (const key of ["Enter", "Tab"])
    await wiki.editor.dispatchEvent("keydown", { key, keyCode: 229, isComposing: true });
  await page.getByLabel("Confirm changes to this tiddler").click();
  expect(await wiki.field("Page")).toBe("* aにほ");
});

for (const [device, options] of [
  ["a desktop", {}],
  ["Android", { userAgent: ANDROID }],
]) {
  test.describe(() => {
    test.use(options);
    test(`Enter that arrives only as beforeinput continues the list on ${device}`, async ({ wiki }) => {
      await wiki.edit("* a");
      await wiki.editor.evaluate((editor) =>
        editor.dispatchEvent(
          new InputEvent("beforeinput", { inputType: "insertParagraph", bubbles: true, cancelable: true }),
        ),
      );
      await wiki.expectDraft("* a\n* ");
    });
  });
}

test.describe(() => {
  test.use({ wikiOptions: WITH_PLUGINS });

  test("the buttons' keys work for a hidden button, with no toolbar and in a form, as the wiki sets them", async ({
    wiki,
  }) => {
    async function expectKeys(title, keys) {
      for (const [key, text] of Object.entries(keys)) {
        await wiki.press("Control+a", key);
        await expect.poll(() => wiki.field(title), key).toBe(text);
        await wiki.press("Control+z");
      }
    }
    await wiki.add({ "$:/config/EditorToolbarButtons/Visibility/$:/core/ui/EditorToolbar/italic": "hide" });
    await wiki.edit("word");
    await expectKeys(DRAFT, { "Control+i": "//word//" });

    await wiki.add({ "$:/config/TextEditor/EnableToolbar": "no", "$:/config/shortcuts/strikethrough": "alt-D" });
    const keys = {
      "Control+b": "''word''",
      "Control+i": "//word//",
      "Alt+d": "~~word~~",
      "Control+t": "word",
      "Control+m": "`word`",
      "Control+5": "!!!!! word",
      "Control+Shift+L": "* word",
      "Alt+Shift+L": "[[word]]",
    };
    await expectKeys(DRAFT, { ...keys, "Control+u": "__word__" });
    await wiki.setDraft("type", "text/markdown");
    await expectKeys(DRAFT, { "Control+b": "**word**" });

    await wiki.show(`<$keyboard key="ctrl-U" actions="<$action-setfield $tiddler=Log text=taken/>">
      <$edit tiddler="Note" default="word" class="form"/></$keyboard>`);
    await wiki.page.locator(".form .cm-content").focus();
    await expectKeys("Note", { ...keys, "Control+u": "word" });
    expect(await wiki.field("Log")).toBe("taken");
    await expect(wiki.page.locator(".tc-modal")).toHaveCount(0);
  });
});
