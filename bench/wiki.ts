// From a key to the pane in a real wiki, for texts of each shape, with every feature on.
import { builtPlugins, singleFileWiki } from "../scripts/tiddlywiki.mjs";
import { documentation } from "../test/support/long-texts.js";
import { median, row } from "./measure.js";
import {
  MARK,
  Typist,
  inCoreEditor,
  inOurEditor,
  inTextArea,
  launch,
  openEditor,
  pagesThatShowOnce,
  putCursor,
  timeUntilPainted,
  typeInTurns,
} from "./typing.js";

const lines = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join("\n");

/** Each text, and the first element that shows its mark. */
export function shapes() {
  const showsOnce = pagesThatShowOnce();
  const prose = (size) =>
    `${MARK}\n\n${documentation(size, (page) => showsOnce(page) && !page.includes("</div>"))}The end`;
  const table = `|${MARK}|b|c|\n${lines(2000, (n) => `|Row ${n}|''some'' words|[[a link]]|`)}\n|The end|b|c|`;
  return {
    "a 2 KB note": [
      `${prose(2000)
        .slice(0, 2000)
        .replace(/\n\n(?![^]*\n\n)[^]*/, "")}\n\nThe end`,
      "p",
    ],
    "100 KB of short blocks": [prose(100_000), "p"],
    "the same in one `<div>`": [`<div>\n\n${prose(100_000)}\n\n</div>`, "p"],
    "one list of 3,000 items": [
      `* ${MARK}\n${lines(3000, (n) => `* Item ${n}, with ''some'' [[words]]`)}\n* The end`,
      "li",
    ],
    "one table of 2,000 rows": [table, "td"],
    "the same with a merged cell": [`${table}\n|~|b|c|`, "td"],
    "a procedure above 100 KB": [
      `\\procedure p()\n${MARK}\n\\end\n\n<<p>>\n\n${prose(100_000).replace(MARK, "")}`,
      "p",
    ],
    "1 MB of short blocks": [prose(1_000_000), "p"],
  };
}

export async function benchWiki() {
  const browser = await launch();
  const ours = singleFileWiki({ tiddlers: builtPlugins() });
  const core = singleFileWiki({ tiddlers: [{ title: "$:/state/showeditpreview", text: "yes" }] });
  const all = Object.entries(shapes());
  const [[, [note]]] = all;
  console.log(
    "\n| Key to painted pane | Ours | A bare text area | Times that | Core's preview |\n|---|---|---|---|---|",
  );
  for (const [label, [text, shown]] of all) {
    const [inOurs, inArea, inCore] = await typeInTurns([
      await inOurEditor(await openEditor(browser, ours, { text, markup: "extended custom" }), text, shown),
      await inTextArea(browser, note),
      await inCoreEditor(await openEditor(browser, core, { text }), shown),
    ]);
    const [time, area, peer] = [inOurs, inArea, inCore].map(({ pane }) => pane);
    const ratio = (time / area).toFixed(1);
    console.log(`| ${label} | ${time.toFixed(0)} ms | ${area.toFixed(1)} ms | ${ratio}× | ${peer.toFixed(0)} ms |`);
  }
  await browser.close();
}

/** The keys that cost most in a long list or table: the first after a click in the pane, and one that adds a row. */
export async function benchLongBlocks() {
  const browser = await launch();
  const html = singleFileWiki({ tiddlers: builtPlugins() });
  const all = shapes();
  for (const label of ["one list of 3,000 items", "one table of 2,000 rows"]) {
    const [text, shown] = all[label];
    const page = await openEditor(browser, html, { text, markup: "extended custom" });
    await inOurEditor(page, text, shown);
    const timeKey = async (selector, typed, press) => {
      await page.evaluate(timeUntilPainted, [`.cm-tw-preview-output ${selector}`, typed]);
      await press();
      const time = await page.evaluate(() => window.timed);
      await page.waitForTimeout(1500);
      return time;
    };
    const [first, added] = [[], []];
    for (let count = 1; count <= 5; count++) {
      await page.locator(".cm-tw-preview-output").dispatchEvent("pointerdown");
      await page.waitForTimeout(1500);
      first.push(await timeKey(shown, MARK + "x".repeat(count), () => page.keyboard.press("x")));
    }
    // Shift starts the clock, which inserted text does not.
    const addRow = async () => {
      await page.keyboard.press("Shift");
      await page.keyboard.insertText(shown === "li" ? `\n* ${MARK}` : `|b|c|\n|${MARK}`);
    };
    for (let count = 2; count <= 6; count++) added.push(await timeKey(`:is(li, tr):nth-child(${count})`, MARK, addRow));
    console.log(`| The first key after a click in the pane, ${label} | ${median(first).toFixed(0)} ms | | |`);
    console.log(`| A key that adds a row, ${label} | ${median(added).toFixed(0)} ms | | |`);
    await page.close();
  }
  await browser.close();
}

/** From the second `[` of a link to the painted list, in a large wiki. */
export async function benchTitles() {
  const browser = await launch();
  const ours = singleFileWiki({ tiddlers: builtPlugins() });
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

/** Typing with no pane, in the source and in place. */
export async function benchInPlace() {
  const browser = await launch();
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
      await putCursor(page, MARK.length);
      typists.push(new Typist(page, { editor: ".cm-line" }, 8));
    }
    const [source, rendered] = await typeInTurns(typists);
    row(`Key to painted editor in place, ${label}`, rendered.editor, source.editor, "the source alone");
  }
  await browser.close();
}

/** Typing in a cell of a grid, and in prose of the same words, both in place. */
export async function benchGrid() {
  const browser = await launch();
  const html = singleFileWiki({ tiddlers: builtPlugins() });
  const settings = [
    { title: "$:/state/showeditpreview", text: "no" },
    { title: "$:/config/tiddlymirror/in-place", text: "yes" },
  ];
  const rows = (count, at) =>
    lines(count, (n) => `|Row ${n}|''some'' words|[[a link]]| ${n * 7}|${n === at ? MARK : "a note"}|`);
  const texts = {
    prose: rows(200, 100).replaceAll("|", " ").replaceAll("\n ", "\n\n"),
    "the first of 200 rows": rows(200, 0),
    "the middle of 200 rows": rows(200, 100),
    "the middle of 1,900 rows": rows(1900, 950),
  };
  const typists = [];
  for (const text of Object.values(texts)) {
    const page = await openEditor(browser, html, { text, markup: "extended" }, settings);
    await putCursor(page, text.indexOf(MARK) + MARK.length);
    typists.push(new Typist(page, { editor: ".cm-content" }, 8));
  }
  const [prose, ...grids] = await typeInTurns(typists);
  for (const [index, label] of Object.keys(texts).slice(1).entries())
    row(`Key to painted grid, ${label}`, grids[index].editor, prose.editor, "prose in place");
  await browser.close();
}
