import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { test } from "./support/demo.js";

test("pages of the documentation open by name and by link, and can be transcluded", async ({ demo, page }) => {
  await page.getByLabel("Documentation page").fill("lists in wikitext");
  await demo.press("Enter");
  await expect(demo.output).toContainText("First list item");
  await demo.edit("[[Tiddlers]]\n\n{{Philosophy of Tiddlers}}");
  await expect(demo.output).toContainText("The purpose of recording and organising information");
  await demo.output.getByRole("link", { name: "Tiddlers" }).first().click();
  await expect(page.locator("#title")).toHaveText("Tiddlers");
});

test("a .tid file keeps its encoding, fields and line ends through an edit and a reload", async ({ demo, page }) => {
  const file = (body) => Buffer.from(`\ufefftitle: Café\r\ncolour:  red\r\n\r\n${body}`, "utf16le");
  await demo.chooseFile("a.tid", file("{{!!colour}}\n\r\n* é"));
  await demo.expectHtml("<p>red</p><ul><li>é</li></ul>");
  await demo.editor.focus();
  await demo.press("Control+End");
  await demo.type("\n日本");
  await page.reload();
  await expect(demo.output).toContainText("日本");
  expect((await demo.savedBytes()).toString("hex")).toBe(file("{{!!colour}}\n\r\n* é\n* 日本").toString("hex"));
});

test("a Windows-1252 file is read as that, and says so", async ({ demo }) => {
  await demo.chooseFile("old.txt", Buffer.from("\x93caf\xe9\x94", "latin1"));
  await demo.expectHtml("<p>“café”</p>");
  await expect(demo.message).toContainText("read as Windows-1252");
});

test("a file that is not text is refused with its cause, and the open text stays", async ({ demo }) => {
  await demo.edit("mine");
  await demo.chooseFile("<b>picture.tid", Buffer.from("\x89PNG\r\n", "latin1"));
  await expect(demo.message).toContainText("<b>picture.tid was not opened: it is a PNG image.");
  expect(await demo.savedText()).toBe("mine");
});

test("an edited text is kept when another is opened, until it is discarded", async ({ demo, page }) => {
  await demo.edit("mine");
  await demo.type(" too");
  await page.getByRole("button", { name: "tiddlymirror" }).click();
  await page.getByLabel("Your other texts").selectOption({ label: "Sample.txt" });
  await demo.expectHtml("<p>mine too</p>");
  page.once("dialog", (dialog) => dialog.accept());
  await page.getByRole("button", { name: "Discard changes" }).click();
  await expect(page.locator("#title")).toHaveText("Welcome to tiddlymirror");
  await expect(page.getByLabel("Your other texts")).toBeHidden();
});

test("a text stored in format 1 opens", async ({ demo, page }) => {
  await page.evaluate(() => {
    localStorage["tiddlymirror:current"] = "file:1:a.tid";
    localStorage["tiddlymirror:text:file:1:a.tid"] =
      '{"version":1,"id":"file:1:a.tid","edited":true,"name":"a.tid","encoding":{"name":"UTF-8","bom":true},' +
      '"crOnly":false,"header":"title: A\\r\\n\\r\\n","text":"a\\r\\nb"}';
  });
  await page.reload();
  await expect(page.locator("#title")).toHaveText("A");
  expect(await demo.savedText()).toBe("\ufefftitle: A\r\n\r\na\r\nb");
});

test("a text too large for the browser's storage gets a warning", async ({ demo }) => {
  await demo.chooseFile("big.txt", `\`\`\`\n${"0123456789".repeat(8).concat("\n").repeat(80_000)}`);
  await expect(demo.message).toContainText("will not survive a reload");
});

test("the dark scheme follows the system, and a choice survives a reload", async ({ demo, page }) => {
  const dark = "rgb(220, 218, 209)";
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(demo.editor).toHaveCSS("color", dark);
  await page.getByLabel("Dark colours").click();
  await page.reload();
  await expect(demo.editor).not.toHaveCSS("color", dark);
});

