import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { projectPath } from "../../scripts/files.mjs";
import { builtPlugins } from "../../scripts/tiddlywiki.mjs";
import { IN_PLACE, open as openMarked, pause, reset } from "../support/steps.js";
import { DRAFT, LONG_TEXT, Wiki, extensionModule, test } from "../support/wiki.js";

const [vimPlugin] = builtPlugins("tiddlymirror-vim.json");
const withVim = [...builtPlugins(), vimPlugin];

test.use({ wikiOptions: { ours: withVim } });

/** Presses keys in Vim's notation, with Playwright's names between the angle brackets. */
async function keys(wiki, sequence) {
  for (const [key, name] of sequence.matchAll(/<(\w[^<>]+)>|./g)) await (name ? wiki.press(name) : wiki.type(key));
}

/** Opens a text with the cursor at its start. */
async function open(wiki, text, fields) {
  await wiki.edit(text, fields);
  await keys(wiki, "gg0");
}

const modeIn = (page) => page.locator(".cm-tw-vim-mode");

const onView = (page, read) =>
  page.evaluate(`{
    const find = (widget) => widget.engine?.editor?.view ?? widget.children.map(find).find(Boolean);
    (${read})(find($tw.rootWidget));
  }`);

const lineIn = (page) => onView(page, ({ state }) => state.doc.lineAt(state.selection.main.head).number);

/** Collects the wiki's questions, and answers each with `answer.isYes`. */
function watchQuestions(page) {
  const answer = { isYes: false, asked: [] };
  page.removeAllListeners("dialog");
  page.on("dialog", (dialog) => {
    answer.asked.push(dialog.message());
    return answer.isYes ? dialog.accept() : dialog.dismiss();
  });
  return answer;
}

test("the plugin is apart from the editor, and holds its licences but no CodeMirror", () => {
  expect(builtPlugins().map(({ title }) => title)).not.toContain(vimPlugin.title);
  const { tiddlers } = JSON.parse(vimPlugin.text);
  const code = tiddlers[`${vimPlugin.title}/vim.js`].text;
  const editorCode = readFileSync(projectPath("dist/plugins/editor/codemirror.js"), "utf8");
  // One text from each of state, view, language, commands, autocomplete and search.
  const marks = ["Unrecognized extension value", "CodeMirror plugin crashed", "cm-foldPlaceholder"];
  for (const mark of [...marks, "delete.dedent", "cm-completionLabel", "replace all"]) {
    expect(editorCode).toContain(mark);
    expect(code).not.toContain(mark);
  }
  const licensed = tiddlers[`${vimPlugin.title}/license`].text.match(/@[\w-]+\/[\w-]+/g);
  expect(licensed.sort()).toEqual(["@replit/codemirror-vim", "@replit/codemirror-vim-core"]);
  expect(tiddlers[`${vimPlugin.title}/readme`].text).toContain(":wq");
});

test("the demo offers the file", async ({ ownPage: page, request }) => {
  await page.goto("/");
  const address = await page.getByRole("link", { name: "Vim plugin" }).evaluate(({ href }) => href);
  expect(await (await request.get(address)).json()).toEqual([vimPlugin]);
});

test("it shows its mode, and Escape never cancels the draft", async ({ wiki, page }) => {
  await open(wiki, "! Head\n\ntext");
  const modes = { i: "INSERT", R: "REPLACE", v: "VISUAL", V: "VISUAL LINE", "<Control+v>": "VISUAL BLOCK" };
  for (const [key, mode] of Object.entries(modes)) {
    await keys(wiki, key);
    await expect(modeIn(page)).toHaveText(mode);
    await keys(wiki, "<Escape><Escape><Escape>");
    await expect(modeIn(page)).toHaveText("NORMAL");
  }
  await keys(wiki, "2d");
  await expect(page.locator(".cm-tw-vim-line")).toHaveText("NORMAL2d");
  await keys(wiki, "<Escape>i<Control+[>");
  await expect(page.locator(".cm-tw-vim-line")).toHaveText("NORMAL");
  for (const prompt of [":q", "/te", "?te"]) {
    await keys(wiki, prompt);
    await expect(page.locator(".cm-vim-panel input")).toBeFocused();
    await keys(wiki, "<Escape><Escape>");
    await expect(wiki.editor).toBeFocused();
  }
  await page.getByLabel("Go to a heading").press("Escape");
  await expect(wiki.editor).toBeFocused();
  await keys(wiki, "i");
  await modeIn(page).click();
  await keys(wiki, "/xt<Enter>");
  await expect(page.locator(".cm-searchMatch")).toHaveText("xt");
  await keys(wiki, "x");
  await wiki.expectDraft("! Head\n\ntet");
});

