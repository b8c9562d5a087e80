// Typing survives whatever else reads or writes the tiddler.
import { expect } from "@playwright/test";
import fc from "fast-check";
import { EFFORT, seeded } from "../../test/support/random.js";
import { IN_PLACE, nextFrames, protocolOf } from "../support/steps.js";
import { DRAFT, LONG_TEXT, Wiki, test } from "../support/wiki.js";

test("typing survives the draft arriving late from a restarted server, with or without another's change", async ({
  ownPage: page,
  server,
}) => {
  const wiki = new Wiki(page);
  await server.start();
  await page.goto(server.url);
  await wiki.edit("Top\n\n");
  await wiki.type("Th");
  const isSynced = () => page.evaluate(() => !$tw.syncer.isDirty() && !$tw.syncer.numTasksInProgress);

  /** Has the next poll load the draft, and types while the answer is on its way. */
  async function typeDuringLoad(text, change) {
    const { promise, resolve } = withResolvers();
    await page.route(/tiddlers\/Draft/, async (route) => {
      if (route.request().method() !== "GET") return route.fallback();
      const response = await route.fetch();
      await wiki.type(text);
      await route.fulfill({ response, json: change(await response.json()) });
      resolve();
    });
    await page.evaluate(() => $tw.syncer.syncFromServer());
    await promise;
    await page.unrouteAll();
  }
  async function restart(text) {
    await expect.poll(isSynced).toBe(true);
    await expect(() => expect(server.file(DRAFT)).toContain(text)).toPass();
    await server.start();
  }

  await restart("Th");
  await typeDuringLoad("e qu", (fields) => fields);
  await wiki.type("ick");
  await wiki.expectDraft("Top\n\nThe quick");

  await restart("The quick");
  await typeDuringLoad(" fox", (fields) => ({
    ...fields,
    text: `Their ${fields.text}`,
    modified: "29990101000000000",
  }));
  await wiki.expectDraft("Their Top\n\nThe quick fox");
  await expect(() => expect(server.file(DRAFT)).toContain("Their Top\n\nThe quick fox")).toPass();
});

function withResolvers() {
  let resolve;
  return { promise: new Promise((done) => (resolve = done)), resolve };
}

test("an earlier write that comes back undoes nothing, but a text that is set back on purpose counts", async ({
  wiki,
  page,
}) => {
  await wiki.edit("");
  await wiki.type("Th");
  const earlier = await page.evaluateHandle((title) => $tw.wiki.getTiddler(title), DRAFT);
  await wiki.type("e qu");
  await earlier.evaluate((tiddler) => $tw.wiki.addTiddler(tiddler));
  await wiki.type("ick");
  await wiki.expectDraft("The quick");
  await wiki.setDraft("text", "Th");
  await expect(wiki.editor).toHaveText("Th");
});

test("in a lazy wiki the pane and the exporter wait for texts and definitions", async ({ ownPage: page, server }) => {
  const wiki = new Wiki(page);
  server.addFile("Markers", "\\custom tick=x _element=aside");
  server.addFile("Far", "from afar");
  server.addFile("Unread", "not yet");
  await server.start("root-tiddler=$:/core/save/lazy-all");
  await page.goto(server.url);
  await wiki.edit("");
  await wiki.setDraft("text", "\\importcustom Markers\n´x {{Far}}");
  await expect(wiki.output.locator("aside")).toHaveText("from afar");

  const exported = await page.evaluate(() => {
    $tw.wiki.addTiddler({ title: "Unread", _is_skinny: "" });
    const variables = { exportFilter: "Unread Far" };
    return JSON.parse($tw.wiki.renderTiddler("text/plain", "$:/plugins/tiddlymirror/markup/exporter", { variables }));
  });
  expect(exported.map(({ title, text }) => [title, text])).toEqual([
    ["Unread", undefined],
    ["Far", "from afar"],
  ]);
  await expect(page.locator(".tc-alert")).toContainText("had not yet sent the text of 1");
});