test("on a phone the halves stack, and a button makes a soft break", async ({ demo, page }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await demo.edit("* a");
  await page.getByLabel("Soft break").click();
  await demo.type("b");
  await demo.expectHtml("<ul><li>a<br>b</li></ul>");
  const [editor, output] = [await demo.editor.boundingBox(), await demo.output.boundingBox()];
  expect(output.y).toBeGreaterThan(editor.y + editor.height - 1);
  expect(output.width).toBeGreaterThan(340);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("the markup switch changes the reading, and is saved as a field", async ({ demo, page }) => {
  await demo.chooseFile("a.tid", "title: A\r\n\r\n- a");
  await demo.expectHtml("<p>- a</p>");
  await page.getByLabel("Markup", { exact: true }).selectOption("extended");
  await demo.expectHtml("<ul><li>a</li></ul>");
  expect(await demo.savedText()).toBe("markup: extended\r\ntitle: A\r\n\r\n- a");
  await page.getByLabel("Markup", { exact: true }).selectOption("convert");
  expect(await demo.savedText()).toBe("markup: standard\r\ntitle: A\r\n\r\n* a");
});

test("a second tab neither deletes nor overwrites the edits of the first", async ({ demo, page }) => {
  const storedTexts = () => page.evaluate(() => Object.values(localStorage).join());
  const second = await page.context().newPage();
  const third = await page.context().newPage();
  for (const tab of [second, third]) {
    await tab.goto("/");
    await expect(tab.locator("#title")).toHaveText("Welcome to tiddlymirror");
  }
  await demo.editor.pressSequentially("FIRST");
  await expect.poll(storedTexts).toContain("FIRST");

  await second.getByLabel("Documentation page").fill("Tiddlers");
  await second.keyboard.press("Enter");
  await expect(second.locator("#title")).toHaveText("Tiddlers");
  await third.locator(".cm-content").pressSequentially("THIRD");
  await expect(third.getByRole("alert")).toContainText("Another tab has changed this text too");
  await expect.poll(storedTexts).toContain("THIRD");
  expect(await storedTexts()).toContain("FIRST");
  await expect(second.getByLabel("Your other texts").getByRole("option")).toHaveCount(3);
  await Promise.all([second.close(), third.close()]);
});

test("the formatting keys work, and a stylesheet has no list keys", async ({ demo }) => {
  await demo.edit("one ");
  await demo.press("Control+b");
  await demo.type("two");
  await demo.press("Control+Shift+L");
  expect(await demo.savedText()).toBe("* one ''two''");

  await demo.chooseFile("Look.tid", "title: Look\ntags: $:/tags/Stylesheet\n\n#id {");
  await expect(demo.editor).toHaveText("#id {");
  await demo.editor.press("Control+End");
  await demo.press("Enter");
  expect(await demo.savedText()).toMatch(/#id \{\n\t$/);
});

test("axe finds nothing in any layout of the tour", async ({ demo, page }) => {
  for (const layout of ["in-place", "source", "beside"]) {
    await page.getByLabel("Layout").selectOption(layout);
    await expect(demo.editor.locator("kbd").first()).toBeVisible({ visible: layout === "in-place" });
    const { violations } = await new AxeBuilder({ page }).analyze();
    expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  }
});

test("picking a marker, or a markup in the command menu, shows in the markup menu", async ({ demo, page }) => {
  await demo.edit("a");
  await demo.press("Control+Shift+Space", "Enter");
  await expect(page.getByLabel("Markup", { exact: true })).toHaveValue("custom");
  await demo.edit("a");
  await demo.press("Control+k");
  await demo.type("markup ext\n");
  await expect(page.getByLabel("Markup", { exact: true })).toHaveValue("extended");
});

test("each tab keeps its own file through a reload, edited or not", async ({ demo, page }) => {
  await demo.edit("mine");
  const second = await page.context().newPage();
  await second.goto("/");
  await expect(second.locator("#title")).toHaveText("Sample");
  await second.locator("#file").setInputFiles({ name: "B.txt", mimeType: "text/plain", buffer: Buffer.from("other") });
  await second.locator(".cm-content").pressSequentially("an");
  await page.reload();
  await expect(page.locator("#title")).toHaveText("Sample");
  expect(await demo.savedText()).toBe("mine");
  await second.reload();
  await expect(second.locator(".cm-content")).toHaveText("another");
  await second.close();
});