test("Escape closes a completion and leaves insert mode, and normal mode opens none", async ({
  startWiki,
  ownPage: page,
}) => {
  const list = page.locator(".cm-tooltip-autocomplete");
  const text = "exports.extension = ({ codemirror }) => void (window.codemirror = codemirror);";
  const wiki = await startWiki([extensionModule("probe", text)]);
  await wiki.add({ Apple: "", Apricot: "" });
  await open(wiki, "");
  await keys(wiki, "i[[App");
  await expect(list).toBeVisible();
  await keys(wiki, "<Escape>");
  await expect(list).toHaveCount(0);
  await expect(modeIn(page)).toHaveText("NORMAL");
  await keys(wiki, "x");
  const state = await page.evaluate(() => {
    const { autocomplete, view } = window.codemirror;
    return autocomplete.completionStatus(view.EditorView.findFromDOM(document.querySelector(".cm-editor")).state);
  });
  expect(state).toBe(null);
  await keys(wiki, "ccsee [[Apr");
  await list.getByText("Apricot").click();
  await wiki.expectDraft("see [[Apricot]]");
});

for (const from of ["tiddlywiki", "tiddlywiki-5.3"]) {
  test.describe(from, () => {
    test.use({ wikiOptions: { ours: withVim, ...(from === "tiddlywiki" ? {} : { from }) } });

    test(":w saves, and keeps the cursor, the mode and undo", async ({ wiki, page }) => {
      const answer = watchQuestions(page);
      await open(wiki, "one\ntwo\nthree", { tags: "Kept" });
      await keys(wiki, "jx:w<Enter>");
      expect([await wiki.field("Page"), await wiki.field("Page", "tags")]).toEqual(["one\nwo\nthree", "Kept"]);
      await expect(page.locator(".cm-vim-panel")).toHaveText("“Page” written");
      await expect(modeIn(page)).toHaveText("NORMAL");
      await keys(wiki, "x");
      await wiki.expectDraft("one\no\nthree");
      await keys(wiki, "uu");
      await wiki.expectDraft("one\ntwo\nthree");
      expect(await wiki.field("Page")).toBe("one\nwo\nthree");
      await keys(wiki, ":w<Enter>:q<Enter>");
      await expect(wiki.editFrame).toHaveCount(0);
      expect([await wiki.field("Page"), answer.asked]).toEqual(["one\ntwo\nthree", []]);
    });

    test(":w saves a new tiddler and a renamed one", async ({ wiki, page }) => {
      const answer = watchQuestions(page);
      await wiki.add({ Taken: "other" });
      await wiki.send({ type: "tm-new-tiddler" });
      await wiki.titleField.fill("First");
      await wiki.editor.focus();
      await keys(wiki, "iab<Escape>:w<Enter>");
      expect(await wiki.field("First")).toBe("ab");
      await expect(wiki.editor).toBeFocused();

      for (const title of ["Taken", ""]) {
        await wiki.titleField.fill(title);
        await wiki.editor.focus();
        await keys(wiki, ":w<Enter>");
        await expect(page.locator(".cm-vim-panel")).toContainText("Not written");
      }
      expect([await wiki.field("Taken"), answer.asked.length]).toEqual(["other", 1]);

      await wiki.titleField.fill("Second");
      await wiki.editor.focus();
      await keys(wiki, "x:w<Enter>");
      expect([await wiki.field("First"), await wiki.field("Second")]).toEqual([undefined, "a"]);
      await keys(wiki, "u:wq<Enter>");
      await expect(wiki.editFrame).toHaveCount(0);
      await expect(page.locator('[data-tiddler-title="Second"] .tc-tiddler-body')).toHaveText("ab");
      expect(await page.evaluate(() => $tw.wiki.filterTiddlers("[is[draft]]"))).toEqual([]);
    });

    test("the commands that close save, ask or discard", async ({ wiki, page }) => {
      const answer = watchQuestions(page);
      for (const text of ["abc", LONG_TEXT]) {
        const ends = { ":wq<Enter>": 1, ":x<Enter>": 1, ZZ: 1, ":q!<Enter>": 0, ZQ: 0 };
        for (const [command, removed] of Object.entries(ends)) {
          await open(wiki, text);
          await keys(wiki, `x${command}`);
          await expect(wiki.editFrame).toHaveCount(0);
          expect([await wiki.field("Page"), await wiki.field(DRAFT)], command).toEqual([
            text.slice(removed),
            undefined,
          ]);
        }
      }
      for (const command of [":q<Enter>", "ZZ"]) {
        await open(wiki, "abc");
        await keys(wiki, command);
        await expect(wiki.editFrame).toHaveCount(0);
        expect(await wiki.field("Page", "modified")).toBe("");
      }
      expect(answer.asked).toEqual([]);

      await open(wiki, "abc");
      await keys(wiki, "x:w other<Enter>:q<Enter>x");
      await wiki.expectDraft("c");
      answer.isYes = true;
      await keys(wiki, ":q<Enter>");
      await expect(wiki.editFrame).toHaveCount(0);
      expect([await wiki.field("Page"), answer.asked.length]).toEqual(["abc", 2]);
    });
  });
}

