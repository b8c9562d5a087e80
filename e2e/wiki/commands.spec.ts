import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { projectPath } from "../../scripts/files.mjs";
import * as library from "../../src/index.js";
import { DRAFT, extensionModule, test } from "../support/wiki.js";

const read = (path) => readFileSync(projectPath(path), "utf8");
const LANGUAGE = "$:/language/tiddlymirror/";
const SHORTCUTS_TAB = "{{$:/core/ui/ControlPanel/KeyboardShortcuts}}";

const shortcutRow = (page, name) =>
  page.locator("tr", { has: page.getByText(`tiddlymirror-${name}`, { exact: true }) });

/** Opens the menu and searches it. */
async function search(wiki, query) {
  await wiki.press("Control+k");
  await wiki.page.getByRole("combobox", { expanded: true }).fill(query);
  return wiki.page.locator(".cm-tw-picker-command");
}

test("the control panel has every command before the first edit, and changes or clears its keys", async ({
  startWiki,
  ownPage: page,
}) => {
  const wiki = await startWiki();
  await wiki.show(SHORTCUTS_TAB);
  await expect(shortcutRow(page, "move-up")).toHaveText(/Edit: Move it up\s*alt-Up$/);
  await expect(shortcutRow(page, "save")).toContainText("Save the tiddler from the body editor");
  const isLoaded = () => !!$tw.modules.titles["$:/plugins/tiddlymirror/editor/codemirror.js"].exports;
  expect(await page.evaluate(isLoaded)).toBe(false);

  await shortcutRow(page, "move-up").getByRole("button").click();
  await page.locator("tr", { hasText: "All platforms" }).getByRole("button").click();
  await page.getByTitle("remove keyboard shortcut").click();
  await page.getByPlaceholder("Type shortcut here").press("Alt+k");
  await page.getByRole("button", { name: "add shortcut" }).click();
  await wiki.add({
    "$:/config/shortcuts-not-mac/tiddlymirror-undo": "",
    // This is also the key that leaves the editor.
    "$:/config/shortcuts/tiddlymirror-table-sort-ascending": "alt-Enter",
  });

  await wiki.edit("|c|\n|b|\n|a|");
  await wiki.press("ArrowLeft", "Alt+ArrowUp", "Alt+k", "Control+z");
  await wiki.expectDraft("|c|\n|a|\n|b|");
  await wiki.press("Alt+Enter");
  await wiki.expectDraft("|a|\n|b|\n|c|");
  await expect(await search(wiki, "move up")).toHaveText(["TableMove the row upalt-K", "EditMove it upalt-K"]);
  await wiki.press("Escape");
  await expect(await search(wiki, "undo")).toHaveText(["HistoryUndo"]);
  await wiki.press("Enter");
  await wiki.expectDraft("|c|\n|a|\n|b|");
  await search(wiki, "save");
  await wiki.press("Enter");
  await expect.poll(() => wiki.field("Page")).toBe("|c|\n|a|\n|b|");
});

test("the phrases translate the menus and the control panel, and an overridden language tiddler still applies", async ({
  wiki,
  page,
}) => {
  const phrases = JSON.parse(await wiki.field(`${LANGUAGE}Phrases`));
  const marked = Object.fromEntries(Object.keys(phrases).map((phrase) => [phrase, `§${phrase}`]));
  await wiki.add([
    { title: `${LANGUAGE}Phrases`, type: "application/json", text: JSON.stringify(marked) },
    { title: `${LANGUAGE}Layout/source`, text: "Nur ''Quelle''" },
    { title: `${LANGUAGE}Table/row-above`, text: "Oben" },
  ]);
  const untranslated = await page.evaluate(() =>
    $tw.wiki
      .filterTiddlers("[all[shadows]prefix[$:/language/tiddlymirror/]!suffix[Phrases]]")
      .concat($tw.wiki.filterTiddlers("[all[shadows]prefix[$:/config/ShortcutInfo/tiddlymirror-]]"))
      .map((title) => $tw.wiki.renderTiddler("text/plain", title))
      .filter((text) => !text.startsWith("§")),
  );
  expect(new Set(untranslated)).toEqual(new Set(["Nur Quelle", "Oben"]));

  await wiki.edit("a");
  const rows = await search(wiki, "");
  await expect(rows.first()).toHaveText("§Insert§Heading 1ctrl-1");
  await expect(rows.filter({ hasNotText: /^§[^§]+§|^§Snippet/ })).toHaveText(["§LayoutNur Quelle"]);
  await wiki.press("Escape");
  await page.getByTitle("§Insert or change a table").click();
  await expect(page.locator(".tiddlymirror-table-menu")).toHaveText(
    /^§Table§Insert§Header on or off§Source§Delete§RowOben§Add below/,
  );
});

