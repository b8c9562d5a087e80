// Closers, hovers and the command menu, with real keys.
import { expect } from "@playwright/test";
import { codeHelpRuns } from "../../test/support/gestures.js";
import { expectRuns } from "../support/steps.js";
import { DRAFT, WITH_PLUGINS, test } from "../support/wiki.js";

test.use({ wikiOptions: WITH_PLUGINS, tiddlers: { Harbour: { tags: "Place", text: "''Ships'' lie here." } } });

test("every shared case has its result", { tag: "@slow" }, async ({ wiki }) => {
  test.slow();
  await expectRuns(wiki, codeHelpRuns);
});

test("a template that is typed in full comes out once, and one setting turns closers off", async ({ wiki }) => {
  const lines = [
    "\\procedure p(a)",
    '<$list filter="[tag<a>] [{!!b}]">',
    "{{{ [[c]] }}} <<d e:'f'>>",
    "</$list>",
    "\\end",
  ];
  await wiki.edit("");
  await wiki.type(lines.join("\n"));
  await wiki.expectDraft(lines.map((line, index) => "\t".repeat(2 - Math.abs(2 - index)) + line).join("\n"));
  await wiki.add({ "$:/config/tiddlymirror/closers": "no" });
  await wiki.press("Control+a");
  await wiki.type("{{a <b>");
  await wiki.expectDraft("{{a <b>");
});

test("after a completed variable, one > ends the tag, and the call's own two are there once", async ({ wiki }) => {
  const steps = (rest) => [{ type: "<$link to=<<curr" }, { wait: 400 }, "Enter", { type: rest }];
  const after = "<$link to=<<currentTiddler>>>a‸</$link>";
  await expectRuns(
    wiki,
    [">a", ">>>a"].map((name) => ({ name, markup: "standard", before: "‸", steps: steps(name), after })),
  );
});

test("a title comes first once its tiddler has been changed", async ({ wiki, page }) => {
  await wiki.add([{ title: "Hare", modified: "20010101000000000" }]);
  await wiki.edit("");
  await wiki.type("[[Ha");
  await expect(page.getByRole("option")).toHaveText(["Hare", "Harbour"]);
  await wiki.add([{ title: "Harbour", modified: "20020101000000000" }]);
  await wiki.type("r");
  await expect(page.getByRole("option")).toHaveText(["Harbour", "Hare"]);
});

test("[img[ offers images, with thumbnails", async ({ wiki, page }) => {
  const text =
    '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9" height="9" fill="#a00"/></svg>';
  await wiki.add([{ title: "Harbour map", type: "image/svg+xml", text }]);
  await wiki.edit("");
  await wiki.type("[img[Har");
  await expect(page.getByRole("option")).toHaveText(["Harbour map"]);
  await expect(page.getByRole("option").locator("img")).toHaveJSProperty("naturalWidth", 9);
});

test("pointing shows a tiddler and a filter's results", async ({ wiki, page }) => {
  await wiki.edit("[[Harbour]]\n\n{{{ [tag[Place]] }}}");
  await wiki.editor.getByText("Harbour").hover();
  await expect(page.locator(".cm-tooltip strong")).toHaveText("Ships");
  await wiki.editor.getByText("tag").hover();
  await expect(page.locator(".cm-tooltip-hover")).toHaveText("1 resultHarbour");
});

test("/ opens the menu with the wiki's keys, and typing on leaves the text alone", async ({ wiki, page }) => {
  await wiki.add({ "$:/config/shortcuts/quote": "alt-J" });
  await wiki.edit("");
  await wiki.type("//italic//\n\n/usr/bin\n\n/quo");
  await expect(page.getByRole("option")).toHaveText(["Quotealt-J"]);
  await page.getByRole("option").click();
  await wiki.expectDraft("//italic//\n\n/usr/bin\n\n<<<\n\n<<<");
});

test("the shortcut opens it anywhere, for tables, conversions and layouts", async ({ wiki, page }) => {
  const choose = async (query) => {
    await wiki.press("Control+k");
    await expect(page.getByRole("combobox", { name: "Find a command" })).toBeFocused();
    await wiki.type(`${query}\n`);
    await expect(wiki.editor).toBeFocused();
  };
  await wiki.edit("- a\n\n|b|\n|c|", { markup: "extended" });
  await choose("del row");
  await choose("standard");
  await wiki.expectDraft("* a\n\n|b|");
  expect(await wiki.field(DRAFT, "markup")).toBe("standard");
  await choose("source");
  await expect(wiki.output).toHaveCount(0);
  await wiki.press("Control+k", "Escape");
  await expect(wiki.editor).toBeFocused();
});

test("F8 and the menu apply a fix by keyboard", async ({ wiki, page }) => {
  await wiki.edit("<$lisst/> and more");
  await expect(page.locator(".cm-lintRange")).toBeVisible();
  await wiki.press("F8", "Control+k", "Enter");
  await wiki.expectDraft("<$list/> and more");
});

test("Markdown has Tab and Shift-Enter, and Ctrl-Enter still saves", async ({ wiki }) => {
  await wiki.edit("- a", { type: "text/markdown" });
  await wiki.press("Enter", "Tab", "b", "Shift+Enter", "c", "Control+Enter");
  await expect.poll(() => wiki.field("Page")).toBe("- a\n  - b  \n    c");
});
