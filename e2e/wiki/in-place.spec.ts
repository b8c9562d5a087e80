import { expect } from "@playwright/test";
import { IN_PLACE, open, protocolOf } from "../support/steps.js";
import { DRAFT, test } from "../support/wiki.js";

test.use({ tiddlers: { [IN_PLACE]: "yes", Other: "elsewhere" } });

const EXTENDED = { markup: "extended" };
const TALL = '<div style="height:300px">tall</div>';

const cursorIn = (view) => view.evaluate(({ state }) => `${state.sliceDoc(0, state.selection.main.head)}‸`);
const lineOf = (view) => view.evaluate(({ state }) => state.doc.lineAt(state.selection.main.head).number);

/** The box of the first place where the editor shows `text`. */
const boxOf = (wiki, text) =>
  wiki.editor.evaluate((editor, wanted) => {
    const walker = document.createTreeWalker(editor, NodeFilter.SHOW_TEXT);
    while (!walker.nextNode().data.includes(wanted) || walker.currentNode.parentElement.closest("[hidden]"));
    const range = document.createRange();
    range.setStart(walker.currentNode, walker.currentNode.data.indexOf(wanted));
    range.setEnd(walker.currentNode, range.startOffset + wanted.length);
    return range.getBoundingClientRect().toJSON();
  }, text);

async function pointAt(wiki, text) {
  const { left, top, height } = await boxOf(wiki, text);
  return [left + 1, top + height / 2];
}

const clickBefore = async (wiki, text) => wiki.page.mouse.click(...(await pointAt(wiki, text)));

test("only the marks at the cursor appear, and a click lands where it was aimed", async ({ wiki }) => {
  const view = await open(wiki, "‸a ''bold'' and ''more'' [[Absent]]");
  await expect(wiki.editor).toHaveText("a bold and more Absent");
  await expect(wiki.editor.locator(".tc-tiddlylink-missing")).toHaveCSS("font-style", "italic");
  await clickBefore(wiki, "re");
  await expect(wiki.editor).toHaveText("a bold and ''more'' Absent");
  expect(await cursorIn(view)).toBe("a ''bold'' and ''mo‸");
});

test("nothing reflows during a drag, also if it ends outside the window", async ({ wiki, page }) => {
  await open(wiki, "‸start\n\n! ''One''\n\n!! ''Two''");
  await page.mouse.move(...(await pointAt(wiki, "ne")));
  await page.mouse.down();
  await page.mouse.move(...(await pointAt(wiki, "wo")), { steps: 3 });
  await page.mouse.move(-20, (await boxOf(wiki, "wo")).bottom + 40);
  await expect(wiki.editor).not.toContainText("''");
  await page.mouse.up();
  await expect(wiki.editor).toContainText("''One''");
});

test("a click past a link is after its closer, a click on one edits, and Ctrl-click opens", async ({ wiki, page }) => {
  const view = await open(wiki, "‸start\n\nsee [[label|Other]]\n\n|[[in cell|Absent]]|");
  const { right, top } = await boxOf(wiki, "label");
  await page.mouse.click(right + 60, top + 5);
  expect(await cursorIn(view)).toMatch(/Other\]\]‸$/);
  await clickBefore(wiki, "cell");
  expect(await cursorIn(view)).toMatch(/\[\[in ‸$/);
  expect(await wiki.field("$:/StoryList", "list")).not.toMatch(/Other|Absent/);
  await page.keyboard.down("Control");
  await clickBefore(wiki, "bel");
  await page.keyboard.up("Control");
  await expect.poll(() => wiki.field("$:/StoryList", "list")).toContain("Other");
});

test("the arrows reach every line, both ways", async ({ wiki }) => {
  const text = `! a\n|b|\n|c|\n\n{{Other}}\n\n# d\n\t|e|\n\t|f|\n# f\n# g <b>h\ni</b> j\n\n<div>\n\n${TALL}\n\n</div>\n\n---\n\`\`\`\nk\n\`\`\`\n|l|\n|m|`;
  const view = await open(wiki, `‸${text}`, EXTENDED);
  const numbers = text.split("\n").map((_, index) => index + 1);
  for (const [key, expected] of [
    ["ArrowDown", numbers.slice(1)],
    ["ArrowUp", numbers.slice(0, -1).reverse()],
  ]) {
    const visited = [];
    while (visited.length < expected.length) {
      await wiki.press(key);
      visited.push(await lineOf(view));
    }
    expect(visited).toEqual(expected);
  }
});

