import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { findFirefox } from "../../scripts/browsers.mjs";
import { projectPath } from "../../scripts/files.mjs";
import { bootEdition, builtPlugins } from "../../scripts/tiddlywiki.mjs";
import { Wiki, test } from "../support/wiki.js";

const RESULT = "* one\n** two<br>more";

async function mainFlow(wiki) {
  await wiki.editByButton("* one");
  await wiki.type("\ntwo");
  await wiki.press("Tab", "Control+Enter");
  await wiki.type("more");
  await expect.poll(() => wiki.output.innerHTML()).toBe("<ul><li>one<ul><li>two<br>more</li></ul></li></ul>");
  await wiki.add({ "$:/palette": "$:/palettes/Nord" });
  await wiki.press("Control+Shift+Enter");
  await expect(wiki.editFrame).toHaveCount(0);
  expect(await wiki.field("Page")).toBe(RESULT);
}

let folder;
test.beforeEach(() => (folder = mkdtempSync(join(tmpdir(), "tiddlymirror-wiki-"))));
test.afterEach(() => rmSync(folder, { recursive: true }));

test.describe("in a stock wiki", () => {
  test.use({ wikiOptions: { ours: [] } });

  test("the plugin file is imported, and works after a save and a reload", async ({ wiki, page }) => {
    const file = readFileSync(projectPath("dist/tiddlymirror.json"), "utf8");
    const dataTransfer = await page.evaluateHandle((json) => {
      const data = new DataTransfer();
      data.items.add(new File([json], "tiddlymirror.json", { type: "application/json" }));
      return data;
    }, file);
    await page.dispatchEvent(".tc-dropzone", "drop", { dataTransfer });
    await page.getByRole("button", { name: "Import", exact: true }).first().click();
    const [download] = await Promise.all([page.waitForEvent("download"), wiki.press("Control+s")]);
    await download.saveAs(join(folder, "saved.html"));
    await page.goto(pathToFileURL(join(folder, "saved.html")).href);
    await mainFlow(wiki);
  });
});

for (const [name, wikiOptions] of [
  ["on TiddlyWiki 5.3.8", { from: "tiddlywiki-5.3" }],
  ["beside the CodeMirror 5 plugin", { plugins: ["tiddlywiki/codemirror"] }],
]) {
  test.describe(() => {
    test.use({ wikiOptions });
    test(`the main flow works ${name}`, async ({ wiki, page }) => {
      await mainFlow(wiki);
      expect(await page.evaluate(() => $tw.version)).toBe(wikiOptions.from ? "5.3.8" : "5.4.1");
    });
  });
}

test.describe(() => {
  const disabled = { title: "$:/config/Plugins/Disabled/$:/plugins/tiddlymirror/editor", text: "yes" };
  const chosenPreview = { title: "$:/state/editpreviewtype", text: "$:/plugins/tiddlymirror/editor/preview" };
  test.use({
    wikiOptions: { tiddlers: [disabled, chosenPreview, { title: "$:/state/showeditpreview", text: "yes" }] },
  });

  test("disabling the plugin brings the old editor back", async ({ wiki, page }) => {
    await wiki.show(RESULT);
    await page.getByLabel("Edit this tiddler").click();
    await expect(page.frameLocator("iframe.tc-edit-texteditor").locator("textarea")).toHaveValue(RESULT);
    await expect(page.locator(".tc-tiddler-preview-preview li")).toHaveCount(2);
  });
});

