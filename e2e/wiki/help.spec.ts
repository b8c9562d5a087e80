import { expect } from "@playwright/test";
import { markedText, open, pause } from "../support/steps.js";
import { DRAFT, Wiki, test } from "../support/wiki.js";

/** The list takes no key in its first moments, lest a fast typist accept it unseen. */
async function openList({ page }) {
  const list = page.locator(".cm-tooltip-autocomplete");
  await expect(list).toBeVisible();
  await pause(page, 150);
  return list;
}

test("completion takes Enter and Tab before the list keys, and Escape closes it alone", async ({ wiki }) => {
  await wiki.add({ Harbour: "" });
  await wiki.edit("* a");
  for (const key of ["Enter", "Tab"]) {
    await wiki.type(" [[Harb");
    await openList(wiki);
    await wiki.press(key);
  }
  await wiki.expectDraft("* a [[Harbour]] [[Harbour]]");
  await wiki.type(" {{Harb");
  const list = await openList(wiki);
  await wiki.press("Escape");
  await expect(list).toHaveCount(0);
  await expect(wiki.editor).toBeFocused();
  await wiki.press("Escape");
  await expect(wiki.editFrame).toHaveCount(0);
});

test("Enter in a list spares the prose, and keeps a slash with one letter", async ({ wiki }) => {
  const view = await open(wiki, "It is ‸now or never\n\n* a");
  await wiki.type("<<");
  await openList(wiki);
  await wiki.press("ArrowDown", "Enter");
  expect(await markedText(view)).toMatch(/^It is <<[\w-]+>>‸now or never\n/);
  await wiki.press("Control+End", "Enter");
  await wiki.type("/s");
  await openList(wiki);
  await wiki.press("Enter");
  expect(await markedText(view)).toMatch(/\n\* a\n\* \/s\n\* ‸$/);
});

test("the type can change while a completion is being looked for", async ({ wiki, page }) => {
  const view = await open(wiki, "‸");
  await view.evaluate((editor, draft) => {
    const [follow] = $tw.wiki.eventListeners.change.slice(-1);
    $tw.wiki.setText(draft, "type", null, "text/plain");
    editor.dispatch(editor.state.replaceSelection("z"), { userEvent: "input.type" });
    follow({});
  }, DRAFT);
  await page.waitForTimeout(100);
  await wiki.expectDraft("z");
});

test("the list sits at the cursor in the zoomin view and in a new window", async ({ wiki, page }) => {
  await wiki.add([
    { title: "Form", text: '<$edit tiddler="Note"/>' },
    { title: "$:/StoryList", list: "Form" },
    { title: "$:/HistoryList", "current-tiddler": "Form" },
    { title: "$:/view", text: "zoomin" },
  ]);
  const check = async (each) => {
    await each.editor.fill("");
    await each.type("[[For");
    const list = await openList(each);
    const [box, cursor] = [await list.boundingBox(), await each.page.locator(".cm-cursor-primary").boundingBox()];
    expect(Math.abs(box.y - cursor.y - cursor.height)).toBeLessThan(10);
    expect(Math.abs(box.x - cursor.x)).toBeLessThan(60);
    await expect(list).toBeInViewport({ ratio: 0.99 });
  };
  await check(wiki);
  const [popup] = await Promise.all([
    page.waitForEvent("popup"),
    page.evaluate(() => $tw.rootWidget.dispatchEvent({ type: "tm-open-window", param: "Form" })),
  ]);
  await check(new Wiki(popup));
});

test("a slip gets a warning, a mark in the pane and a fix", async ({ wiki, page }) => {
  await wiki.edit("a ''b\n\nc");
  await page.locator(".cm-lintRange-warning").hover();
  await expect(page.locator(".cm-tw-preview-flag")).toBeVisible();
  await page.getByRole("button", { name: "Close it" }).click();
  await wiki.expectDraft("a ''b''\n\nc");
  await expect(page.locator(".cm-tw-preview-flag")).toHaveCount(0);
});

test("a long text is checked to its end, again after a key", async ({ wiki, page }) => {
  await wiki.edit(`${"Some //words// and a [[link|https://a.b]].\n\n".repeat(2000)}a ''b`);
  await wiki.press("Control+End");
  await expect(page.locator(".cm-lintRange-warning")).toHaveText("''");
  await wiki.type("''");
  await expect(page.locator(".cm-lintRange-warning")).toHaveCount(0);
});

test("Ctrl-click opens a link, a pasted URL links the selection, and a heading folds", async ({ wiki, page }) => {
  await wiki.edit("! Top\n[[Other]] word");
  await wiki.press("Control+Shift+ArrowLeft");
  await wiki.editor.evaluate((editor) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "https://a.b/c");
    editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  });
  await wiki.expectDraft("! Top\n[[Other]] [[word|https://a.b/c]]");
  await wiki.editor.getByText("Other").click({ modifiers: ["Control"] });
  await expect(page.locator('.tc-tiddler-view-frame[data-tiddler-title="Other"]')).toBeVisible();
  await page.getByTitle("Fold line", { exact: true }).click();
  await expect(wiki.editor).not.toContainText("Other");
});

for (const from of ["tiddlywiki", "tiddlywiki-5.3"]) {
  test.describe(from, () => {
    test.use({ wikiOptions: from === "tiddlywiki" ? {} : { from } });

    test("200 editors leave no views, listeners or timers behind", async ({ startWiki, ownPage: page }) => {
      // A module keeps the timer functions that it finds, so the editor's must not have run yet.
      const wiki = await startWiki();
      const session = await page.context().newCDPSession(page);
      const openAndClose = async (count) => {
        for (let done = 0; done < count; done += 20) {
          await wiki.show(`<$list filter="[range[20]]"><$edit/>{{||$:/plugins/tiddlymirror/editor/preview}}</$list>`);
          await expect(wiki.editor).toHaveCount(20);
          await wiki.show("none");
        }
        await page.waitForTimeout(1200);
        await session.send("HeapProfiler.collectGarbage");
        const { jsEventListeners } = await session.send("Memory.getDOMCounters");
        return {
          jsEventListeners,
          ...(await page.evaluate(() => ({ timers: timers.size, wiki: $tw.wiki.eventListeners.change.length }))),
        };
      };
      await page.evaluate(() => {
        const { setInterval, clearInterval } = window;
        window.timers = new Set();
        window.setInterval = (...args) => [...timers.add(setInterval(...args))].at(-1);
        window.clearInterval = (id) => (timers.delete(id), clearInterval(id));
      });
      const before = await openAndClose(20);
      const after = await openAndClose(200);
      expect([after.timers, after.wiki]).toEqual([0, before.wiki]);
      expect(after.jsEventListeners - before.jsEventListeners).toBeLessThan(100);
      await expect(page.locator("body > div[class*='ͼ']")).toHaveCount(0);
    });
  });
}