test(":wa and :qa reach each open draft", async ({ wiki }) => {
  await wiki.add([
    { title: "A", text: "aa" },
    { title: "B", text: "bb" },
    { title: "$:/StoryList", list: ["A", "B"] },
  ]);
  await wiki.send({ type: "tm-edit-tiddler", param: "A" }, { type: "tm-edit-tiddler", param: "B" });
  for (const index of [0, 1]) await wiki.editor.nth(index).press("x");
  await keys(wiki, ":wa<Enter>");
  expect([await wiki.field("A"), await wiki.field("B")]).toEqual(["a", "b"]);
  await keys(wiki, ":qa<Enter>");
  await expect(wiki.editFrame).toHaveCount(0);
});

test("o, O, Enter and >> know lists, and Enter in normal mode only moves", async ({ wiki }) => {
  const cases = [
    ["* a", "ob<Enter>c", "* a\n* b\n* c"],
    ["* a\n*# b", "jOc", "* a\n*# c\n*# b"],
    ["# a", "Ob", "# b\n# a"],
    ["* a\n\ntext", "GOb", "* a\n\nb\ntext"],
    ["* a\n* ", "job", "* a\n* \n* b"],
    ["* a", "2ob<Escape>.", "* a\n* b\n* b\n* b\n* b"],
    ["* a", "o<Escape>u", "* a"],
    ["text", "ob", "text\nb"],
    ["```\n* a\n```", "job<Escape>kOc", "```\nc\n* a\nb\n```"],
    ["|a|b|\n|c|d|", "o|x|y|", "|a|b|\n|x|y|\n|c|d|"],
    ["|a|b|", "ox", "|a|b|\n|x||"],
    ["* a\n* b\n** c", "j>>", "* a\n** b\n*** c"],
    ["* a\n** b", "j<<", "* a\n* b"],
    ["* a\n* b\n* c", "jA<Control+t><Escape>jA<Control+t><Control+d>", "* a\n** b\n* c"],
    ["a\nb", "Vj2>ix", "\t\txa\n\t\tb"],
    ["ab\ncd", "l<Control+v>j2>gg0l<Control+v>j<ix", "ax\tb\nc\td"],
    ["* a\n* b\n* c\n* d", "<Enter><Shift+Enter><Control+Enter><Shift+Tab>A!", "* a\n* b\n* c\n* d!"],
    ["* a\n* b\n* c", "V<Enter><Tab>d", "* c"],
    ["* a\n* b", "j<Tab>", "* a\n* b"],
    ["- a", "ob<Escape>ggOc", "- c\n- a\n- b", "text/markdown"],
  ];
  for (const type of new Set(cases.map((each) => each[3]))) {
    const view = await openMarked(wiki, "‸", { type });
    const alike = cases.filter((each) => each[3] === type);
    for (const [before, sequence, after] of alike) {
      await reset(view, `‸${before}`);
      await keys(wiki, `${sequence}<Escape>`);
      await wiki.expectDraft(after);
    }
    await keys(wiki, "ZZ");
    await expect(wiki.editFrame).toHaveCount(0);
    expect(await wiki.field("Page")).toBe(alike.at(-1)[2]);
  }
});

