// Moving the cursor in a long table, side by side. It should cost the same whatever the table's length.
import { builtPlugins, singleFileWiki } from "../scripts/tiddlywiki.mjs";
import { SIZES, median, row } from "./measure.js";
import { launch, openEditor, putCursor } from "./typing.js";

/** The milliseconds that a page works while `act` runs. */
async function workDuring(page, act) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  const busy = async () =>
    (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration").value;
  const before = await busy();
  await act();
  return ((await busy()) - before) * 1000;
}

/** The work for each of 20 presses, with all that the page does after them. */
async function timeMoves(page, key) {
  const pressAll = async () => {
    for (let count = 0; count < 20; count++) await page.keyboard.press(key, { delay: 80 });
  };
  return (await workDuring(page, pressAll)) / 20;
}

/** Opens a table of this many characters, with the cursor in its middle. */
async function openLongTable(browser, html, size) {
  const rows = Array.from({ length: size / 40 }, (_, n) => `|Row ${10_000 + n}|''some'' words|[[the link]]|`);
  const text = `${rows.join("\n")}\n|The end|b|c|`;
  const page = await openEditor(browser, html, { text, markup: "extended" });
  await page.waitForFunction(() =>
    document.querySelector(".cm-tw-preview-output tr:last-child")?.textContent.includes("The end"),
  );
  await putCursor(page, text.indexOf("\n", text.length / 2) + 4);
  // The text is still being parsed and checked.
  while ((await workDuring(page, () => page.waitForTimeout(1000))) > 30);
  return page;
}

export async function benchLongTable() {
  const browser = await launch();
  const html = singleFileWiki({ tiddlers: builtPlugins() });
  const pages = [];
  for (const size of ["1 MB", "100 KB"]) pages.push(await openLongTable(browser, html, SIZES[size]));
  for (const [key, label] of Object.entries({ ArrowRight: "Right", ArrowDown: "Down, which scrolls," })) {
    const times = pages.map(() => []);
    for (let turn = 0; turn < 3; turn++)
      for (const [index, page] of pages.entries()) times[index].push(await timeMoves(page, key));
    row(`${label} in a table of 1 MB, side by side`, median(times[0]), median(times[1]), "100 KB");
  }
  await browser.close();
}
