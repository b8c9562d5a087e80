import { expect } from "@playwright/test";
import { DRAFT, test } from "../support/wiki.js";

const TEXT = "one two\nthree ''four'' \nfive";

/** Runs in the page: applies each action in whichever editor is open, and reports the text and the selection. */
async function applyEach([draft, text, operations]) {
  const find = (widget) => (widget.engine && widget.toolbarNode ? widget : widget.children.map(find).find(Boolean));
  const widget = find($tw.rootWidget);
  const { engine } = widget;
  const send = (param, paramObject) => widget.dispatchEvent({ type: "tm-edit-text-operation", param, paramObject });
  const buttons = [...widget.toolbarNode.querySelectorAll("button:not(.tc-popup-keep)")].filter(
    ({ title }) => !/preview|Break the line|Custom Markup/i.test(title),
  );
  const actions = [
    ...buttons.map((button) => [button.title, () => button.click()]),
    ...operations.map((operation) => [JSON.stringify(operation), () => send(...operation)]),
  ];
  const results = [];
  for (const [name, act] of actions) {
    for (const [newSelStart, newSelEnd] of [
      [0, 0],
      [4, 7],
      [5, 18],
      [14, 23],
    ]) {
      // Here core crosses two pairs of marks, doubles a pair, or puts a marker where it is only text.
      if (newSelStart === 5 && /formatting to selection/.test(name)) continue;
      if (newSelStart === 14 && /bold|list format|heading/.test(name)) continue;
      const start = engine.createTextOperation();
      const reset = { ...start, cutStart: 0, cutEnd: start.text.length, replacement: text, newSelStart, newSelEnd };
      widget.saveChanges(engine.executeTextOperation(reset));
      let threw = false;
      try {
        act();
      } catch {
        threw = true;
      }
      const { selStart, selEnd } = engine.createTextOperation();
      results.push([name, threw, $tw.wiki.getTiddlerText(draft), selStart, selEnd]);
    }
  }
  return results;
}

test("every button and text operation gives the text and selection that core's editor gives, where that is right", async ({
  wiki,
  page,
}) => {
  const parameters = {
    text: "new\ntext",
    prefix: "<",
    suffix: ">",
    character: "#",
    count: "2",
    title: "Cut",
    tiddler: "Kept",
  };
  const names = "excise focus-editor insert-text make-link prefix-lines replace-all replace-selection save-selection";
  const operations = `${names} wrap-lines wrap-selection unknown`
    .split(" ")
    .flatMap((name) => [[name, parameters], [name, name === "excise" ? { title: "Cut", type: "link" } : {}], [name]]);

  await wiki.edit(TEXT);
  const ours = await page.evaluate(applyEach, [DRAFT, TEXT, operations]);
  await wiki.add({ "$:/config/EditorTypeMappings/text/vnd.tiddlywiki": "text" });
  await expect(page.locator("iframe.tc-edit-texteditor")).toBeVisible();
  expect(ours.length).toBeGreaterThan(180);
  const cores = await page.evaluate(applyEach, [DRAFT, TEXT, operations]);
  // Core's code button shows the marks of bold as text. Ours keeps the word bold.
  const boldAsText = cores.findIndex(([, , text]) => text.includes("`''four''`"));
  cores[boldAsText].splice(2, 3, TEXT.replace("four", "`four`"), 14, 24);
  expect(ours).toEqual(cores);
  await expect(page.locator(".tc-tiddler-preview-preview")).toContainText("three four");
});

test("a button is one undo step, and gives the focus back", async ({ wiki, page }) => {
  await wiki.edit("");
  await wiki.type("word");
  await page.getByTitle("Apply heading level 1").click();
  await wiki.type("s");
  await wiki.expectDraft("! words");
  await wiki.press("Control+z", "Control+z");
  await wiki.expectDraft("word");
});

for (const type of ["paste", "drop"]) {
  test(`with the dialog switched on, an image reaches the import once by ${type}`, async ({ wiki, page }) => {
    await wiki.add({ "$:/config/tiddlymirror/import-dialog": "yes" });
    await wiki.edit("text");
    const counter = await wiki.editor.evaluateHandle((editor, kind) => {
      const counts = { imports: 0 };
      // Core asks this hook about each file that it reads.
      $tw.hooks.addHook("th-importing-file", () => void counts.imports++);
      const data = new DataTransfer();
      data.items.add(new File(["<svg/>"], "picture.svg", { type: "image/svg+xml" }));
      const init = { bubbles: true, cancelable: true, clipboardData: data, dataTransfer: data };
      editor.firstChild.dispatchEvent(kind === "paste" ? new ClipboardEvent(kind, init) : new DragEvent(kind, init));
      return counts;
    }, type);
    await expect(page.locator(".tc-editor-importpopup")).toContainText("picture.svg");
    expect([(await counter.jsonValue()).imports, await wiki.field(DRAFT)]).toEqual([1, "text"]);
  });
}

test("a dragged tiddler link lands at the drop point", async ({ wiki, page }) => {
  await wiki.add({ "$:/SiteSubtitle": "[[Other page]]" });
  await wiki.edit("first\nsecond\nthird");
  await page.getByText("Other page").dragTo(page.locator(".cm-line").nth(1));
  await wiki.expectDraft("first\nsecond[[Other page]]\nthird");
  expect(await wiki.field("$:/Import")).toBeUndefined();
});