test("nothing jumps as the cursor goes through headings, items, quotes and code", async ({ wiki }) => {
  await open(wiki, "‸start\n\n!! head\n* one\n*# two\n\n<<<\nsaid\n<<<\n```js\ncode\n```\n---\nend", EXTENDED);
  const places = () =>
    Promise.all(
      ["head", "one", "two", "said", "code", "end"].map(async (text) => {
        const { left, top } = await boxOf(wiki, text);
        return [left, top].map(Math.round);
      }),
    );
  await expect(wiki.editor.locator('[data-bullet="1."]')).toBeVisible();
  const before = await places();
  for (let line = 0; line < 13; line++) {
    await wiki.press("ArrowDown");
    expect(await places()).toEqual(before);
  }
});

test("a click reaches the source of a cell or a word, and the exact line below a tall part", async ({ wiki }) => {
  const view = await open(
    wiki,
    `‸start\n\n|x|x|\n|~|x y|\n\n<div>\n\nsome ''words'' here\n\n${TALL}\n\n</div>\n\nbelow\nlast`,
  );
  await clickBefore(wiki, "low");
  expect(await cursorIn(view)).toMatch(/\nbe‸$/);
  await clickBefore(wiki, "y");
  expect(await cursorIn(view)).toMatch(/\|~\|x ‸$/);
  await clickBefore(wiki, "rds");
  expect(await cursorIn(view)).toMatch(/''wo‸$/);
});

test("parts follow the wiki and the text's definitions, and their controls work on the draft", async ({ wiki }) => {
  await open(
    wiki,
    '\\procedure p() old‸\n\n<<p>> {{Other}} {{!!title}} <$checkbox field="done" checked="yes">ok</$checkbox>',
  );
  await expect(wiki.editor.locator(".cm-tw-drawn")).toHaveText(["old", "elsewhere", "Page", "ok"]);
  await wiki.type("er");
  await wiki.add({ Other: "changed" });
  await expect(wiki.editor.locator(".cm-tw-drawn")).toHaveText(["older", "changed", "Page", "ok"]);
  await wiki.setDraft("draft.title", "Renamed");
  await expect(wiki.editor.locator(".cm-tw-drawn").nth(2)).toHaveText("Renamed");
  await wiki.editor.getByText("ok", { exact: true }).click();
  await expect.poll(() => wiki.field(DRAFT, "done")).toBe("yes");
  expect(await wiki.field("Page", "done")).toBe("");
  await expect(wiki.editor).toBeFocused();
});

test("Backspace shows what it deletes, and the clipboard and undo have the exact source", async ({ wiki, page }) => {
  const text = "''a''\n\n{{Other}}\n";
  await open(wiki, `${text}‸`);
  await expect(wiki.editor.getByText("elsewhere")).toBeVisible();
  await wiki.press("Backspace");
  await expect(wiki.editor).toContainText("{{Other}}");
  await wiki.expectDraft(text.trimEnd());
  await wiki.press("Control+z", "Control+a", "Control+x");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(text);
  await wiki.press("Control+z");
  await wiki.expectDraft(text);
  await wiki.press("Control+y");
  await wiki.expectDraft("");
  await expect(wiki.editor).toBeFocused();
});

test("a search shows its match in a table, and a wide table scrolls by itself", async ({ wiki, page }) => {
  await open(wiki, `‸start\n\n|needle|${"wide".repeat(20)}|${"wide".repeat(20)}|`);
  const overflows = (element) => element.scrollWidth > element.clientWidth;
  expect([
    await page.locator(".cm-tw-grid").evaluate(overflows),
    await page.locator(".cm-scroller").evaluate(overflows),
  ]).toEqual([true, false]);
  await wiki.press("Control+f");
  await wiki.type("needle");
  await wiki.press("Enter");
  await expect(page.locator(".cm-searchMatch-selected")).toHaveText("needle");
});

test("a composition inside marks, and lines that a script inserts, leave the text intact", async ({ wiki, page }) => {
  await open(wiki, "|t|\n\n''a‸'' [[b|C]]\n\n{{Other}}\n\nend");
  const session = await protocolOf(page);
  for (const text of ["k", "か"])
    await session.send("Input.imeSetComposition", { text, selectionStart: 1, selectionEnd: 1 });
  await session.send("Input.insertText", { text: "蚊" });
  await wiki.expectDraft("|t|\n\n''a蚊'' [[b|C]]\n\n{{Other}}\n\nend");
  await page.evaluate(() => document.execCommand("insertText", false, "x\ny"));
  await wiki.expectDraft("|t|\n\n''a蚊x\ny'' [[b|C]]\n\n{{Other}}\n\nend");
});

