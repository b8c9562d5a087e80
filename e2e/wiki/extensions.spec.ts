import { expect } from "@playwright/test";
import * as autocomplete from "@codemirror/autocomplete";
import * as commands from "@codemirror/commands";
import * as language from "@codemirror/language";
import * as lint from "@codemirror/lint";
import * as search from "@codemirror/search";
import * as state from "@codemirror/state";
import * as view from "@codemirror/view";
import { bundle } from "../../scripts/bundle.mjs";
import { DRAFT, Wiki, extensionModule, test } from "../support/wiki.js";

const returning = (code) => `exports.extension = ({ codemirror, widget, type }) => {
  const { EditorState, StateField } = codemirror.state;
  const { Decoration, EditorView, ViewPlugin, WidgetType, keymap, showPanel } = codemirror.view;
  const fail = () => { throw new Error("boom"); };
  // Throws a string, which has no stack, once the text has a "!".
  const check = (doc) => { if (String(doc).includes("!")) throw "boom"; };
  return ${code};
};`;

const sound = (title) => extensionModule(title, returning(`EditorView.editorAttributes.of({ class: "${title}" })`));

const noticeIn = (page) => page.locator(".cm-tw-notice");

test("a module waits for the first edit, gets all of CodeMirror, and is asked again for a new type", async ({
  startWiki,
  ownPage: page,
}) => {
  const recorder = "window.calls = []; exports.extension = (context) => { calls.push(context); };";
  const wiki = await startWiki([extensionModule("recorder", recorder)]);
  await wiki.show("a");
  const isLoaded = () => !!window.calls || !!$tw.modules.titles["$:/plugins/tiddlymirror/editor/codemirror.js"].exports;
  expect(await page.evaluate(isLoaded)).toBe(false);

  await wiki.edit("a");
  await wiki.type("b");
  const names = await page.evaluate(() =>
    Object.entries(calls[0].codemirror).map(([name, exports]) => [name, Object.keys(exports).sort()]),
  );
  const packages = Object.entries({ state, view, language, commands, autocomplete, search, lint });
  expect(names).toEqual(packages.map(([name, exports]) => [name, Object.keys(exports).sort()]));

  await wiki.setDraft("type", "text/css");
  const calls = () => page.evaluate(() => window.calls.map(({ type, widget }) => [type, widget.editTitle]));
  await expect.poll(calls).toEqual([
    ["text/vnd.tiddlywiki", DRAFT],
    ["text/css", DRAFT],
  ]);
  await wiki.add({ "$:/palette": "$:/palettes/Nord" });
  const isLive = () => {
    const find = (widget) => (widget.engine?.editor ? widget : widget.children.map(find).find(Boolean));
    return window.calls[0].widget.engine === find($tw.rootWidget).engine;
  };
  expect(await page.evaluate(isLive)).toBe(true);
  await expect(noticeIn(page)).toHaveCount(0);
});

const FAILING_AT_ONCE = {
  "throws when evaluated": "exports.extension = () => []; throw new Error('boom');",
  "has a syntax error": "exports.extension = (",
  "requires what is missing": "require('./missing.js');",
  "has no export": "exports.other = 1;",
  "exports null": "module.exports = null;",
  "throws when called": returning("fail()"),
  "returns a number": returning("42"),
  "returns a list with a hole": returning("[EditorView.lineWrapping, undefined]"),
  "returns a promise": returning("Promise.resolve([])"),
  "field at creation": returning("StateField.define({ create: fail, update: (value) => value })"),
  "plugin at creation": returning("ViewPlugin.define(fail)"),
  "computed facet at creation": returning("EditorView.decorations.compute([], fail)"),
  "panel at creation": returning("showPanel.of(fail)"),
  "no decorations": returning("EditorView.decorations.of(() => 42)"),
};

