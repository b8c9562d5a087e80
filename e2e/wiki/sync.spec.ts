// Typing survives whatever else reads or writes the tiddler.
import { expect } from "@playwright/test";
import { Random } from "../../test/support/random.js";
import { DRAFT, Wiki, test } from "../support/wiki.js";

const longText = "A paragraph.\n\n".repeat(3000);

test("typing survives the draft arriving late from a restarted server, with or without another's change", async ({
  page,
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

test("in a lazy wiki the pane and the exporter wait for texts and definitions", async ({ page, server }) => {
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

test("inserted lines change only the text at the cursor, wherever that is and whatever is drawn", async ({
  wiki,
  page,
}) => {
  await wiki.edit("");
  const insert = (text) => page.evaluate((given) => document.execCommand("insertText", false, given), text);
  const frames = () =>
    page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  for (let seed = 0; seed < 24; seed++) {
    const random = new Random(seed);
    const text = Array.from({ length: 200 }, (_, n) => random.pick(["", `line ${n}`, `* ''item'' ${n}`])).join("\n");
    const inserted = seed < 3 ? "x\ny" : random.pick(["x\ny", "x\n\ny\n", "\nx", "\n"]);
    const atEnd = seed < 3 || random.below(3) > 0;
    await wiki.setDraft("type", ["", "text/plain", "text/css"][seed % 3]);
    await wiki.setDraft("text", text);
    await wiki.editor.press(atEnd ? "Control+End" : "Control+Home");
    await frames();
    if (seed >= 3 && random.below(2)) await page.evaluate(() => scrollTo(0, document.body.scrollHeight / 2));
    await frames();
    await (seed % 4 === 3 && inserted !== "\n" ? page.keyboard.insertText(inserted) : insert(inserted));
    await wiki.type("z");
    await wiki.expectDraft(atEnd ? `${text}${inserted}z` : `${inserted}z${text}`);
  }
});

for (const from of ["tiddlywiki", "tiddlywiki-5.3"]) {
  test.describe(from, () => {
    test.use({ wikiOptions: from === "tiddlywiki" ? {} : { from } });

    test("saving and editing again in one tick keeps the typing once, and cancelling keeps none", async ({ wiki }) => {
      const edit = { type: "tm-edit-tiddler", param: "Page" };
      await wiki.edit(longText);
      for (const [key, type, typed] of [
        ["X", "save", "X"],
        ["Y", "cancel", "X"],
        ["Z", "save", "XZ"],
      ]) {
        await wiki.editor.press("Control+End");
        await wiki.type(key);
        await wiki.send({ type: `tm-${type}-tiddler`, param: DRAFT }, edit);
        await wiki.page.waitForTimeout(800);
        for (const title of ["Page", DRAFT]) expect((await wiki.field(title)).slice(longText.length)).toBe(typed);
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