test("the main flow works in Firefox", { tag: "@slow" }, async ({ wikiFile }) => {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: await findFirefox() });
  try {
    const page = await browser.newPage();
    const chord = async (...keys) => {
      for (const key of keys) await page.keyboard.down(key);
      for (const key of keys.reverse()) await page.keyboard.up(key);
    };
    await page.goto(wikiFile());
    await page.evaluate(() =>
      $tw.wiki.addTiddlers([
        { title: "Page", text: "* one" },
        { title: "$:/StoryList", list: "Page" },
      ]),
    );
    await page.locator('[aria-label="Edit this tiddler"]').click();
    await page.locator(".cm-line").click();
    await page.keyboard.type("\ntwo");
    await chord("Tab");
    await chord("Control", "Enter");
    await page.keyboard.type("more");
    await page.waitForFunction(() => document.querySelector(".cm-tw-preview li li")?.innerHTML === "two<br>more");
    await chord("Control", "Shift", "Enter");
    expect(await page.evaluate(() => $tw.wiki.getTiddlerText("Page"))).toBe(RESULT);

    // A long rendering is shown in groups, which is rare work for a browser.
    await page.evaluate(() => $tw.wiki.addTiddler({ title: "Page", text: "Text\n\n".repeat(300) }));
    await page.locator('[aria-label="Edit this tiddler"]').click();
    await page.waitForFunction(() => document.querySelectorAll(".cm-tw-preview p").length === 300);
    const tops = await page.$$eval(".cm-tw-preview p", (all) => all.map((each) => each.getBoundingClientRect().top));
    const steps = tops.slice(1).map((top, index) => top - tops[index]);
    expect(Math.min(...steps)).toBeGreaterThan(Math.max(10, Math.max(...steps) - 1));

    // In a grid, the cursor stands between elements that show nothing.
    await page.locator(".cm-line").click();
    await chord("Control", "Shift", "Enter");
    await page.evaluate(() =>
      $tw.wiki.addTiddlers([
        { title: "Page", text: "|!|!b|h\n|c||\n\nEnd" },
        { title: "$:/state/showeditpreview", text: "no" },
        { title: "$:/config/tiddlymirror/in-place", text: "yes" },
      ]),
    );
    await page.locator('[aria-label="Edit this tiddler"]').click();
    await page.locator(".cm-tw-grid td:last-child").click();
    await page.keyboard.type("d");
    // Firefox takes this as a composition.
    await page.keyboard.sendCharacter("か");
    await page.locator(".cm-tw-grid th").click();
    await page.keyboard.sendCharacter("な");
    await chord("Control", "Shift", "Enter");
    expect(await page.evaluate(() => $tw.wiki.getTiddlerText("Page"))).toBe("|!な|!b|h\n|c|dか|\n\nEnd");
  } finally {
    await browser.close();
  }
});

test("under Node it renders, serves, and an edit reaches the .tid file", async ({ ownPage: page, server }) => {
  const form = '<$edit tiddler="$:/SiteTitle"/>{{$:/SiteTitle||$:/plugins/tiddlymirror/editor/preview}}';
  server.addFile("Form", form);
  execFileSync(process.execPath, [...server.cli, "--render", "Form"]);
  expect(readFileSync(join(server.folder, "output/Form.html"), "utf8")).toContain("TiddlyWiki</textarea>");

  await server.start();
  await page.goto(server.url);
  await mainFlow(new Wiki(page));
  await expect(() => expect(server.file("Page")).toContain(RESULT)).toPass();
});

test("CodeMirror is not evaluated until the first edit", async ({ startWiki, ownPage: page }) => {
  const isLoaded = () =>
    page.evaluate(() => !!$tw.modules.titles["$:/plugins/tiddlymirror/editor/codemirror.js"].exports);
  const wiki = await startWiki();
  await wiki.show("text");
  expect(await isLoaded()).toBe(false);
  await wiki.edit("text");
  expect(await isLoaded()).toBe(true);
});

test("the plugins are small, have readmes, and replace only settings of core", () => {
  const [editor, markup] = builtPlugins();
  expect(Buffer.byteLength(JSON.stringify([editor, markup]))).toBeLessThan(1_500_000);
  expect(Buffer.byteLength(JSON.stringify(markup))).toBeLessThan(60_000);
  const { wiki } = bootEdition("empty");
  const titles = [editor, markup].flatMap(({ text }) => Object.keys(JSON.parse(text).tiddlers));
  expect(titles).toEqual(expect.arrayContaining([`${editor.title}/readme`, `${markup.title}/readme`]));
  expect(titles.filter((title) => wiki.isShadowTiddler(title)).sort()).toEqual([
    "$:/config/EditorTypeMappings/text/vnd.tiddlywiki",
    "$:/state/showeditpreview",
  ]);
});

test("the ready wiki draws maths", async ({ ownPage: page }) => {
  await page.goto("/wiki.html");
  await expect(page.locator(".tc-tiddler-body .katex")).toBeVisible();
});

test("the demo links to a ready wiki and to the plugin file", async ({ ownPage: page }) => {
  await page.goto("/");
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Get the plugin").click()]);
  expect(JSON.parse(readFileSync(await download.path(), "utf8"))).toEqual(builtPlugins());
  await page.getByText("Try it in a wiki").click();
  await page.getByText("Edit this tiddler", { exact: true }).click();
  await expect(page.locator(".cm-tw-preview-output")).toContainText("Enter continues this list");
});
