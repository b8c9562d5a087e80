// Tiddlers that are made from others keep their meaning, and new ones get their markup.
import { expect } from "@playwright/test";
import { DRAFT, test } from "../support/wiki.js";

const DEFAULT = "$:/config/tiddlymirror/markup/default";

async function excise(wiki, selectKeys) {
  await wiki.press("Control+End", ...selectKeys);
  await wiki.page.getByTitle("Excise the selected text").click();
  await wiki.page.getByRole("button", { name: "Perform excision" }).click();
}

test("an excised text gets the rules and the definitions that it needs, and no others", async ({ wiki }) => {
  const needed = [
    "\\rules except italic",
    "\\custom tick=x _element=b",
    "\\define who() you",
    "\\procedure hi()\nHi <<who>>\n\\end",
  ];
  const others = ["\\custom tick=y _element=i", "\\define item() unused", "\\import Absent", "<!-- note -->"];
  const body = "- item //a//\n\t´x <<hi>>";
  await wiki.edit([...needed, ...others, "Intro\n", body].join("\n"), { markup: "extended" });
  const before = await wiki.html("Page");
  await excise(wiki, ["Shift+ArrowUp", "Shift+Home", "Shift+Home"]);
  expect(await wiki.field("New Excision", "markup")).toBe("extended");
  expect(await wiki.field("New Excision")).toBe([...needed, body].join("\n"));
  await expect.poll(() => wiki.output.innerHTML()).toBe(before);
});

test("an excised text is read as its source is, whatever the wiki's default", async ({ wiki }) => {
  await wiki.add({ [DEFAULT]: "extended" });
  await wiki.edit("- a", { title: "$:/Page" });
  await excise(wiki, ["Shift+Home"]);
  expect(await wiki.html("New Excision")).toBe("<p>- a</p>");
});

test("a clone looks like its source", async ({ wiki }) => {
  for (const [setting, source, title, markup] of [
    ["custom", { title: "Glyphs", text: "´ a" }, "Copy 1", ""],
    ["custom", { title: "Plain", text: "a" }, "Copy 2", ""],
    ["", { title: "Tagged", tags: "T", text: "<%if [all[current]tag[T]] %>\n\n- a\n\n<%endif%>" }, "Copy 3", ""],
    ["", { title: "Alike", text: "* ''a''\n\n<<now>>" }, "Copy 4", "extended"],
    ["extended", { title: "$:/System", text: "- a" }, "Copy 5", "standard"],
    ["", { title: "Extended", markup: "extended", text: "- a" }, "$:/Copy 6", "extended"],
  ]) {
    await wiki.add([{ title: DEFAULT, text: setting }, source, { title: "$:/StoryList", list: [] }]);
    await wiki.send({ type: "tm-new-tiddler", param: source.title });
    await wiki.titleField.fill(title);
    await wiki.titleField.press("Control+Enter");
    await expect(wiki.editFrame).toHaveCount(0);
    expect([await wiki.field(title, "markup"), await wiki.field(title, "draft.markup")]).toEqual([markup, ""]);
    if (source.title !== "Alike") expect(await wiki.html(title)).toBe(await wiki.html(source.title));
  }
});

test("a new tiddler that is made in the tick that saves the last one is stamped too", async ({ wiki }) => {
  const draft = "Draft of 'New Tiddler'";
  await wiki.send({ type: "tm-new-tiddler" });
  await wiki.titleField.fill("First");
  await wiki.editor.pressSequentially("a");
  await wiki.send({ type: "tm-save-tiddler", param: draft }, { type: "tm-new-tiddler" });
  await expect.poll(() => wiki.field(draft, "markup")).toBe("extended");
  await expect(wiki.editor.locator(".cm-placeholder")).toBeVisible();
  expect([await wiki.field("First"), await wiki.field("First", "markup")]).toEqual(["a", "extended"]);
});

test("a conversion that cannot keep the meaning changes nothing, and says why", async ({ wiki, page }) => {
  const text = "\\rules except html\na  \nb";
  await wiki.edit(text, { markup: "extended" });
  await page.getByTitle("Choose this tiddler's markup").click();
  await page.getByText("Convert to standard wikitext").click();
  await expect(page.locator(".cm-tw-notice")).toContainText("would need the rule “html”");
  expect([await wiki.field(DRAFT), await wiki.field(DRAFT, "markup")]).toEqual([text, "extended"]);
  await wiki.press("Escape");
  await expect(page.locator(".cm-tw-notice")).toHaveCount(0);
  await expect(wiki.editor).toBeFocused();
});

test("blocks that are excised from an item stay in it, and read as they did", async ({ wiki }) => {
  for (const [lines, start] of [
    ["* a\n\t* b", ["Home"]],
    ["```\n\tx\n\t```", ["Home", "Home"]],
  ]) {
    await wiki.edit(`* one\n\t${lines}`, { markup: "extended" });
    const before = await wiki.html("Page");
    const up = Array(lines.split("\n").length - 1).fill("ArrowUp");
    await excise(
      wiki,
      [...up, "End", ...start].map((key) => `Shift+${key}`),
    );
    await wiki.press("Control+Shift+Enter");
    await expect.poll(() => wiki.field("Page")).toContain("New Excision");
    expect(await wiki.html("Page")).toBe(before);
  }
});
