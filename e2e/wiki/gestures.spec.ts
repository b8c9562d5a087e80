// The shared gestures, with real keys and the real clipboard.
import { expect } from "@playwright/test";
import { comparable, gestureRuns } from "../../test/support/gestures.js";
import { DRAFT, test } from "../support/wiki.js";

test.use({ wikiOptions: { plugins: ["tiddlywiki/katex"], tiddlers: [{ title: "Harbour", tags: "Place" }] } });

/** Opens a text in which ‸ is the cursor or ⟦…⟧ the selection, and gives a handle on its view. */
async function open(wiki, marked, fields) {
  const from = marked.search(/[‸⟦]/);
  const to = marked.includes("⟧") ? marked.indexOf("⟧") - 1 : from;
  await wiki.edit(marked.replace(/[‸⟦⟧]/g, ""), fields);
  const view = await wiki.page.evaluateHandle(() => {
    const find = (widget) => widget.engine?.editor?.view ?? widget.children.map(find).find(Boolean);
    return find($tw.rootWidget);
  });
  await view.evaluate((editor, [anchor, head]) => editor.dispatch({ selection: { anchor, head } }), [from, to]);
  return view;
}

async function perform({ page }, step) {
  if (typeof step === "string") return page.keyboard.press(keyName(step));
  if (step.wait) return page.waitForTimeout(step.wait);
  if ("type" in step) return page.keyboard.type(step.type);
  await page.evaluate((text) => navigator.clipboard.writeText(text), step.paste);
  await page.keyboard.press("Control+v");
}

const keyName = (key) =>
  key
    .replace("Ctrl", "Control")
    .replace(/-([a-z])$/, (_, letter) => `-Key${letter.toUpperCase()}`)
    .replaceAll("-", "+");

const markedText = (view) =>
  view.evaluate(({ state }) => {
    const { from, to, empty } = state.selection.main;
    return state.sliceDoc(0, from) + (empty ? "‸" : `⟦${state.sliceDoc(from, to)}⟧`) + state.sliceDoc(to);
  });

test.describe("every shared gesture", () => {
  test.use({ permissions: ["clipboard-read", "clipboard-write"] });

  for (const rules of ["standard", "extended"]) {
    // One page serves all runs, because loading a wiki takes longer than a run does.
    test(`has its result in ${rules} wikitext`, async ({ wiki, page }) => {
      test.slow();
      const render = async (text) =>
        comparable(
          await page.evaluate(
            (all) => $tw.wiki.renderText("text/html", "text/vnd.tiddlywiki", all),
            `\\rules use ${rules}\n${text}`,
          ),
        );
      for (const { name, markup, fields, before, steps, after, like } of gestureRuns) {
        if (markup !== rules) continue;
        const view = await open(wiki, before, { markup, ...fields });
        for (const step of steps) await perform(wiki, step);
        const marked = await markedText(view);
        if (after) expect.soft(marked, name).toBe(after);
        else expect.soft(await render(marked.replace(/[‸⟦⟧]/g, "")), `${name}: ${marked}`).toBe(await render(like));
        await wiki.expectDraft(marked.replace(/[‸⟦⟧]/g, ""));
        await wiki.send({ type: "tm-cancel-tiddler", param: DRAFT });
        await expect(wiki.editor).toHaveCount(0);
      }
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
