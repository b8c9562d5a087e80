import { expect } from "@playwright/test";
import { nextFrames, open } from "../support/steps.js";
import { DRAFT, test } from "../support/wiki.js";

test("it shows what the saved tiddler will show, without core's wait", async ({ wiki, page }) => {
  await wiki.add([
    { title: "$:/config/Drafts/TypingTimeout", text: "60000" },
    { title: "Global", tags: "$:/tags/Global", text: "\\procedure everywhere() G" },
    { title: "Body", tags: "$:/tags/Macro/View/Body", text: "\\define in-body() B" },
    { title: "Child", tags: "Page" },
  ]);
  await wiki.edit(
    "<<everywhere>> <<in-body>> <<currentTiddler>> {{!!title}} {{!!mood}} {{{ [tag<currentTiddler>] }}}",
    { mood: "sad" },
  );
  await wiki.type(" typed");
  await expect(wiki.output).toHaveText("G B Page Page sad Child typed");
  await wiki.setDraft("mood", "glad");
  await wiki.add({ Unrelated: "" });
  await expect(wiki.output).toContainText("Page glad");
  const shown = await wiki.output.innerHTML();
  await wiki.press("Control+Shift+Enter");
  await expect.poll(() => page.locator(".tc-tiddler-body").innerHTML()).toBe(shown);
});

test("a checkbox in it changes the draft, and does not save", async ({ wiki }) => {
  await wiki.edit('<$checkbox field="done" checked="yes" unchecked="no">Done</$checkbox>');
  await wiki.type(" unsaved");
  await wiki.output.getByRole("checkbox").check();
  expect([await wiki.field(DRAFT, "done"), await wiki.field(DRAFT, "draft.of")]).toEqual(["yes", "Page"]);
  expect(await wiki.field("Page")).not.toContain("unsaved");
});

test("its links navigate, and its transclusions follow", async ({ wiki, page }) => {
  await wiki.edit("[[Other]] {{Other}}");
  await wiki.add({ Other: "arrived" });
  await expect(wiki.output).toHaveText("Other arrived");
  await wiki.output.getByRole("link").click();
  await expect(page.locator('.tc-tiddler-view-frame[data-tiddler-title="Other"]')).toBeVisible();
});

test("other templates and types fall back to core's rendering", async ({ wiki, page }) => {
  const preview = page.locator(".tc-tiddler-preview-preview");
  await wiki.edit("''a''");
  for (const [field, value, original] of [
    ["code-body", "yes", "no"],
    ["type", "text/plain", ""],
    ["draft.title", "$:/config/Something", "Page"],
  ]) {
    await wiki.setDraft(field, value);
    await expect(preview.locator("pre code")).toHaveText("''a''");
    await wiki.setDraft(field, original);
    await expect(wiki.output.locator("strong")).toBeVisible();
  }
});

test("a text that transcludes itself is drawn a bounded number of times", async ({ wiki, page }) => {
  await wiki.edit("A paragraph.\n\n".repeat(1000));
  await expect(wiki.output.locator("p")).toHaveCount(1000);
  const counter = await page.evaluateHandle(() => {
    const counts = { drawn: 0 };
    $tw.hooks.addHook("th-rendering-element", (nodes) => (counts.drawn++, nodes));
    return counts;
  });
  await wiki.type("{{}}\n\nstill typing");
  await expect(wiki.output).toContainText("Recursive transclusion");
  await expect(wiki.output).toContainText("still typing");
  await page.waitForTimeout(600);
  const { drawn } = await counter.jsonValue();
  expect(drawn).toBeGreaterThan(0);
  expect(drawn).toBeLessThan(10_000);
});

test("each half keeps its width, the divider drags, and on a phone they stack", async ({ wiki, page }) => {
  await wiki.edit(`${"x".repeat(3000)}\n\n|${"wide|".repeat(100)}`);
  const boxes = () =>
    Promise.all([".tiddlymirror-editor", ".tiddlymirror-pane"].map((half) => page.locator(half).boundingBox()));
  const [editor, pane] = await boxes();
  expect(Math.abs(editor.width - pane.width)).toBeLessThan(10);
  await page
    .getByRole("separator")
    .dragTo(wiki.editor, { targetPosition: { x: 150, y: 10 }, sourcePosition: { x: 4, y: 10 } });
  expect((await boxes())[0].width).toBeLessThan(170);
  await page.setViewportSize({ width: 375, height: 700 });
  const [above, below] = await boxes();
  expect(below.y).toBeGreaterThanOrEqual(above.y + above.height);
  expect(Math.min(above.width, below.width)).toBeGreaterThan(300);
  expect(below.x + below.width).toBeLessThan(375);
});

test("it follows the cursor in an editor taller than the window, unless that is switched off", async ({
  wiki,
  page,
}) => {
  await wiki.edit(Array.from({ length: 150 }, (_, n) => `Paragraph ${n}.`).join("\n\n"));
  await expect(wiki.output.getByText("Paragraph 149.")).toBeInViewport();
  await wiki.add({ "$:/config/tiddlymirror/pane-follows-cursor": "no" });
  await wiki.press("Control+Home");
  await page.waitForTimeout(300);
  await expect(wiki.output.getByText("Paragraph 0.")).toBeAttached();
  await expect(wiki.output.getByText("Paragraph 0.")).not.toBeInViewport();
});

