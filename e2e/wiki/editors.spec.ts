// Which editor a rebuilt widget gets, when the wiki hears of a key, and what an extension module may rely on.
import { expect } from "@playwright/test";
import { DRAFT, LONG_TEXT, extensionModule, test } from "../support/wiki.js";

test("two fields and two indexes of one tiddler each keep their own editor and history", async ({ wiki, page }) => {
  await wiki.add([
    { title: "Data", type: "application/json", text: '{"a": "one", "b": "two"}', a: "three", b: "four" },
  ]);
  await page.evaluate(() => {
    // `<$edit>` gives other fields to core's editor, so this widget puts ours on any field.
    const { CodeMirrorEngine } = $tw.modules.execute("$:/plugins/tiddlymirror/editor/codemirror.js");
    const { editTextWidgetFactory } = $tw.modules.execute("$:/core/modules/editor/factory.js");
    $tw.rootWidget.widgetClasses.anyfield = editTextWidgetFactory(CodeMirrorEngine, CodeMirrorEngine);
  });
  await wiki.show("<$anyfield tiddler=Data field={{Part!!field}} index={{Part!!index}}/>");
  const parts = { one: { index: "a" }, two: { index: "b" }, three: { field: "a" }, four: { field: "b" } };
  for (const [text, part] of Object.entries(parts)) {
    await wiki.add([{ title: "Part", ...part }]);
    await expect(wiki.editor).toHaveText(text);
    // In an editor that was taken over, this would bring back the part before.
    await wiki.editor.press("Control+z");
    await wiki.press("End", "!");
    await expect(wiki.editor).toHaveText(`${text}!`);
  }
  expect(JSON.parse(await wiki.field("Data"))).toEqual({ a: "one!", b: "two!" });
  expect([await wiki.field("Data", "a"), await wiki.field("Data", "b")]).toEqual(["three!", "four!"]);
  await page.evaluate(() => delete $tw.rootWidget.widgetClasses.anyfield);
});

test("a long draft has each key at once, and is announced in a pause, every 2 s, or with another change", async ({
  wiki,
  page,
}) => {
  await wiki.edit(LONG_TEXT);
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  const heard = await page.evaluateHandle((title) => {
    const lengths = [];
    $tw.wiki.addEventListener("change", () => lengths.push($tw.wiki.getTiddlerText(title).length));
    return lengths;
  }, DRAFT);
  const keysAnnounced = async () => (await heard.jsonValue()).map((length) => length - LONG_TEXT.length);

  for (let keys = 1; keys <= 5; keys++) {
    await wiki.type("y");
    expect(await wiki.field(DRAFT)).toHaveLength(LONG_TEXT.length + keys);
    await page.clock.fastForward(400);
  }
  expect(await keysAnnounced()).toEqual([4]);
  await page.clock.fastForward(400);
  expect(await keysAnnounced()).toEqual([4, 5]);

  await wiki.type("y");
  await page.evaluate(() => $tw.wiki.addTiddler({ title: "Other" }));
  await page.clock.fastForward(1);
  expect(await keysAnnounced()).toEqual([4, 5, 6]);
});

test("an extension's libraries load, and its errors are caught in what it defines late", async ({
  startWiki,
  ownPage: page,
}) => {
  const library = (title, text) => ({ ...extensionModule(title, text), "module-type": "library" });
  const wiki = await startWiki([
    library("mine/name.js", "module.exports = 'from-library';"),
    library("mine/broken.js", "throw new Error('boom');"),
    extensionModule("mine/needs-broken.js", "require('./broken'); exports.extension = () => [];"),
    extensionModule(
      "mine/late.js",
      `exports.extension = ({ codemirror: { state, view } }) => {
        const slot = new state.Compartment();
        const failing = () => state.Facet.define().compute(["doc"], ({ doc }) => { if (doc.length > 1) throw "late"; });
        const run = (editor) => (editor.dispatch({ effects: slot.reconfigure(failing()) }), true);
        return [slot.of([]), view.keymap.of([{ key: "F4", run }]), view.EditorView.editorAttributes.of({ class: require("./name") })];
      };`,
    ),
  ]);
  await wiki.edit("");
  const notice = page.locator(".cm-tw-notice");
  await expect(notice).toContainText("The extension mine/needs-broken.js failed and is skipped (Error: boom).");
  await expect(page.locator(".cm-editor.from-library")).toHaveCount(1);
  await wiki.press("F4", "a", "b", "c");
  await expect(notice).toContainText("The extension mine/late.js failed and is skipped (late).");
  await wiki.expectDraft("abc");
});