test("Ctrl keys are Vim's in normal mode, and the toolbar's in insert mode", async ({ wiki, page }) => {
  await open(wiki, "one\ntwo");
  for (const letter of "bdefhijlmnopqrtuvwy[") await keys(wiki, `<Control+${letter}><Escape>`);
  await expect(page.locator(".tc-editor-toolbar .tc-drop-down, .cm-search")).toHaveCount(0);
  await keys(wiki, "ggxu<Control+r>");
  await wiki.expectDraft("ne\ntwo");
  await keys(wiki, "<Control+v>jI-<Escape>");
  await wiki.expectDraft("-ne\n-two");
  await keys(wiki, "GA <Control+b>b<End><Control+Enter>c");
  await wiki.expectDraft("-ne\n-two ''b''<br>c");
  await expect(modeIn(page)).toHaveText("INSERT");
  await keys(wiki, "<Escape><Alt+Enter>");
  await expect(wiki.editor).not.toBeFocused();
});

const LAYOUTS = {
  source: { "$:/state/showeditpreview": "no" },
  "side by side": {},
  "in place": { "$:/config/tiddlymirror/in-place": "yes" },
};

for (const [layout, settings] of Object.entries(LAYOUTS)) {
  test(`${layout}: j and k reach each line, and :w keeps the full window`, async ({ wiki, page }) => {
    const lines = [
      "! Head",
      "",
      "|a|b|",
      "|c|d|",
      "|e|f|",
      "",
      "<div>",
      "",
      "{{Other}}",
      "</div>",
      "",
      "---",
      "",
      "* z",
    ];
    await wiki.add({ ...settings, Other: "one\n\ntwo" });
    await open(wiki, lines.join("\n"));
    await expect(page.locator(".cm-content table")).toHaveCount(layout === "in place" ? 1 : 0);
    for (let line = 2; line <= lines.length; line++) {
      await keys(wiki, "j");
      expect(await lineIn(page)).toBe(line);
    }
    for (let line = lines.length - 1; line >= 1; line--) {
      await keys(wiki, "k");
      expect(await lineIn(page)).toBe(line);
    }
    await keys(wiki, "<Control+Shift+X><Escape>3jddGoy<Escape>:w<Enter>");
    expect(await wiki.field("Page")).toBe([...lines.toSpliced(3, 1), "* y"].join("\n"));
    await expect(page.locator(".cm-content tr")).toHaveCount(layout === "in place" ? 2 : 0);
    await expect(page.locator("[data-full-window]")).toHaveCount(1);
    await expect(modeIn(page)).toBeInViewport();
    await expect(wiki.editor).toBeFocused();
  });
}

test("j and k step over a fold", async ({ wiki, page }) => {
  await open(wiki, "top\n\n* a\n** b\n** c\n* d");
  await keys(wiki, "jjzc");
  await expect(page.locator(".cm-foldPlaceholder")).toHaveCount(1);
  await keys(wiki, "j");
  expect(await lineIn(page)).toBe(6);
  await keys(wiki, "k");
  expect(await lineIn(page)).toBe(3);
  await keys(wiki, "zoj");
  expect(await lineIn(page)).toBe(4);
});

