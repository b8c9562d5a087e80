// What the rows that type in a real wiki share.
import { chromium } from "@playwright/test";
import { chromiumArguments, findChromium } from "../scripts/browsers.mjs";
import { WIKITEXT, bootTiddlyWiki } from "../test/support/tiddlywiki.js";
import { median } from "./measure.js";

export const MARK = "Typed-here-";
const TURNS = 5;

export const launch = () => chromium.launch({ executablePath: findChromium(), args: chromiumArguments });

export const DRAFT = { title: "Draft of 'Page'", "draft.of": "Page", "draft.title": "Page" };

/** Out of their own wiki, some pages transclude the text that holds them, which hangs core's preview. */
export function pagesThatShowOnce() {
  const { wiki } = bootTiddlyWiki([{ title: "$:/StoryList", list: [DRAFT.title] }]);
  const globals = wiki.getTiddlerText("$:/core/config/GlobalImportFilter").trim();
  const showsOnce = (page) => {
    wiki.addTiddler({ ...DRAFT, text: `${MARK}\n\n${page}` });
    const variables = { currentTiddler: DRAFT.title };
    const html = wiki.renderText("text/html", WIKITEXT, `\\import ${globals}\n\n{{}}`, { variables });
    return html.split(MARK).length === 2 && !html.includes("Recursive transclusion error");
  };
  const verdicts = new Map();
  return (page) => verdicts.get(page) ?? verdicts.set(page, showsOnce(page)).get(page);
}

/** Runs in the page. Resolves with the time from the next key to the end of the first frame in which `selector` shows `text`. */
export function timeUntilPainted([selector, text]) {
  const isShown = () => {
    const element = document.querySelector(selector);
    return element?.[element.localName === "textarea" ? "value" : "textContent"].includes(text);
  };
  const frame = document.querySelector("iframe.tc-edit-texteditor")?.contentWindow ?? window;
  window.timed = new Promise((resolve, reject) => {
    const onKey = () => {
      const started = performance.now();
      const check = () => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => {
          const now = performance.now();
          if (isShown()) resolve(now - started);
          else if (now - started > 60_000) reject(new Error(`${selector} never showed ${text}.`));
          else requestAnimationFrame(check);
        };
        port2.postMessage(null);
      };
      requestAnimationFrame(check);
    };
    frame.addEventListener("keydown", onKey, { capture: true, once: true });
  });
}

/** Opens a draft of `Page` with these fields, or with none shows that tiddler. */
export async function openEditor(browser, html, fields, tiddlers = [], indexesLinks = true) {
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  // The documentation embeds pictures and frames from the web.
  await page.route("**", (route) =>
    route.request().url() === "http://localhost/"
      ? route.fulfill({ body: html, contentType: "text/html" })
      : route.abort(),
  );
  await page.goto("http://localhost/");
  const draft = fields ? [{ ...DRAFT, ...fields }] : [];
  const setUp = [...tiddlers, ...draft, { title: "$:/StoryList", list: [fields ? DRAFT.title : "Page"] }];
  if (indexesLinks) await page.evaluate(() => $tw.wiki.getTiddlerBacklinks("Page"));
  await page.evaluate((all) => $tw.wiki.addTiddlers(all), setUp);
  return page;
}

/** Types after the mark, and notes how long each key takes to show. */
export class Typist {
  typed = MARK;
  times = { pane: [], editor: [] };

  constructor(page, selectors, keysPerTurn) {
    Object.assign(this, { page, selectors, keysPerTurn });
  }

  async takeTurn() {
    const { page } = this;
    for (const [part, selector] of Object.entries(this.selectors)) {
      for (let count = 0; count < this.keysPerTurn; count++) {
        await page.evaluate(timeUntilPainted, [selector, (this.typed += "x")]);
        await page.keyboard.press("x");
        this.times[part].push(await page.evaluate(() => window.timed));
        await page.waitForTimeout(120);
      }
    }
    // What a page does in a pause must not slow the next one's turn.
    await page.waitForTimeout(1500);
    await page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)));
  }
}

/** `shown` selects, in a rendering, the first element that holds the mark. */
export async function inOurEditor(page, text, shown) {
  await page.waitForFunction(() =>
    document.querySelector(".cm-tw-preview-output")?.lastChild?.textContent.includes("The end"),
  );
  await putCursor(page, text.indexOf(MARK) + MARK.length);
  return new Typist(page, { pane: `.cm-tw-preview-output ${shown}` }, 8);
}

export async function putCursor(page, anchor) {
  await page.locator(".cm-content").first().focus();
  await page.evaluate((at) => {
    const find = (widget) => widget.engine?.editor?.view ?? widget.children.map(find).find(Boolean);
    find($tw.rootWidget).dispatch({ selection: { anchor: at }, scrollIntoView: true });
  }, anchor);
  await page.waitForTimeout(2000);
}

const focusAfterMark = (area, mark) => {
  area.focus();
  area.setSelectionRange(...Array(2).fill(area.value.indexOf(mark) + mark.length));
};

export async function inCoreEditor(page, shown) {
  await page.frameLocator("iframe.tc-edit-texteditor").first().locator("textarea").evaluate(focusAfterMark, MARK);
  return new Typist(page, { pane: `.tc-tiddler-preview-preview ${shown}` }, 1);
}

/** The least that any editor could take. */
export async function inTextArea(browser, text) {
  const page = await browser.newPage();
  await page.setContent('<textarea rows="25" cols="80"></textarea>');
  await page.locator("textarea").fill(text);
  await page.locator("textarea").evaluate(focusAfterMark, MARK);
  return new Typist(page, { pane: "textarea" }, 8);
}

/** They take turns, so that a busy minute hits all alike. */
export async function typeInTurns(typists) {
  for (let turn = 0; turn < TURNS; turn++) for (const typist of typists) await typist.takeTurn();
  for (const { page } of typists) await page.close();
  return typists.map(({ times }) => ({ pane: median(times.pane), editor: median(times.editor) }));
}
