import { writeFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { calc, pasteRuns } from "../../test/support/gestures.js";
import { IN_PLACE, copy, expectRuns, open, perform, protocolOf } from "../support/steps.js";
import { DRAFT, test } from "../support/wiki.js";

test("every shared paste has its result", { tag: "@slow" }, async ({ wiki }) => {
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

test("Calc's cells are pasted as cells and not as their picture, in the source and in the grid", async ({ wiki }) => {
  const runs = [
    ["|x|‸|", [{ paste: calc["a row"] }], "|x|pear|3|4.5‸|"],
    ["|x|⟦y⟧|", [{ paste: calc["an empty cell"] }], "|x|‸|"],
    ["|x‸|y|", [{ paste: calc["a row"] }, { button: "over the cells" }], "|pear|3|4.5‸|"],
    ["|x|‸|", [{ paste: calc["a column"] }, "Ctrl-z"], "|x|‸|"],
    ["|x|‸|", [{ paste: "a|b" }], "|x|a&#124;b‸|"],
  ];
  const inGrid = [
    ["|⟦a|b|\n|c|d⟧|", [{ paste: calc["one cell"] }], "|pear|pear|\n|pear|pear‸|"],
    ["|⟦''a''|[[b|C]]⟧|\n|||", ["Ctrl-c", "ArrowLeft", "Enter", "Ctrl-v"], "|''a''|[[b|C]]|\n|''a''|[[b|C]]|"],
  ];
  const inLayout =
    (layout) =>
    ([before, steps, after]) => ({ name: before, markup: "standard", layout, before, steps, after });
  await expectRuns(wiki, [...runs.map(inLayout(undefined)), ...[...runs, ...inGrid].map(inLayout("in-place"))]);
});

test("a pasted image is stored under a new title, through core's hooks", async ({ wiki, page }) => {
  await wiki.add({ "Page.png": "mine" });
  await page.evaluate(() => {
    $tw.hooks.addHook("th-importing-file", () => void $tw.wiki.addTiddler({ title: "Asked", text: "yes" }));
    $tw.hooks.addHook("th-importing-tiddler", (tiddler) => new $tw.Tiddler(tiddler, { tags: "Pictures" }));
  });
  await open(wiki, "a ‸ b");
  await perform(wiki, { paste: { image: true } });
  await wiki.expectDraft("a [img[Page 2.png]] b");
  const fields = await Promise.all(["type", "tags"].map((name) => wiki.field("Page 2.png", name)));
  expect([...fields, await wiki.field("Page.png"), await wiki.field("Asked")]).toEqual([
    "image/png",
    "Pictures",
    "mine",
    "yes",
  ]);
  await expect(wiki.output.locator("img")).toBeVisible();
});

test("files that are dragged in reach the text or the import, and leave no drop zone lit", async ({
  wiki,
  page,
}, info) => {
  const protocol = await protocolOf(page);
  /** Drags a file over the title and the first line, and drops it at that line's end. */
  const drop = async (name, content) => {
    const path = info.outputPath(name);
    writeFileSync(path, content);
    const data = { items: [], files: [path], dragOperationsMask: 1 };
    const send = async (type, target) => {
      const { x, y, width, height } = await target.boundingBox();
      await protocol.send("Input.dispatchDragEvent", { type, data, x: x + width - 5, y: y + height / 2 });
    };
    const line = page.locator(".cm-line").first();
    await line.scrollIntoViewIfNeeded();
    await send("dragEnter", wiki.titleField);
    for (const target of [wiki.titleField, line, line]) await send("dragOver", target);
    await expect(page.locator(".tc-dragover")).not.toHaveCount(0);
    await send("drop", line);
    await expect(page.locator(".tc-dragover")).toHaveCount(0);
  };
  const expectOffered = async (title) => {
    await expect(page.locator('[data-tiddler-title="$:/Import"]').getByText(title)).toBeVisible();
    await wiki.add([{ title: "$:/StoryList", list: [DRAFT] }]);
  };

  await wiki.edit("one\ntwo");
  await drop("a [b].svg", "<svg/>");
  await wiki.expectDraft("one[img[a b.svg]]\ntwo");
  await drop("Tides.pdf", "%PDF-1.4");
  await expectOffered("Tides.pdf");
  await drop("note.tid", "title: Moorings\n\nText");
  await expectOffered("Moorings");
  await wiki.setDraft("type", "text/css");
  // Core takes its dialog for images out of the editor.
  await expect(page.locator(".tc-editor-importpopup")).toHaveCount(0);
  await drop("pier.svg", "<svg/>");
  await expectOffered("pier.svg");
  await wiki.expectDraft("one[img[a b.svg]]\ntwo");
});

test("a picture goes after a link, into a drawn cell, and by its title into brackets", async ({ wiki, page }, info) => {
  const protocol = await protocolOf(page);
  const path = info.outputPath("p.svg");
  writeFileSync(path, "<svg/>");
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  const send = (type, point) => protocol.send("Input.dispatchDragEvent", { type, data, ...point });
  const dragTo = async (words) => {
    const { x, y, width, height } = await wiki.editor.getByText(words, { exact: true }).boundingBox();
    const point = { x: x + width / 2, y: y + height / 2 };
    for (const type of ["dragEnter", "dragOver", "dragOver"]) await send(type, point);
    await expect(page.locator(".tc-dragover")).not.toHaveCount(0);
    return point;
  };
  await wiki.add({ [IN_PLACE]: "yes" });
  await open(wiki, "[img[‸]]\n\none [[Harbour]] x\n\n|a|b|\n|oo|d|\n\nend");
  await perform(wiki, { paste: { image: true } });
  await wiki.expectDraft("[img[Page.png]]\n\none [[Harbour]] x\n\n|a|b|\n|oo|d|\n\nend");

  // A drag that leaves the window leaves no zone lit.
  await dragTo("oo");
  await send("dragOver", { x: -10, y: -10 });
  await expect(page.locator(".tc-dragover")).toHaveCount(0);

  await send("drop", await dragTo("Harbour"));
  await expect.poll(() => wiki.field(DRAFT)).toContain("one [[Harbour]][img[p.svg]] x");
  await send("drop", await dragTo("oo"));
  await expect.poll(() => wiki.field(DRAFT)).toContain("|a|b|\n|o[img[p 2.svg]]o|d|");
});

test("text that comes with its picture is pasted, unless it only names the picture", async ({ wiki, page }) => {
  const picture = page.getByRole("button", { name: "as a picture" });
  const replaceBy = async (content, text) => {
    await wiki.press("Control+a", "Delete");
    await perform(wiki, { paste: { ...content, image: true } });
    await wiki.expectDraft(text);
  };
  await wiki.edit("");
  await replaceBy({ text: "High tide" }, "High tide");
  for (let round = 0; round < 2; round++) {
    await picture.click();
    await wiki.expectDraft("[img[Page.png]]");
    await page.getByRole("button", { name: "plain text" }).click();
    await wiki.expectDraft("High tide");
  }
  await replaceBy({ text: "pier.jpg" }, "[img[Page 2.png]]");
  await replaceBy({ text: "https://example.org/p", html: '<img hidden src="p">' }, "[img[Page 3.png]]");

  await wiki.setDraft("type", "text/markdown");
  await expect(wiki.editor).toHaveAttribute("data-language", "markdown");
  await replaceBy({ text: "Low tide" }, "Low tide");
  await picture.click();
  await expect(page.locator(".tc-editor-import")).toBeVisible();
  await wiki.expectDraft("");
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
  await wiki.edit("## a\n\n- **b** &copy;&semi; &notit;");
  await page.getByTitle("Choose this tiddler's markup").click();
  await page.getByText("Convert from Markdown").click();
  await wiki.expectDraft("!! a\n\n* ''b'' ©; &amp;notit;");
});