for (const height of ["auto", "fixed"]) {
  test(`with ${height} height, the scrolling keys go by what is on screen`, async ({ wiki, page }) => {
    await wiki.add({ "$:/config/TextEditor/EditorHeight/Mode": height });
    await open(wiki, Array.from({ length: 400 }, (_, index) => `line ${index + 1}`).join("\n"));
    const cursor = page.locator(".cm-fat-cursor");
    const moveOf = async (key) => {
      const before = await lineIn(page);
      await keys(wiki, key);
      await expect(cursor).toBeInViewport();
      return (await lineIn(page)) - before;
    };
    await moveOf("200G");
    for (const [key, least, most] of [
      ["f", 10, 40],
      ["b", -40, -10],
      ["d", 5, 20],
      ["u", -20, -5],
    ]) {
      const moved = await moveOf(`<Control+${key}>`);
      expect(moved, key).toBeGreaterThanOrEqual(least);
      expect(moved, key).toBeLessThanOrEqual(most);
    }
    const top = () => onView(page, (view) => view.coordsAtPos(view.state.selection.main.head).top);
    await keys(wiki, "zb");
    const low = await top();
    await keys(wiki, "zz");
    await expect.poll(top).toBeLessThan(low - 100);
    const middle = await top();
    await keys(wiki, "<Control+e>");
    await expect.poll(top).toBeLessThan(middle - 10);
    expect(await moveOf("H")).toBeGreaterThan(-20);
    await expect(modeIn(page)).toBeInViewport();
  });
}

for (const palette of ["Vanilla", "Nord"]) {
  test(`the cursor and the prompt have the colours of ${palette}`, async ({ wiki, page }) => {
    await wiki.add({ "$:/palette": `$:/palettes/${palette}` });
    await open(wiki, "text");
    const [ink, paper] = await onView(page, ({ dom }) => [
      getComputedStyle(dom).color,
      getComputedStyle(dom).backgroundColor,
    ]);
    await expect(page.locator(".cm-fat-cursor")).toHaveCSS("background-color", ink);
    await expect(page.locator(".cm-fat-cursor")).toHaveCSS("color", paper);
    await keys(wiki, ":");
    await expect(page.locator(".cm-vim-panel input")).toHaveCSS("color", ink);
    await expect(page.locator(".cm-vim-panel input")).toHaveCSS("background-color", "rgba(0, 0, 0, 0)");
  });
}

test("a new type keeps the mode, and so does a cleared cache", async ({ wiki, page }) => {
  await open(wiki, "a");
  await keys(wiki, "A");
  await page.evaluate(() => $tw.wiki.clearCache(null));
  await wiki.setDraft("type", "text/css");
  await expect(page.locator(".tiddlymirror-code")).toHaveCount(1);
  await wiki.editor.focus();
  await keys(wiki, "b<Escape>ZZ");
  expect(await wiki.field("Page")).toBe("ab");
});

test("insert mode lasts when another extension fails and the editor is drawn afresh", async ({
  startWiki,
  ownPage: page,
}) => {
  const faulty = `exports.extension = ({ codemirror: { view } }) => view.showPanel.compute(["doc"], ({ doc }) =>
    String(doc).includes("!") ? () => { throw new Error("boom"); } : null);`;
  const wiki = await startWiki([extensionModule("faulty", faulty)]);
  await open(wiki, "a");
  await keys(wiki, "Ab!dd");
  await wiki.expectDraft("ab!dd");
  await expect(page.locator(".cm-tw-notice")).toContainText("faulty");
  await expect(modeIn(page)).toHaveText("INSERT");
  await keys(wiki, "<Escape><Escape>");
  await expect(page.locator(".cm-tw-notice")).toHaveCount(0);
});

test("under Node, each :w reaches the .tid file", async ({ ownPage: page, server }) => {
  server.addPlugin("vim");
  await server.start();
  await page.goto(server.url);
  const wiki = new Wiki(page);
  await open(wiki, "* a");
  for (const [item, saved] of [
    ["b", "* a\n* b"],
    ["c", "* a\n* b\n* c"],
  ]) {
    await keys(wiki, `o${item}<Escape>:w<Enter>`);
    await expect(() => expect(server.file("Page")).toContain(saved)).toPass();
  }
  await keys(wiki, "dd");
  await wiki.expectDraft("* a\n* b");
});