test("modules that fail at once are named and skipped, each time, and the others work", async ({
  startWiki,
  ownPage: page,
}) => {
  const { code } = await bundle("node_modules/@codemirror/state/dist/index.js");
  const foreign = `const other = {}; ((exports) => {${code}\n})(other);
    exports.extension = () => other.EditorState.tabSize.of(2);`;
  const failing = Object.entries({ ...FAILING_AT_ONCE, "has its own CodeMirror": foreign });
  const wiki = await startWiki([
    sound("a-sound"),
    ...failing.map((each) => extensionModule(...each)),
    sound("z-sound"),
  ]);
  for (const type of ["text/vnd.tiddlywiki", "text/plain"]) {
    await wiki.edit("a", { type });
    await wiki.type("bc");
    await wiki.expectDraft("abc");
    for (const [title] of failing) await expect(noticeIn(page)).toContainText(`The extension ${title} failed`);
    await expect(noticeIn(page)).not.toContainText("sound");
    await expect(page.locator(".cm-editor.a-sound.z-sound")).toHaveCount(1);
    await wiki.press("Escape");
    await expect(noticeIn(page)).toHaveCount(0);
    await wiki.press("Control+Shift+Enter");
    await expect(wiki.editor).toHaveCount(0);
    expect(await wiki.field("Page")).toBe("abc");
  }
});

test("an error that is no extension's still shows TiddlyWiki's red box", async ({ ownPage: page, wikiFile }) => {
  const wiki = new Wiki(page);
  await page.goto(wikiFile({ tiddlers: [sound("sound")] }));
  await wiki.edit("a");
  await page.evaluate(() => reportError(new Error("elsewhere")));
  await expect(page.locator(".tc-error-form")).toContainText("elsewhere");
  await expect(page.locator(".cm-editor.sound")).toHaveCount(1);
});

const FAILING_LATER = {
  "state field": `StateField.define({ create: () => Decoration.none, update: (value, edit) => (check(edit.newDoc), value),
    provide: (field) => EditorView.decorations.from(field) })`,
  "view plugin": "ViewPlugin.fromClass(class { update({ state }) { check(state.doc); } })",
  listener: "EditorView.updateListener.of(({ state }) => check(state.doc))",
  "event handler": "EditorView.domEventHandlers({ keydown: (_, view) => check(view.state.doc) })",
  "key binding": "keymap.of([{ key: 'c', run: (view) => check(view.state.doc) }])",
  "input handler": "EditorView.inputHandler.of((view, from, to, text) => check(text))",
  "transaction filter": "EditorState.transactionFilter.of((edit) => (check(edit.newDoc), edit))",
  "computed facet": "EditorView.decorations.compute(['doc'], ({ doc }) => (check(doc), Decoration.none))",
  "decoration source": "EditorView.decorations.of(({ state }) => (check(state.doc), Decoration.none))",
  widget: `EditorView.decorations.compute(['doc'], ({ doc }) => Decoration.set(String(doc).includes("!")
    ? Decoration.widget({ widget: new (class extends WidgetType { toDOM() { throw "boom"; } })() }).range(0) : []))`,
  "source of no decorations":
    "EditorView.decorations.of(({ state }) => String(state.doc).includes('!') ? 'boom' : Decoration.none)",
  linter: "codemirror.lint.linter(({ state }) => (String(state.doc).includes('!') ? fail() : []), { delay: 0 })",
  "completion source": `EditorState.languageData.of(((data) => () => data)(
    [{ autocomplete: ({ state }) => (String(state.doc).includes("!") ? fail() : null) }]))`,
};

test.describe(() => {
  // One wiki has all the faulty modules. Each acts only in a tiddler whose field `fault` names it.
  const faulty = Object.entries(FAILING_LATER).map(([kind, code]) =>
    extensionModule(
      `My faulty ${kind}`,
      returning(`widget.wiki.getTiddler(widget.editTitle).fields.fault === "${kind}" && ${code}`),
    ),
  );
  test.use({ wikiOptions: { tiddlers: [sound("a-sound"), ...faulty, sound("z-sound")] } });

  for (const kind of Object.keys(FAILING_LATER)) {
    test(`a ${kind} that throws during typing is named and skipped, and no key is lost`, async ({ wiki, page }) => {
      await wiki.edit("* a", { fault: kind });
      await wiki.type("b");
      await expect(noticeIn(page)).toHaveCount(0);
      await wiki.type("!cd");
      await expect(noticeIn(page)).toHaveText(
        new RegExp(String.raw`^The extension My faulty ${kind} failed and is skipped \([^()]*boom[^()]*\)\.×$`),
      );
      await wiki.type("\ne");
      await wiki.expectDraft("* ab!cd\n* e");
      await expect(page.locator(".cm-line")).toHaveText(["* ab!cd", "* e"]);
      await expect(noticeIn(page)).toBeVisible();
      await expect(page.locator(".cm-editor.a-sound.z-sound")).toHaveCount(1);
      await wiki.press(...Array(6).fill("Control+z"));
      await wiki.expectDraft("* a");
    });
  }
});
