// What a writer waits for besides the pane: a key in an awkward text, and the Edit click. Also the memory of an open editor.
import { builtPlugins, singleFileWiki } from "../scripts/tiddlywiki.mjs";
import { AWKWARD_UNITS, documentation, repeatTo } from "../test/support/long-texts.js";
import { median, row } from "./measure.js";
import { MARK, Typist, inTextArea, launch, openEditor, pagesThatShowOnce, putCursor, typeInTurns } from "./typing.js";

/** The editor's own time for a key at the top of 100 KB of each awkward unit, with the pane open. */
export async function benchLag() {
  const units = [...AWKWARD_UNITS, "\\define a()\n"];
  const browser = await launch();
  const html = singleFileWiki({ tiddlers: builtPlugins() });
  const results = [];
  for (const unit of units) {
    const text = `${unit.startsWith("\\") ? `\\define ${MARK}()\n` : MARK}${repeatTo(100_000, unit)}`;
    // Core's index of backlinks overflows its stack on thousands of definitions.
    const page = await openEditor(browser, html, { text, markup: "extended custom" }, [], false);
    await putCursor(page, text.indexOf(MARK) + MARK.length);
    const typist = new Typist(page, { editor: ".cm-line" }, 9);
    await typist.takeTurn();
    results.push({ unit, time: median(typist.times.editor) });
    await page.close();
  }
  const [{ pane: area }] = await typeInTurns([await inTextArea(browser, `${MARK}\n\n${documentation(100_000)}`)]);
  const worst = results.toSorted((a, b) => b.time - a.time).slice(0, 3);
  const peer = "100 KB of prose in a text area";
  row(
    `Key to painted editor, the median of ${units.length} awkward texts`,
    median(results.map(({ time }) => time)),
    area,
    peer,
  );
  for (const { unit, time } of worst) row(`One of the worst, ${JSON.stringify(unit)}`, time, area, peer);
  await browser.close();
}

/** Runs in the page. The time from the click to the end of the first frame that has the editor and its preview. */
function timeEditClick() {
  const isReady = () =>
    document.querySelector(".cm-content, iframe.tc-edit-texteditor") &&
    document.querySelector(".tc-tiddler-preview-preview p");
  const started = performance.now();
  document.querySelector('[data-tiddler-title="Page"] [aria-label="Edit this tiddler"]').click();
  return new Promise((resolve) => {
    const check = () =>
      requestAnimationFrame(() => setTimeout(() => (isReady() ? resolve(performance.now() - started) : check())));
    check();
  });
}

async function showing(browser, html, text) {
  const page = await openEditor(browser, html, null, [
    { title: "Page", text },
    { title: "$:/state/showeditpreview", text: "yes" },
    { title: "$:/config/AnimationDuration", text: "0" },
  ]);
  await page.waitForTimeout(1000);
  return page;
}

export async function benchOpening() {
  const browser = await launch();
  const wikis = [singleFileWiki({ tiddlers: builtPlugins() }), singleFileWiki()];
  const showsOnce = pagesThatShowOnce();
  const times = wikis.map(() => ({ first: [], later: [] }));
  for (let round = 0; round < 5; round++) {
    for (const [index, html] of wikis.entries()) {
      const page = await showing(browser, html, `A note.\n\n${documentation(2000, showsOnce)}`);
      for (let count = 0; count < 4; count++) {
        times[index][count === 0 ? "first" : "later"].push(await page.evaluate(timeEditClick));
        await page.waitForTimeout(400);
        await page.getByLabel("Discard changes to this tiddler").click();
        await page.waitForTimeout(400);
      }
      await page.close();
    }
  }
  for (const [name, label] of Object.entries({ first: "the first time", later: "later" }))
    row(`Edit click to a ready editor, ${label}`, median(times[0][name]), median(times[1][name]), "core");
  await browser.close();
}

/** The script heap that a text adds to an open editor and its pane. The longer text is the shorter one ten times over. */
export async function benchMemory() {
  const browser = await launch();
  const html = singleFileWiki({ tiddlers: builtPlugins() });
  const pages = documentation(100_000, pagesThatShowOnce());
  const heaps = [];
  for (const count of [0, 1, 10]) {
    const page = await openEditor(browser, html, { text: `${pages.repeat(count)}The end` });
    await page.waitForFunction(() =>
      document.querySelector(".cm-tw-preview-output")?.lastChild?.textContent.includes("The end"),
    );
    const session = await page.context().newCDPSession(page);
    await session.send("HeapProfiler.collectGarbage");
    heaps.push((await session.send("Runtime.getHeapUsage")).usedSize / 1e6);
    await page.close();
  }
  const [small, large] = [heaps[1] - heaps[0], heaps[2] - heaps[0]];
  console.log(
    `| Memory for a text and its pane, 1 MB | ${large.toFixed(0)} MB | 100 KB: ${small.toFixed(1)} MB | grows ${(large / small).toFixed(1)}× |`,
  );
  await browser.close();
}
