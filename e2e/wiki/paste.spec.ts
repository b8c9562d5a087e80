import { expect } from "@playwright/test";
import { pasteRuns } from "../../test/support/gestures.js";
import { copy, expectRuns, open, perform } from "../support/steps.js";
import { DRAFT, test } from "../support/wiki.js";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

test("every shared paste has its result", async ({ wiki }) => {
  test.slow();
  await expectRuns(wiki, pasteRuns);
});

test("a paste loads nothing, its other readings can be chosen by keyboard, and Ctrl-Shift-V is plain", async ({
  wiki,
  page,
}) => {
  const requests = [];
  await page.route("http://localhost:1/**", (route) => (requests.push(route.request().url()), route.abort()));
  const html = '<b>a</b><iframe src="http://localhost:1/f"></iframe><img hidden src="http://localhost:1/i">';
  await wiki.edit("");
  await perform(wiki, { paste: { html, text: "a" } });
  await wiki.expectDraft("''a''");
  await wiki.press("Control+.", "Enter");
  await wiki.expectDraft("a");
  await wiki.press("Escape");
  await expect(page.getByRole("toolbar", { name: "Paste instead:" })).toHaveCount(0);
  await wiki.press("Control+Shift+V");
  await wiki.expectDraft("aa");
  expect(requests).toEqual([]);
});

test("our own copy is pasted as it is, and one from the pane as wikitext", async ({ wiki, page }) => {
  await wiki.edit("!! a\n\n''b'' [[C d]]\n\n");
  await wiki.press("Control+a", "Control+c", "Control+End", "Control+v");
  await wiki.expectDraft("!! a\n\n''b'' [[C d]]\n\n".repeat(2));
  await expect(wiki.output.locator("p")).toHaveCount(2);
  await wiki.editor.blur();
  await wiki.output.locator("p").first().selectText();
  await page.keyboard.press("Control+c");
  await wiki.editor.press("Control+a");
  await wiki.press("Control+v");
  await wiki.expectDraft("''b'' [[C d]]");
});

test("a pasted image is stored under a new title, through core's hooks", async ({ wiki, page }) => {
  await wiki.add({ "Page.png": "mine" });
  await page.evaluate(() => {
    $tw.hooks.addHook("th-importing-file", () => void (window.wasAsked = true));
    $tw.hooks.addHook("th-importing-tiddler", (tiddler) => new $tw.Tiddler(tiddler, { tags: "Pictures" }));
  });
  await open(wiki, "a ‸ b");
  await perform(wiki, { paste: { image: true } });
  await wiki.expectDraft("a [img[Page 2.png]] b");
  const fields = await Promise.all(["type", "tags"].map((name) => wiki.field("Page 2.png", name)));
  expect([...fields, await wiki.field("Page.png"), await page.evaluate(() => window.wasAsked)]).toEqual([
    "image/png",
    "Pictures",
    "mine",
    true,
  ]);
  await expect(wiki.output.locator("img")).toBeVisible();
});

test("a dropped image goes in where it lands", async ({ wiki, page }) => {
  await wiki.edit("one\ntwo");
  await page
    .locator(".cm-line")
    .first()
    .evaluate((line) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(["<svg/>"], "a [b].svg", { type: "image/svg+xml" }));
      const { right, top } = line.getBoundingClientRect();
      line.dispatchEvent(
        new DragEvent("drop", { bubbles: true, cancelable: true, dataTransfer, clientX: right - 5, clientY: top + 5 }),
      );
    });
  await wiki.expectDraft("one[img[a b.svg]]\ntwo");
});

test("a setting keeps core's dialog, which is in view at the end of a long text", async ({ wiki, page }) => {
  const text = "line\n\n".repeat(200);
  await wiki.add({ "$:/config/tiddlymirror/import-dialog": "yes" });
  await wiki.edit(text);
  await copy(page, { image: true });
  await wiki.press("Control+v");
  await expect(page.locator(".tc-editor-import")).toBeInViewport({ ratio: 1 });
  expect(await wiki.field(DRAFT)).toBe(text);
  await page.locator(".tc-editor-import").getByRole("button", { name: "Import", exact: true }).click();
  await wiki.expectDraft(`${text}[img[image.png]]`);
});

test("the markup menu converts from Markdown", async ({ wiki, page }) => {
  await wiki.edit("## a\n\n- **b**");
  await page.getByTitle("Choose this tiddler's markup").click();
  await page.getByText("Convert from Markdown").click();
  await wiki.expectDraft("!! a\n\n* ''b''");
});