test("it finds the cursor's row among rows that are all alike, and a click finds a row's source", async ({
  wiki,
  page,
}) => {
  const lines = [...Array(12).fill("wraps ".repeat(40)), ...Array(68).fill("x = 1;")];
  const fence = (edited) => `\`\`\`\n${edited.join("\n")}\n\`\`\``;
  await open(wiki, fence(lines.with(12, "x = 1;‸")));
  const rowOf = (index) =>
    wiki.output.locator("code").evaluate(({ firstChild: text }, line) => {
      const range = document.createRange();
      range.setStart(text, text.data.split("\n", line).join("\n").length + 2);
      range.collapse(true);
      const { x, y } = range.getBoundingClientRect();
      return { x, y: y + 8, isInSight: document.elementFromPoint(x, y + 8) === text.parentElement };
    }, index);
  await wiki.type(";");
  await expect.poll(async () => (await rowOf(12)).isInSight).toBe(true);
  await wiki.press(...Array(50).fill("ArrowDown"));
  await expect.poll(async () => (await rowOf(62)).isInSight).toBe(true);
  const { x, y } = await rowOf(58);
  await page.mouse.click(x, y);
  await wiki.type("y");
  await wiki.expectDraft(fence(lines.with(12, "x = 1;;").with(58, "yx = 1;")));
});

test("a click far down a transclusion leaves it still, and a picture that loads late moves nothing", async ({
  wiki,
  page,
  baseURL,
}) => {
  let load;
  const loading = new Promise((resolve) => (load = resolve));
  const body = '<svg xmlns="http://www.w3.org/2000/svg" width="99" height="900"/>';
  await page.route("**/late.svg", (route) => loading.then(() => route.fulfill({ body, contentType: "image/svg+xml" })));
  await wiki.add({ Harbour: `The Harbour${"<br>boats".repeat(80)}<br>//quay//` });
  await wiki.edit(`{{Harbour}}\n\n[img[${baseURL}/late.svg]]\nBelow`);
  const topOf = async (locator) => (await nextFrames(page), await nextFrames(page), (await locator.boundingBox()).y);
  await wiki.type(" ''it''");
  const typed = wiki.output.locator("strong");
  await expect(typed).toBeInViewport();
  await expect(typed).toHaveText("it");
  const before = await topOf(typed);
  load();
  await expect(wiki.output.locator("img")).toHaveJSProperty("height", 900);
  expect(await topOf(typed)).toBeCloseTo(before, -0.7);

  const quay = wiki.output.getByText("quay");
  await quay.scrollIntoViewIfNeeded();
  const clicked = await topOf(quay);
  await quay.click();
  await expect(wiki.editor).toBeFocused();
  expect(await topOf(quay)).toBe(clicked);
});

test("the saved view's styles reach it, core's rendering and what is drawn in place", async ({ wiki, page }) => {
  const styles = `
    .tc-tiddler-body h2 { color: rgb(1, 2, 3) }
    .tc-tiddler-view-frame.tc-tagged-Poem > .tc-tiddler-body td { font-style: italic }
    .tc-tiddler-frame[data-tiddler-title="Page"][data-tags*="Poem"].wide td { letter-spacing: 2px }
    .tc-tiddler-view-frame { padding: 90px }`;
  await wiki.add([
    { title: "Styles", tags: "$:/tags/Stylesheet", type: "text/css", text: styles },
    { title: "$:/themes/tiddlywiki/vanilla/metrics/bodyfontsize", text: "19px" },
  ]);
  await wiki.edit("!! Head\n\n|cell|\n\nEnd", { tags: "Poem", class: "wide" });
  async function expectStyled(holder) {
    await expect(holder.getByText("Head")).toHaveCSS("color", "rgb(1, 2, 3)");
    await expect(holder.getByText("End")).toHaveCSS("font-size", "19px");
    await expect(holder.locator("td")).toHaveCSS("font-style", "italic");
    await expect(holder.locator("td")).toHaveCSS("letter-spacing", "2px");
    await expect(page.locator(".tiddlymirror-stand-in")).toHaveCSS("padding", "0px");
  }
  await expectStyled(wiki.output);
  // The frame's background must not cover it.
  await page.locator(".cm-tw-preview-marker").click({ trial: true });
  await wiki.setDraft("tags", "");
  await expect(wiki.output.locator("td")).toHaveCSS("font-style", "normal");
  await wiki.setDraft("tags", "Poem");

  await wiki.press("Control+Shift+E");
  await expectStyled(wiki.editor);
  await page.getByTitle("Show preview pane").click();
  await expectStyled(wiki.output);
  await expect(wiki.editor).toContainText("|cell|");
  await expect(wiki.editor).toBeFocused();

  await wiki.setDraft("type", "text/plain");
  await expect(page.locator(".tc-tiddler-preview-preview .tc-tagged-Poem > .tc-tiddler-body pre")).toBeVisible();
});

test.describe("with other plugins", () => {
  test.use({ wikiOptions: { plugins: ["tiddlywiki/internals", "tiddlywiki/katex"] } });

  test("their rules render, and their preview types can be chosen", async ({ wiki, page }) => {
    await wiki.edit("$$a\n\n^2$$");
    await expect(wiki.output.locator(".katex")).toBeVisible();
    await page.getByTitle("Choose preview type").click();
    await page.getByText("parse tree").click();
    await expect(page.locator(".tc-tiddler-preview-preview")).toContainText('"type": "latex"');
    await page.getByTitle("Choose preview type").click();
    await page.getByText("live output").click();
    await expect(wiki.output.locator(".katex")).toBeVisible();
  });
});
