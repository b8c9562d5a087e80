import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test as base, expect } from "@playwright/test";
import { builtPlugins, singleFileWiki } from "../../scripts/tiddlywiki.mjs";
import { keptPages } from "./kept-pages.js";
import { NodeWiki } from "./node-wiki.js";
import { noteStart } from "./wiki-start.js";

export const DRAFT = "Draft of 'Page'";

/** A text so long that its draft is announced to the wiki only in the pauses of typing. Its paragraphs are few, and so quick to draw. */
export const LONG_TEXT = `${"A paragraph. ".repeat(30)}\n\n`.repeat(110);

/** The options of a wiki with core's plugins for maths and Markdown. */
export const WITH_PLUGINS = { plugins: ["tiddlywiki/katex", "tiddlywiki/markdown"] };

/** The user agent for which CodeMirror takes its ways for Android. */
export const ANDROID =
  "Mozilla/5.0 (Linux; Android 14) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/130.0.0.0 Mobile Safari/537.36";

/** The fields of a module that adds an extension to the editor. */
export const extensionModule = (title, text) => ({
  title,
  text,
  type: "application/javascript",
  "module-type": "tiddlymirror-extension",
});

export class Wiki {
  constructor(page) {
    this.page = page;
    this.editor = page.locator(".cm-content");
    this.output = page.locator(".cm-tw-preview-output");
    this.editFrame = page.locator(".tc-tiddler-edit-frame");
    this.titleField = page.locator("input.tc-titlebar");
  }

  /** Adds tiddlers, given as fields or as `{ title: text }`, and waits for the page to follow. */
  async add(tiddlers) {
    const list = Array.isArray(tiddlers)
      ? tiddlers
      : Object.entries(tiddlers).map(([title, text]) => ({ title, text }));
    await this.page.evaluate((all) => ($tw.wiki.addTiddlers(all), new Promise((done) => setTimeout(done, 20))), list);
  }

  async show(text, fields = {}) {
    await this.add([
      { title: "Page", text, ...fields },
      { title: "$:/StoryList", list: [fields.title ?? "Page"] },
    ]);
  }

  /** Opens the editor on a tiddler, alone in the story, and leaves the cursor at the end of its text. */
  async edit(text, fields = {}) {
    await this.page.evaluate(
      async (tiddler) => {
        const find = (widget) => (widget.handleSaveTiddlerEvent ? widget : widget.children.map(find).find(Boolean));
        const refreshed = () => new Promise((done) => setTimeout(done, 20));
        if (document.querySelector(".tc-tiddler-edit-frame")) {
          $tw.wiki.setText("$:/StoryList", "list", null, []);
          await refreshed();
        }
        // In one tick, so that core never draws the saved view.
        $tw.wiki.addTiddlers([tiddler, { title: "$:/StoryList", list: [tiddler.title] }]);
        find($tw.rootWidget).dispatchEvent({ type: "tm-edit-tiddler", param: tiddler.title });
        await refreshed();
      },
      { title: "Page", text, ...fields },
    );
    await this.editFrame.locator(".cm-content").first().focus();
    await this.press("Control+End");
  }

  /** Like `edit`, but as a reader gets there: from the saved view, by a click on its button. */
  async editByButton(text) {
    await this.show(text);
    await this.page.locator('[data-tiddler-title="Page"]').getByLabel("Edit this tiddler").click();
    await this.editor.focus();
    await this.press("Control+End");
  }

  setDraft(field, value) {
    return this.page.evaluate((args) => $tw.wiki.setText(...args), [DRAFT, field, null, value]);
  }

  field(title, name = "text") {
    return this.page.evaluate(([of, field]) => $tw.wiki.getTiddler(of)?.getFieldString(field), [title, name]);
  }

  /** Sends messages to the story's navigator, all in one tick. */
  send(...messages) {
    return this.page.evaluate((all) => {
      const find = (widget) => (widget.handleSaveTiddlerEvent ? widget : widget.children.map(find).find(Boolean));
      for (const message of all) find($tw.rootWidget).dispatchEvent(message);
    }, messages);
  }