test(
  "inserted lines change only the text at the cursor, wherever that is and whatever is drawn",
  { tag: "@random" },
  async ({ wiki, page }) => {
    test.setTimeout(60_000 * Math.max(1, EFFORT));
    await wiki.edit("");
    const insert = (text) => page.evaluate((given) => document.execCommand("insertText", false, given), text);
    const types = ["", "text/plain", "text/css"];
    const inputs = fc.record({
      type: fc.constantFrom(...types),
      lines: fc.array(fc.constantFrom("", "line #", "* ''item'' #"), { minLength: 200, maxLength: 200 }),
      inserted: fc.constantFrom("x\ny", "x\n\ny\n", "\nx", "\n"),
      atEnd: fc.constantFrom(true, true, false),
      isScrolled: fc.boolean(),
      byScript: fc.constantFrom(true, true, true, false),
    });
    const property = fc.asyncProperty(inputs, async ({ type, lines, inserted, atEnd, isScrolled, byScript }) => {
      const text = lines.map((line, n) => line.replace("#", n)).join("\n");
      await wiki.setDraft("type", type);
      await wiki.setDraft("text", text);
      await wiki.editor.press(atEnd ? "Control+End" : "Control+Home");
      await nextFrames(page);
      if (isScrolled) await page.evaluate(() => scrollTo(0, document.body.scrollHeight / 2));
      await nextFrames(page);
      await (byScript || inserted === "\n" ? insert(inserted) : page.keyboard.insertText(inserted));
      await wiki.type("z");
      await wiki.expectDraft(atEnd ? `${text}${inserted}z` : `${inserted}z${text}`);
    });
    const twoLinesAtEnd = { inserted: "x\ny", atEnd: true, isScrolled: false, byScript: true };
    const examples = fc
      .sample(inputs, { seed: 0, numRuns: 3 })
      .map(({ lines }, n) => [{ ...twoLinesAtEnd, lines, type: types[n] }]);
    await fc.assert(property, { ...seeded(48), examples });
  },
);

for (const from of ["tiddlywiki", "tiddlywiki-5.3"]) {
  test.describe(from, () => {
    test.use({ wikiOptions: from === "tiddlywiki" ? {} : { from } });

    test("saving and editing again in one tick keeps the typing once, and cancelling keeps none", async ({ wiki }) => {
      const edit = { type: "tm-edit-tiddler", param: "Page" };
      await wiki.edit(LONG_TEXT);
      for (const [key, type, typed] of [
        ["X", "save", "X"],
        ["Y", "cancel", "X"],
        ["Z", "save", "XZ"],
      ]) {
        await wiki.editor.press("Control+End");
        await wiki.type(key);
        await wiki.send({ type: `tm-${type}-tiddler`, param: DRAFT }, edit);
        await wiki.page.waitForTimeout(800);
        for (const title of ["Page", DRAFT]) expect((await wiki.field(title)).slice(LONG_TEXT.length)).toBe(typed);
      }
    });

    test("an editor of the draft in another tiddler works again when the draft comes back", async ({ wiki, page }) => {
      await wiki.edit("a");
      await wiki.add([
        { title: "Form", text: `<$edit tiddler="${DRAFT}" class="second"/>` },
        { title: "$:/StoryList", list: [DRAFT, "Form"] },
      ]);
      const second = page.locator(".second .cm-content");
      await wiki.send({ type: "tm-save-tiddler", param: DRAFT });
      await expect(second).toHaveText("");
      await wiki.send({ type: "tm-edit-tiddler", param: "Page" });
      await expect(second).toHaveText("a");
      await second.press("End");
      await wiki.type("b");
      await wiki.expectDraft("ab");
    });
  });
}

test("in a large wiki, whatever a key, an event or a script runs sees all that was typed", async ({ wiki, page }) => {
  await page.evaluate(() => {
    for (let n = 0; n < 5100; n++) $tw.wiki.addTiddler({ title: `$:/filler/${n}` });
  });
  await wiki.add([{ title: "Jotted", "draft.of": "Elsewhere", "draft.title": "Elsewhere", text: "" }]);
  await wiki.show(`\\procedure copy(from) <$action-setfield $tiddler=Log text={{{ [<from>get[text]] }}}/>
    <$keyboard key=Enter actions="<<copy Jotted>>"><$edit tiddler=Jotted/></$keyboard>
    <$keyboard key=Enter actions="<<copy Note>><$action-setfield $tiddler=Note text=''/>"><$edit tiddler=Note/></$keyboard>`);
  await wiki.editor.first().pressSequentially("a draft\n");
  expect(await wiki.field("Log")).toBe("a draft");
  for (const note of ["one", "two"]) {
    await wiki.editor.last().pressSequentially(`${note}\n`);
    expect(await wiki.field("Log")).toBe(note);
    await expect(wiki.editor.last()).toHaveText("");
  }

  await wiki.editor.first().pressSequentially(" saved");
  const saved = await page.evaluate(() => {
    let file;
    $tw.saverHandler.savers = [{ info: { capabilities: ["save"] }, save: (text) => (file = text) }];
    $tw.saverHandler.saveWiki();
    return file.includes("a draft saved");
  });
  expect(saved).toBe(true);
});

