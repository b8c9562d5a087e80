// The shared gestures, with real keys and the real clipboard.
import { expect } from "@playwright/test";
import { gestureRuns } from "../../test/support/gestures.js";
import { expectRuns, open } from "../support/steps.js";
import { DRAFT, WITH_PLUGINS, test } from "../support/wiki.js";

test.use({ wikiOptions: WITH_PLUGINS, tiddlers: { Harbour: { tags: "Place" } } });

test.describe("every shared gesture", () => {
  test("and a formula that is copied from the pane stays a formula", async ({ wiki }) => {
    await wiki.edit("a $$x^2$$ b");
    await expect(wiki.output.locator(".katex")).toBeVisible();
    await wiki.editor.blur();
    await wiki.output.locator("p").selectText();
    await wiki.press("Control+c");
    await wiki.editor.press("Control+a");
    await wiki.press("Backspace", "Control+v");
    await expect.poll(() => wiki.field(DRAFT)).toMatch(/^a \$\$x\^\{?2\}?\$\$ b$/);
  });

  for (const rules of ["standard", "extended"]) {
    test(`has its result in ${rules} wikitext`, { tag: "@slow" }, async ({ wiki }) => {
      test.slow();
      await expectRuns(
        wiki,
        gestureRuns.filter(({ markup }) => markup === rules),
      );
    });
  }
});

test("dragged lines take the indentation of the item that they land in", async ({ wiki, page }) => {
  await open(wiki, "⟦one\ntwo⟧\n\n* item ", { markup: "extended" });
  const [source, target] = await Promise.all([0, 3].map((index) => page.locator(".cm-line").nth(index).boundingBox()));
  await page.mouse.move(source.x + 15, source.y + source.height / 2);
  await page.mouse.down();
  await page.mouse.move(source.x + 22, source.y + source.height / 2, { steps: 7 });
  await page.mouse.move(target.x + 200, target.y + target.height / 2, { steps: 5 });
  await page.mouse.up();
  await wiki.expectDraft("\n\n* item one\n\ttwo");
});

test("a stylesheet is highlighted as CSS, and as wikitext once it loses the tag", async ({ wiki, page }) => {
  await wiki.edit("#id { color: red }", { tags: "$:/tags/Stylesheet" });
  await expect(page.locator(".cm-editor.tiddlymirror-code")).toBeVisible();
  await wiki.setDraft("tags", "");
  await expect(page.locator(".cm-editor.tiddlymirror-code")).toHaveCount(0);
  await wiki.press("Enter");
  await wiki.expectDraft("#id { color: red }\n#");
});

test("a warning waits until the writer leaves the editor", async ({ wiki, page }) => {
  await wiki.edit("");
  await wiki.type("a ''half typed");
  await page.waitForTimeout(1200);
  await expect(page.locator(".cm-lintRange")).toHaveCount(0);
  await wiki.titleField.click();
  await expect(page.locator(".cm-lintRange")).toHaveText("''");
});