  /** The HTML of a stored tiddler. */
  html(title) {
    return this.page.evaluate(
      (of) => $tw.wiki.renderTiddler("text/html", of, { variables: { currentTiddler: of } }),
      title,
    );
  }

  async expectDraft(text) {
    await expect.poll(() => this.field(DRAFT), { intervals: [20, 50, 100] }).toBe(text);
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  type(text) {
    return this.page.keyboard.type(text);
  }
}

/** Accepts the page's questions. Gives a function that fails if the page has had an uncaught error. */
function watch(page) {
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  page.on("dialog", (dialog) => dialog.accept());
  return async () => {
    expect(errors).toEqual([]);
    await expect(page.locator(".tc-error-form")).toHaveCount(0);
  };
}

export const test = base.extend({
  /** Writes a single-file wiki once for each set of options, and gives its URL. */
  wikiFile: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads this pattern to find a fixture's needs.
    async ({}, use) => {
      const folder = mkdtempSync(join(tmpdir(), "tiddlymirror-wikis-"));
      const urls = new Map();
      await use(({ tiddlers = [], ours = builtPlugins(), ...options } = {}) => {
        const key = JSON.stringify([tiddlers, ours.map(({ title }) => title), options]);
        if (!urls.has(key)) {
          const path = join(folder, `${urls.size}.html`);
          const still = { title: "$:/config/AnimationDuration", text: "0" };
          writeFileSync(path, singleFileWiki({ ...options, tiddlers: [...ours, still, ...tiddlers] }));
          urls.set(key, pathToFileURL(path).href);
        }
        return urls.get(key);
      });
      rmSync(folder, { recursive: true });
    },
    { scope: "worker" },
  ],
  /** What the wiki boots with. Each set of options costs a boot, so prefer `tiddlers`. */
  wikiOptions: [{}, { option: true }],
  /** Tiddlers that are added before each test, as `{ title: text }` or `{ title: fields }`. */
  tiddlers: [{}, { option: true }],

  keptPages,

  /** The page of `wiki`, which earlier tests may have used. A new option of the browser's context belongs in the key. */
  async page({ keptPages, wikiFile, wikiOptions, viewport, hasTouch, isMobile, userAgent, colorScheme }, use, info) {
    const url = wikiFile(wikiOptions);
    const key = JSON.stringify([url, hasTouch, isMobile, userAgent, colorScheme]);
    async function start(page) {
      await page.goto(url);
      expect(await page.pageErrors()).toEqual([]);
      return page.evaluateHandle(noteStart);
    }
    await keptPages.lend({ key, viewport, start }, async (page) => (await use(page), info.status === "passed"));
  },

  /** A wiki opened from disk. The test fails on an uncaught error. */
  async wiki({ page, tiddlers }, use) {
    const expectNoErrors = watch(page);
    const wiki = new Wiki(page);
    const list = Object.entries(tiddlers).map(([title, text]) => ({
      title,
      ...(typeof text === "string" ? { text } : text),
    }));
    if (list.length > 0) await wiki.add(list);
    await use(wiki);
    await expectNoErrors();
  },

  /** An empty page that no other test uses. */
  async ownPage({ browser }, use) {
    const context = await browser.newContext();
    await use(await context.newPage());
    await context.close();
  },

  /** Boots a wiki in `ownPage`, with the given tiddlers added first. The test fails on an uncaught error. */
  async startWiki({ ownPage, wikiFile, wikiOptions }, use) {
    const expectNoErrors = watch(ownPage);
    await use(async (tiddlers = []) => {
      await ownPage.addInitScript((preloadTiddlers) => (window.$tw = { preloadTiddlers }), tiddlers);
      await ownPage.goto(wikiFile(wikiOptions));
      return new Wiki(ownPage);
    });
    await expectNoErrors();
  },

  /** A wiki folder with our plugins, not yet served. */
  // eslint-disable-next-line no-empty-pattern -- As above.
  async server({}, use) {
    const server = new NodeWiki();
    await use(server);
    await server.remove();
  },
});