test("a long text is drawn at its end, and the scroll position holds when a part above grows", async ({
  wiki,
  page,
}) => {
  await wiki.edit(`${"Some ''words''.\n\n|a|b|\n\n".repeat(3000)}{{Other}}\n\n${"line\n\n".repeat(16)}|z|\n\nend`);
  await expect(wiki.editor.getByRole("cell", { name: "z" })).toBeInViewport();
  await expect(wiki.editor.getByText("elsewhere")).toBeAttached();
  await expect(wiki.editor.getByText("elsewhere")).not.toBeInViewport();
  await page.waitForTimeout(300);
  const { top } = await boxOf(wiki, "end");
  await wiki.add({ Other: TALL });
  await expect(wiki.editor.getByText("tall")).toBeAttached();
  await expect.poll(async () => Math.abs((await boxOf(wiki, "end")).top - top)).toBeLessThan(2);
  await clickBefore(wiki, "z");
  await wiki.press("End", "Enter");
  await expect.poll(async () => (await wiki.field(DRAFT)).slice(-11)).toBe("|z|\n||\n\nend");
});

test("a list's class sets its numbering, a link follows its tiddler, and a part is guarded", async ({ wiki }) => {
  await wiki.add([{ title: "Look", tags: "$:/tags/Stylesheet", text: "ol.roman { list-style: lower-roman }" }]);
  await open(
    wiki,
    "#..roman a\n# [[Later]]\n\n<style>.tc-site-title { display: none }</style> <$edit-text tiddler=N tag=input focus=yes/>‸",
    EXTENDED,
  );
  await expect(wiki.editor.locator("[data-bullet]").last()).toHaveAttribute("style", /item 2;.*lower-roman/);
  await wiki.type(" typed on");
  await expect(wiki.editor.locator("input")).toBeVisible();
  await expect(wiki.editor).toBeFocused();
  await expect(wiki.page.locator(".tc-site-title")).toBeVisible();
  await expect(wiki.editor.getByText("Later")).toHaveCSS("font-style", "italic");
  await wiki.add({ Later: "" });
  await expect(wiki.editor.getByText("Later")).toHaveCSS("font-style", "normal");
});

test("an address that is being typed in a definition is not loaded until it is left alone", async ({ wiki, page }) => {
  const requested = new Set();
  await page.route("http://localhost:1/**", (route) => (requested.add(route.request().url()), route.abort()));
  await open(wiki, "\\procedure address() http://localhost:1/a‸\n\n<img src=<<address>>/> end");
  await expect.poll(() => [...requested]).toEqual(["http://localhost:1/a"]);
  await page.keyboard.type("bcd", { delay: 450 });
  await expect.poll(() => [...requested]).toEqual(["http://localhost:1/a", "http://localhost:1/abcd"]);
});

test("Home stops at an item's text first", async ({ wiki }) => {
  await open(wiki, "* a\n** b‸");
  await wiki.press("Home");
  await wiki.type("x");
  await wiki.expectDraft("* a\n** xb");
});

test("the cursor's line stays where it is on screen when the layout changes", async ({ wiki, page }) => {
  const blocks = `! Heading\n\n${"Many words here. ".repeat(12)}\n\n`.repeat(15);
  await open(wiki, `${blocks}mid‸dle\n\n${blocks}`);
  await wiki.type("x");
  await expect(wiki.editor.getByText("midxdle")).toBeInViewport();
  for (let layout = 0; layout < 3; layout++) {
    const { top } = await boxOf(wiki, "midxdle");
    await wiki.press("Control+Shift+E");
    await page.waitForTimeout(700);
    expect(Math.abs((await boxOf(wiki, "midxdle")).top - top)).toBeLessThan(6);
  }
});

test("the menu and the shortcut change the layout, and keep the cursor and undo", async ({ wiki, page }) => {
  const view = await open(wiki, "''a'' b‸ c");
  await wiki.type("x");
  await expect(wiki.output).toHaveCount(0);
  await wiki.press("Control+Shift+E");
  await expect(wiki.editor).toHaveText("''a'' bx c");
  await expect(wiki.output).toHaveCount(0);
  await wiki.press("Control+Shift+E");
  await expect(wiki.output).toHaveText("a bx c");
  await page.getByTitle("Choose the layout").click();
  await page.locator("[data-layout=in-place]").click();
  await expect(wiki.editor).toHaveText("a bx c");
  expect(await cursorIn(view)).toBe("''a'' bx‸");
  await wiki.press("Control+z");
  await wiki.expectDraft("''a'' b c");
});
