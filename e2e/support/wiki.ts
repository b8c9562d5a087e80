import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test as base, expect } from "@playwright/test";
import { builtPlugins, singleFileWiki } from "../../scripts/tiddlywiki.mjs";
import { KeptPage } from "./kept-pages.js";
import { NodeWiki } from "./node-wiki.js";

export const DRAFT = "Draft of 'Page'";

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

  /** Adds tiddlers to every wiki that the page opens from now on, before it boots. */
  preload(tiddlers) {
    return this.page.addInitScript((preloadTiddlers) => (window.$tw = { preloadTiddlers }), tiddlers);
  }

  /** Starts the wiki again with these tiddlers, as saving and reloading would. */
  async restartWith(tiddlers) {
    await this.preload(tiddlers);
    await this.page.reload();
  }

  async show(text, fields = {}) {
    await this.add([
      { title: "Page", text, ...fields },
      { title: "$:/StoryList", list: [fields.title ?? "Page"] },
    ]);
  }

  /** Opens the editor on a tiddler, and leaves the cursor at the end of its text. */
  async edit(text, fields = {}) {
    await this.show(text, fields);
    await this.page
      .locator(`[data-tiddler-title="${fields.title ?? "Page"}"]`)
      .getByLabel("Edit this tiddler")
      .click();
    await this.editFrame.locator(".cm-content").first().focus();
    await this.press("Control+End");
  }

  /** Like `edit` in an empty story, but quicker, because the tiddler is never shown and no button is looked for. */
  async editUnseen(text, fields = {}) {
    await this.add([{ title: "Page", text, ...fields }]);
    await this.send({ type: "tm-edit-tiddler", param: fields.title ?? "Page" });
    await this.editFrame.locator(".cm-content").first().focus();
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
    await expect.poll(() => this.field(DRAFT)).toBe(text);
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  type(text) {
    return this.page.keyboard.type(text);
  }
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
  wikiOptions: [{}, { option: true }],

  keptPage: [
    async ({ browser }, use) => {
      const kept = new KeptPage(browser);
      await use(kept);
      await kept.close();
    },
    { scope: "worker" },
  ],

  /** Only tests of one file share a page, so that each always follows the same ones. A new option belongs in the key. */
  async page({ keptPage, wikiOptions, viewport, hasTouch, isMobile, userAgent, permissions, colorScheme }, use, info) {
    const key = [info.file, wikiOptions, viewport, hasTouch, isMobile, userAgent, permissions, colorScheme];
    await use(await keptPage.take(JSON.stringify(key)));
    await keptPage.giveBack(info.status === "passed");
  },

  /** A wiki folder with our plugins, not yet served. */
  // eslint-disable-next-line no-empty-pattern -- As above.
  async server({}, use) {
    const server = new NodeWiki();
    await use(server);
    await server.remove();
  },

  /** For a test that opens a wiki itself. The test fails on an uncaught error. */
  async unopenedWiki({ page }, use) {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    page.on("dialog", (dialog) => dialog.accept());
    await use(new Wiki(page));
    expect(errors).toEqual([]);
    await expect(page.locator(".tc-error-form")).toHaveCount(0);
  },

  /** A wiki opened from disk. The test fails on an uncaught error. */
  async wiki({ unopenedWiki, keptPage, wikiFile, wikiOptions }, use) {
    await keptPage.load(wikiFile(wikiOptions));
    await use(unopenedWiki);
  },
});