test("a field in a form stays a plain text box", async ({ wiki, page }) => {
  await wiki.add({ Note: "" });
  await wiki.show('<$edit tiddler="Note"/>');
  await wiki.editor.click();
  await keys(wiki, "just :q<Escape>.");
  expect(await wiki.field("Note")).toBe("just :q.");
  await expect(modeIn(page)).toHaveCount(0);
});

test("with a toolbar but no draft, :q says so and deletes nothing", async ({ wiki, page }) => {
  await wiki.add({ Note: "ab" });
  await wiki.show('<$tiddler tiddler="Note">{{||$:/core/ui/EditTemplate/body/editor}}</$tiddler>');
  await wiki.editor.focus();
  await keys(wiki, "x:q!<Enter>");
  await expect(page.locator(".cm-vim-panel")).toContainText("This is no draft");
  expect(await wiki.field("Note")).toBe("b");
});

test.describe("without the editor plugin", () => {
  test.use({ wikiOptions: { ours: [vimPlugin] } });

  test("core's editor works, and Vim is never evaluated", async ({ wiki, page }) => {
    await wiki.show("");
    await wiki.send({ type: "tm-edit-tiddler", param: "Page" });
    await page.frameLocator("iframe.tc-edit-texteditor").locator("textarea").pressSequentially("just");
    await wiki.expectDraft("just");
    expect(await page.evaluate((title) => !!$tw.modules.titles[`${title}/vim.js`].exports, vimPlugin.title)).toBe(
      false,
    );
  });
});

test("., counts and macros repeat what an insertion gave, and u takes back a whole change", async ({ wiki, page }) => {
  await wiki.add({ Dune: "" });
  await open(wiki, "");
  for (const [before, steps, after] of [
    ["a\nb", ["A [[Dune]] x<Escape>j."], "a [[Dune]] x\nb [[Dune]] x"],
    ["a\nb", ["qqA {{y}} x<Escape>jq@q"], "a {{y}} x\nb {{y}} x"],
    ["a\nb", ["A <b>x</b><Escape>j."], "a <b>x</b>\nb <b>x</b>"],
    ["", ["3i[[a]] <Escape>"], "[[a]] [[a]] [[a]] "],
    ["<b>x</b>\n<b>y</b>", ["lcwem<Escape>j0l."], "<em>x</em>\n<em>y</em>"],
    ["a\nb", ["A [[Du", "<Enter><Escape>j."], "a [[Dune]]\nb [[Dune]]"],
    ["ab\ncd", ["A<Backspace>x<Escape>j."], "ax\ncx"],
    ["one two", ["cwfoo", " bar<Escape>u"], "one two"],
    ["one", ["Aa<Escape>ob<Escape>u"], "onea"],
  ]) {
    await wiki.setDraft("text", before);
    await expect.poll(() => onView(page, ({ state }) => state.doc.toString())).toBe(before);
    await keys(wiki, "gg0");
    for (const step of steps) {
      await keys(wiki, step);
      if (step !== steps.at(-1)) await pause(page, 600);
    }
    await wiki.expectDraft(after);
  }
});

test("a bar that is put into a cell stays in it, and a yanked row is put as a row", async ({ wiki }) => {
  await open(wiki, "x | y\n\n|ab|c|");
  await keys(wiki, "y$G0lp");
  await wiki.expectDraft("x | y\n\n|ax &#124; yb|c|");
  await keys(wiki, "u0lvlp");
  await wiki.expectDraft("x | y\n\n|x &#124; y|c|");
  await keys(wiki, "uyyp");
  await wiki.expectDraft("x | y\n\n|ab|c|\n|ab|c|");
});

test("in a grid, p puts its text into an empty cell", async ({ wiki }) => {
  await wiki.add({ [IN_PLACE]: "yes" });
  const view = await openMarked(wiki, "‸x | y");
  await keys(wiki, "y$");
  await reset(view, "|a|‸|b|");
  await keys(wiki, "p");
  await wiki.expectDraft("|a|x &#124; y|b|");
});
