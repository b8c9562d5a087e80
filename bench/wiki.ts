// Typing in a real wiki, in Chromium.
import { chromium } from "@playwright/test";
import { chromiumArguments, findChromium } from "../scripts/browsers.mjs";
import { builtPlugins, singleFileWiki } from "../scripts/tiddlywiki.mjs";
import { documentation } from "../test/support/long-texts.js";
import { WIKITEXT, bootTiddlyWiki } from "../test/support/tiddlywiki.js";
import { SIZES, median, row } from "./measure.js";

const MARK = "Typed-here-";
const TURNS = 5;
const MARKUPS = { standard: "standard", extended: "extended custom" };

const DRAFT = { title: "Draft of 'Page'", "draft.of": "Page", "draft.title": "Page" };

/** Out of their own wiki, some pages transclude the text that holds them, which hangs core's preview. */
function pagesThatShowOnce() {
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
function timeUntilPainted([selector, text]) {
  const isShown = () => [...document.querySelectorAll(selector)].some(({ textContent }) => textContent.includes(text));
  const frame = document.querySelector("iframe.tc-edit-texteditor")?.contentWindow ?? window;
  window.timed = new Promise((resolve) => {
    const onKey = () => {
      const started = performance.now();
      const check = () => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => {
          const now = performance.now();
          if (isShown()) resolve(now - started);
          else requestAnimationFrame(check);
        };
        port2.postMessage(null);
      };
      requestAnimationFrame(check);
    };
    frame.addEventListener("keydown", onKey, { capture: true, once: true });
  });
}

async function openEditor(browser, html, fields, tiddlers = []) {
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  // The documentation embeds pictures and frames from the web.
  await page.route("**", (route) =>
    route.request().url() === "http://localhost/"
      ? route.fulfill({ body: html, contentType: "text/html" })
      : route.abort(),
  );
  await page.goto("http://localhost/");
  const setUp = [...tiddlers, { ...DRAFT, ...fields }, { title: "$:/StoryList", list: [DRAFT.title] }];
  await page.evaluate((all) => ($tw.wiki.getTiddlerBacklinks("Page"), $tw.wiki.addTiddlers(all)), setUp);
  return page;
}

/** Types after the mark, and notes how long each key takes to show. */
class Typist {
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

async function inOurEditor(page) {
  await page.waitForFunction(() =>
    document.querySelector(".cm-tw-preview-output")?.lastChild?.textContent.includes("The last block"),
  );
  await page.locator(".cm-content").first().press("End");
  await page.waitForTimeout(2000);
  return new Typist(page, { pane: ".cm-tw-preview-output > p:first-child", editor: ".cm-line:first-child" }, 8);
}

async function inCoreEditor(page) {
  await page
    .frameLocator("iframe.tc-edit-texteditor")
    .first()
    .locator("textarea")
    .evaluate((area, at) => (area.focus(), area.setSelectionRange(at, at)), MARK.length);
  return new Typist(page, { pane: ".tc-tiddler-preview-preview p:first-child" }, 1);
}

/** They take turns, so that a busy minute hits all alike. */
async function typeInTurns(typists) {
  for (let turn = 0; turn < TURNS; turn++) for (const typist of typists) await typist.takeTurn();
  for (const { page } of typists) await page.close();
  return typists.map(({ times }) => ({ pane: median(times.pane), editor: median(times.editor) }));
}

/** Typing with no pane, in the source and in place. */
export async function benchInPlace() {
  const browser = await chromium.launch({ executablePath: findChromium(), args: chromiumArguments });
  const html = singleFileWiki({ tiddlers: builtPlugins() });
  const showsOnce = pagesThatShowOnce();
  for (const [label, size] of Object.entries({ "2 KB": 2000, "1 MB": 1_000_000 })) {
    const text = `${MARK}\n\n${documentation(size, showsOnce)}`;
    const typists = [];
    for (const inPlace of ["no", "yes"]) {
      const settings = [
        { title: "$:/state/showeditpreview", text: "no" },
        { title: "$:/config/tiddlymirror/in-place", text: inPlace },
      ];
      const page = await openEditor(browser, html, { text, markup: "extended" }, settings);
      await page.locator(".cm-content").first().press("End");
      await page.waitForTimeout(2000);
      typists.push(new Typist(page, { editor: ".cm-line:first-child" }, 8));
    }
    const [source, rendered] = await typeInTurns(typists);
    row(`Key to painted editor in place, ${label}`, rendered.editor, source.editor, "the source alone");
  }
  await browser.close();
}

export async function benchWiki() {
  const browser = await chromium.launch({ executablePath: findChromium(), args: chromiumArguments });
  const ours = singleFileWiki({ tiddlers: builtPlugins() });
  const core = singleFileWiki({ tiddlers: [{ title: "$:/state/showeditpreview", text: "yes" }] });
  const showsOnce = pagesThatShowOnce();
  const editorTimes = {};

  for (const [label, size] of Object.entries(SIZES)) {
    const text = `${MARK}\n\n${documentation(size, showsOnce)}The last block`;
    const typists = [await inCoreEditor(await openEditor(browser, core, { text }))];
    for (const markup of Object.values(MARKUPS))
      typists.push(await inOurEditor(await openEditor(browser, ours, { text, markup })));
    const [coreTimes, ...ourTimes] = await typeInTurns(typists);
    Object.keys(MARKUPS).forEach((name, index) => {
      row(`Key to painted pane, ${label}, ${name}`, ourTimes[index].pane, coreTimes.pane, "core");
      editorTimes[`${label} ${name}`] = ourTimes[index].editor;
    });
  }
  for (const name of Object.keys(MARKUPS))
    row(
      `Key to painted editor, 1 MB, ${name}`,
      editorTimes[`1 MB ${name}`],
      editorTimes[`10 KB ${name}`],
      "ours at 10 KB",
    );

  const many = Array.from({ length: 20_000 }, (_, n) => ({ title: `Note ${n} on topic ${n % 97}`, text: "" }));
  const page = await openEditor(browser, ours, { text: "" }, many);
  const times = [];
  for (let count = 0; count < 11; count++) {
    await page.locator(".cm-content").fill("[");
    await page.waitForTimeout(1500);
    await page.evaluate(timeUntilPainted, [".cm-tooltip-autocomplete", "Note"]);
    await page.keyboard.press("[");
    times.push(await page.evaluate(() => window.timed));
  }
  row("Key to open completion, 20,000 tiddlers", median(times), 50, "limit");
  await browser.close();
}
