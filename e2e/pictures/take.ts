// Follows the steps of docs/wiki.md with real keys, and photographs the results.
import { expect } from "@playwright/test";
import { projectPath } from "../../scripts/files.mjs";
import { perform } from "../support/steps.js";
import { test } from "../support/wiki.js";

const EXTENDED = { markup: "extended" };
const MARGIN = 4;
const CONTENTS = ".cm-content > *, .cm-tooltip, .cm-tw-preview-output > *";

test.use({
  wikiOptions: {
    tiddlers: [
      { title: "$:/state/sidebar", text: "no" },
      { title: "Harbour walk", tags: "Trip", text: "Two hours, mostly flat.", modified: "20240103" },
      { title: "Harbour museum", tags: "Trip", text: "Closed on Mondays.", modified: "20240102" },
      { title: "Old harbour ferry", tags: "Trip", text: "Leaves on the hour.", modified: "20240101" },
    ],
  },
});

/** Saves the part of the page that holds all of `parts`, without the empty space below the text and its tooltips. */
async function photograph({ page }, name, ...parts) {
  for (const part of parts) await expect(part).toBeVisible();
  // Tooltips find their places, and the pane draws, a few frames after a key.
  await page.waitForTimeout(500);
  const boxesOf = (all) => Promise.all(all.map((part) => part.boundingBox()));
  const boxes = await boxesOf(parts);
  const contents = await boxesOf(await page.locator(CONTENTS).filter({ visible: true }).all());
  const x = Math.min(...boxes.map((box) => box.x)) - MARGIN;
  const y = Math.min(...boxes.map((box) => box.y)) - MARGIN;
  const width = Math.max(...boxes.map((box) => box.x + box.width)) + MARGIN - x;
  const height = Math.max(...contents.map((box) => box.y + box.height)) + 3 * MARGIN - y;
  await page.screenshot({ path: projectPath("docs", `${name}.png`), clip: { x, y, width, height } });
}

const source = ({ page }) => page.locator(".cm-editor");
const pane = ({ page }) => page.locator(".tc-tiddler-preview-preview");
const toolbar = ({ page }) => page.locator(".tc-editor-toolbar");
const choices = ({ page }) => page.locator(".cm-tooltip-autocomplete");

/** A list takes no Enter in its first moments. */
async function accept(wiki) {
  await expect(choices(wiki)).toBeVisible();
  await wiki.page.waitForTimeout(200);
  await wiki.press("Enter");
}

const WEEKEND = `!! A weekend by the sea

Start with the [[Harbour walk]], and ''book ahead''.

# Take the ferry
## Sit on the //left// for the view
# Have lunch

|!Ferry |!Fare |
|Single | 4.50|
|Return | 8.00|`;

test("the layouts", async ({ wiki }) => {
  await wiki.edit(WEEKEND, EXTENDED);
  await wiki.press("Control+Home", "ArrowDown", "ArrowDown", "End", "ArrowLeft", "ArrowLeft", "ArrowLeft");
  await photograph(wiki, "screenshot", toolbar(wiki), source(wiki), pane(wiki));
  await wiki.press("Control+Shift+E");
  await expect(wiki.editor.locator("table")).toBeVisible();
  await photograph(wiki, "in-place", toolbar(wiki), source(wiki));
});

test("a list item with code in it", async ({ wiki }) => {
  await wiki.edit("", EXTENDED);
  await wiki.type("# Run this:");
  await wiki.press("Control+Enter");
  await wiki.type("```sh\nls -l");
  await wiki.press("ArrowDown", "End", "Enter");
  await wiki.type("Read the list.");
  await expect(wiki.output.locator("ol > li")).toHaveText([/Run this:\s*ls -l/, "Read the list."]);
  await expect(wiki.output.locator("li pre")).toHaveText("ls -l");
  await photograph(wiki, "list-code", source(wiki), pane(wiki));
});

test("a pasted table", async ({ wiki, page }) => {
  await wiki.edit("", EXTENDED);
  const rows = [
    ["Ferry", "Leaves", "Fare"],
    ["Morning", "09:00", "4.50"],
    ["Evening", "18:30", "6.00"],
  ];
  const html = `<table>${rows.map((row) => `<tr><td>${row.join("<td>")}`).join("")}</table>`;
  await perform(wiki, { paste: { html, text: rows.map((row) => row.join("\t")).join("\n") } });
  await expect(wiki.output.locator("tr")).toHaveCount(3);
  const readings = page.getByRole("toolbar", { name: "Paste instead:" });
  await photograph(wiki, "paste-table", source(wiki), pane(wiki), readings);
});

test("a link", async ({ wiki }) => {
  await wiki.edit("", EXTENDED);
  await wiki.type("Start with the [[harb");
  await photograph(wiki, "link", source(wiki), choices(wiki));
  await accept(wiki);
  await wiki.expectDraft("Start with the [[Harbour walk]]");
});

test("a template", async ({ wiki, page }) => {
  // The empty lines are room for the tooltip.
  await wiki.edit("\n\n\n\n", EXTENDED);
  await wiki.type('<$list filter="[tag[Trip]]">\n<div><$link/>: {{!!text}}</div>');
  await expect(wiki.output.locator("a")).toHaveCount(3);
  await wiki.editor.getByText("tag", { exact: true }).hover();
  await photograph(wiki, "template", source(wiki), pane(wiki), page.locator(".cm-tooltip-hover"));
});

test("the command menu", async ({ wiki }) => {
  await wiki.edit("", EXTENDED);
  await wiki.type("/list");
  await photograph(wiki, "menu", source(wiki), choices(wiki));
  await accept(wiki);
  await wiki.expectDraft("* ");
});

test("a warning", async ({ wiki, page }) => {
  await wiki.edit("\n\nIn summer, **book ahead**.", EXTENDED);
  await wiki.press("Control+Home");
  await expect(page.locator(".cm-lintRange").first()).toBeVisible();
  await wiki.press("F8");
  await photograph(wiki, "warning", source(wiki), pane(wiki), page.locator(".cm-tooltip-lint"));
  await page.locator(".cm-diagnosticAction").first().click();
  await wiki.expectDraft("\n\nIn summer, ''book ahead''.");
});
