// The keys and the screen, shared with the page and with other plugins.
import { expect } from "@playwright/test";
import { pause } from "../support/steps.js";
import { DRAFT, test } from "../support/wiki.js";

test("Escape takes back what F8, Ctrl-D or a search has shown, before it cancels the edit", async ({ wiki, page }) => {
  await wiki.edit("''a word");
  await expect(page.locator(".cm-lintRange")).toBeVisible();
  await wiki.press("F8");
  await expect(page.locator(".cm-tooltip-lint")).toBeVisible();
  await wiki.press("Escape");
  await expect(page.locator(".cm-tooltip-lint")).toHaveCount(0);
  await wiki.press("End", "Control+d", "Escape", "s", "Control+f", "w", "Enter", "Escape", "Escape", "-");
  await wiki.expectDraft("''a w-ords");
  await wiki.press("Escape");
  await expect(wiki.editFrame).toHaveCount(0);
});

test("open completion gets Enter, Tab and the arrows before a toolbar button that has those keys", async ({
  wiki,
  page,
}) => {
  await wiki.add([
    { title: "Harbour" },
    { title: "Harvest" },
    { title: "$:/config/shortcuts/greedy", text: "Enter Tab Down" },
    {
      ...{ title: "Greedy", tags: "$:/tags/EditorToolbar", shortcuts: "((greedy))", condition: "[<targetTiddler>]" },
      text: '<$action-sendmessage $message="tm-edit-text-operation" $param="insert-text" text="!"/>',
    },
  ]);
  await wiki.edit("");
  for (const keys of [["Enter"], ["ArrowDown", "Tab"]]) {
    await wiki.type("[[Har");
    await expect(page.getByRole("option").first()).toHaveText("Harbour");
    await pause(page, 150);
    await wiki.press(...keys);
  }
  await wiki.press("Enter");
  await wiki.expectDraft("[[Harbour]][[Harvest]]!");
});

test("outside the edit template a keyboard widget keeps its Ctrl-Enter, and the other key still breaks the line", async ({
  wiki,
}) => {
  const saving = '<$keyboard key="ctrl+enter" actions="<$action-setfield $tiddler=Saved text={{Part}}/>">';
  for (const editor of ["<$edit tiddler=Part/>", "{{Part||$:/core/ui/EditTemplate/body}}"]) {
    await wiki.add({ Part: "", Saved: "" });
    await wiki.show(`${saving}${editor}</$keyboard>`);
    await wiki.editor.press("a");
    await wiki.press("Shift+Enter", "b", "Control+Enter");
    expect([await wiki.field("Part"), await wiki.field("Saved")]).toEqual(["a<br>b", "a<br>b"]);
  }
});

for (const [name, wikiOptions, bar] of [
  ["the menubar", { plugins: ["tiddlywiki/menubar"] }, "nav.tc-menubar"],
  ["another fixed bar", {}, "#bar"],
]) {
  test.describe(() => {
    test.use({ wikiOptions });
    test(`the search panel, the pane's tabs and the cursor stay clear of ${name}`, async ({ wiki, page }) => {
      const text = '<div id="bar" style="position:fixed;inset:0 0 auto;height:70px;z-index:900;background:gray"/>';
      if (bar === "#bar") await wiki.add([{ title: "Bar", tags: "$:/tags/PageTemplate", text }]);
      await wiki.edit("line\n".repeat(200));
      const { y, height } = await page.locator(bar).boundingBox();
      const expectClear = (selector) =>
        expect
          .poll(async () => (await page.locator(selector).boundingBox()).y)
          .toBeGreaterThanOrEqual(y + height - 0.5);
      await wiki.press("PageUp", ...Array(45).fill("ArrowUp"));
      await expectClear(".cm-cursor");
      await expectClear(".cm-tw-preview-tabs");
      await wiki.press("Control+f");
      await expectClear(".cm-search");
      expect(await wiki.field(DRAFT)).toHaveLength(1000);
    });
  });
}