test("a deleted text stays deleted, in a form and in a draft that is made again", async ({ wiki, page }) => {
  await wiki.show(`<$edit tiddler="$:/temp/note" field="text"/>
    <$button><$action-deletetiddler $tiddler="$:/temp/note"/>Clear</$button>`);
  await wiki.editor.press("a");
  await wiki.press("Backspace");
  await wiki.type("hello");
  await page.getByRole("button", { name: "Clear", exact: true }).click();
  await expect(wiki.editor).toHaveText("");
  expect(await wiki.field("$:/temp/note")).toBeUndefined();

  for (const [text, isDeleted, keepsDate] of [
    ["old", true, false],
    ["old", true, true],
    ["old", false, false],
    [LONG_TEXT, true, false],
  ]) {
    await wiki.edit(text);
    const original = await page.evaluateHandle((title) => $tw.wiki.getTiddler(title), DRAFT);
    await wiki.type(" typed");
    await original.evaluate(
      (draft, [deletes, dated]) => {
        if (deletes) $tw.wiki.deleteTiddler(draft.fields.title);
        $tw.wiki.addTiddler(new $tw.Tiddler(draft, dated ? {} : { modified: undefined }));
      },
      [isDeleted, keepsDate],
    );
    await expect(wiki.editor).not.toContainText("typed");
    await wiki.type("!");
    await wiki.expectDraft(`${text}!`);
    await wiki.send({ type: "tm-cancel-tiddler", param: DRAFT });
  }
});

test("closing the tab in the tick of a key asks first", async ({ wiki, page }) => {
  const asksAfterKey = () =>
    page.evaluate(async () => {
      while ($tw.wiki.getSizeOfTiddlerEventQueue() > 0) await new Promise(requestAnimationFrame);
      $tw.saverHandler.numChanges = 0;
      document.execCommand("insertText", false, "x");
      // CodeMirror reads the key in a microtask.
      await null;
      return !dispatchEvent(new Event("beforeunload", { cancelable: true }));
    });
  await wiki.show('<$edit tiddler="$:/temp/note"/>');
  await wiki.editor.focus();
  expect([await asksAfterKey(), await wiki.field("$:/temp/note")]).toEqual([false, "x"]);
  for (const text of ["short", LONG_TEXT]) {
    await wiki.edit(text);
    expect([await asksAfterKey(), await wiki.field(DRAFT)]).toEqual([true, `${text}x`]);
    if (text === "short") await wiki.send({ type: "tm-cancel-tiddler", param: DRAFT });
  }
});

test("closing a window that holds an editor keeps its typing, and leaves no errors", async ({ wiki, page }) => {
  await wiki.add([{ title: "A", "draft.of": "B", "draft.title": "B", text: LONG_TEXT }]);
  await wiki.show('<$button message="tm-open-window" param="Form">Pop</$button>');
  await wiki.add({ Form: '<$edit tiddler="A"/>' });
  const errors = await page.evaluateHandle(() => {
    const messages = [];
    addEventListener("error", ({ message }) => messages.push(message));
    return messages;
  });
  const [popup] = await Promise.all([page.waitForEvent("popup"), page.getByRole("button", { name: "Pop" }).click()]);
  await popup.locator(".cm-content").pressSequentially("[[");
  await expect(popup.locator(".cm-tooltip-autocomplete")).toBeVisible();
  await popup.close();
  await expect.poll(async () => (await wiki.field("A")).slice(0, 2)).toBe("[[");
  for (let frames = 0; frames < 3; frames++) await nextFrames(page);
  expect(await errors.jsonValue()).toEqual([]);
});

test("a composition outlasts a new palette, new settings and the rebuilding of its form", async ({ wiki, page }) => {
  const protocol = await protocolOf(page);
  async function composeAround(change) {
    const raw = (text) => protocol.send("Input.imeSetComposition", { text, selectionStart: 1, selectionEnd: 1 });
    await raw("n");
    await wiki.add(change);
    await nextFrames(page);
    await raw("に");
    await protocol.send("Input.insertText", { text: "日" });
  }
  await wiki.show('<$let shown={{Note}}><$edit tiddler="Note"/><output><<shown>></output></$let>');
  await wiki.editor.focus();
  await composeAround({});
  await expect(page.locator("output")).toHaveText("日");
  await wiki.type("x");
  await expect(page.locator("output")).toHaveText("日x");

  await wiki.edit("* ");
  const colour = () => wiki.editor.evaluate((editor) => getComputedStyle(editor).color);
  const light = await colour();
  let text = "* ";
  for (const change of [
    { "$:/palette": "$:/palettes/Nord" },
    { [IN_PLACE]: "yes", "$:/language/tiddlymirror/Phrases": "{}" },
    { "$:/config/TextEditor/EnableToolbar": "no" },
    [{ title: "$:/core/ui/EditTemplate/body", tags: "$:/tags/EditTemplate", text: '<$edit field="text"/>' }],
  ]) {
    await composeAround(change);
    await wiki.expectDraft((text += "日"));
  }
  await expect.poll(colour).not.toBe(light);
  await expect(page.locator(".tc-editor-toolbar")).toHaveCount(0);
  await wiki.press("Enter");
  await wiki.expectDraft(`${text}\n* `);
});