const LABEL = `''Sum'' <b>"[[it]]"</b> {{{ 100% }}} $1`;
const MODULE = `exports.extension = ({ tiddlymirror }) => {
  window.library = tiddlymirror;
  const run = (view) => (view.dispatch(view.state.replaceSelection("Σ")), true);
  const label = ${JSON.stringify(LABEL)};
  return tiddlymirror.editorCommand.of({ name: "sum", label, key: "Mod-Alt-[", tableMenu: [label, label], run });
};`;
const declaring = (fields) => `exports.extension = ({ tiddlymirror }) => tiddlymirror.editorCommand.of(${fields});`;

test("the manual's example, and other modules' commands, are in the menus, on their keys and in the control panel", async ({
  startWiki,
  ownPage: page,
}) => {
  const [, example] = /```js\n(.*?)\n```/s.exec(read("docs/extensions.md"));
  expect(example.split("\n")).toHaveLength(10);
  const wiki = await startWiki([
    extensionModule("Example", example),
    extensionModule("Released", read("test/fixtures/releases/0.2.0/extension.js")),
    extensionModule("Sum", MODULE),
    extensionModule("Thrower", declaring(`{ name: "bad", label: "Misbehave", run() { throw "boom"; } }`)),
  ]);
  await wiki.edit("");
  await wiki.press("Alt+d", "Enter", "Enter");
  await expect((await search(wiki, "today")).first()).toHaveText("OtherToday as a headingalt-D");
  await wiki.press("Enter");
  await expect.poll(() => wiki.field(DRAFT)).toMatch(/^(!! \[\[\d{4}-\d\d-\d\d\]\]\n*){2}$/);
  expect((await page.evaluate(() => Object.keys(window.library))).sort()).toEqual(Object.keys(library).sort());

  await wiki.press("Control+a", "Control+Alt+BracketLeft");
  await page.getByTitle("Insert or change a table").click();
  await expect(page.locator(".tiddlymirror-table-menu > span").last()).toHaveText(LABEL);
  await page.getByRole("button", { name: LABEL }).click();
  await wiki.expectDraft("ΣΣ");
  await expect((await search(wiki, "sum")).locator(".cm-tw-picker-label")).toHaveText([LABEL]);
  await wiki.press("Escape");

  for (const [query, row] of [
    ["leave", "TiddlerLeave the editoralt-Enter"],
    ["comment", "EditComment on or offctrl-/"],
    // Core's own shortcut has its key.
    ["copy down", "EditCopy the line down"],
  ]) {
    await expect((await search(wiki, query)).first()).toHaveText(row);
    await wiki.press("Escape");
  }

  await search(wiki, "misbehave");
  await wiki.press("Enter");
  await expect(page.locator(".cm-tw-notice")).toContainText("The extension Thrower failed and is skipped (boom)");

  // That frees Alt-D for the keymap of the module that was written for release 0.2.0.
  await wiki.add({ "$:/config/shortcuts/tiddlymirror-today": "alt-T" });
  await wiki.press("Alt+d", "Alt+t");
  await expect.poll(() => wiki.field(DRAFT)).toMatch(/^!! ΣΣ\[\[Draft of 'Page'\]\]\[\[[\d-]+\]\]$/);
  await expect(page.locator(".cm-editor")).toHaveAttribute("data-release", "0.2.0 text/vnd.tiddlywiki");

  const released = JSON.parse(read("test/fixtures/releases/0.2.0/commands.json"));
  const declared = await page.evaluate(() => {
    const find = (widget) => (widget.engine?.editor ? widget : widget.children.map(find).find(Boolean));
    return [...find($tw.rootWidget).engine.editor.view.state.facet(window.library.editorCommand).keys()];
  });
  expect(declared).toEqual(expect.arrayContaining(released));

  await wiki.add([
    { title: "Keys", text: SHORTCUTS_TAB },
    { title: "$:/StoryList", list: ["Keys"] },
  ]);
  await expect(shortcutRow(page, "sum").locator("td")).toHaveText([/sum/, LABEL, /ctrl-alt-Openbracket/]);
  expect(await page.evaluate(() => $tw.wiki.renderTiddler("text/plain", "$:/core/save/all"))).not.toContain(
    "tiddlymirror-sum",
  );
});
