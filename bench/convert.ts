// Converting HTML, in Chromium, beside TiddlyWiki's parsing and rendering of the result.
import { chromium } from "@playwright/test";
import { chromiumArguments, findChromium } from "../scripts/browsers.mjs";
import { bundle } from "../scripts/bundle.mjs";
import { singleFileWiki } from "../scripts/tiddlywiki.mjs";
import { WIKITEXT, bootTiddlyWiki, corpus } from "../test/support/tiddlywiki.js";
import { median, race, row } from "./measure.js";

const repeatTo = (size, unit) => unit.repeat(Math.ceil(size / unit.length));

/** What stands once before each, and what is repeated. */
const AWKWARD = [
  ["", "<p>a //b {{c}} &lt;&lt;d>> -- [[e]]</p>"],
  ["", "<b>a</b> <i>b</i> <a href=c>d</a>"],
  ["", "<span>a </span>"],
  ["", "{{ [[ &lt;a "],
  ["<ul>", "<li>a"],
  ["<table>", "<tr><td>a<td rowspan=2>b"],
  ["<pre>", "a<br>"],
];

function documentationAsHtml(size) {
  const { wiki } = bootTiddlyWiki();
  const pages = corpus().filter(
    ({ path, text }) => path.startsWith("editions/tw5.com/") && !/<[\w$<%]|\{\{/.test(text),
  );
  const html = pages.map(({ text }) => wiki.renderText("text/html", WIKITEXT, text)).join("");
  return repeatTo(size, html).slice(0, size);
}

export async function benchConvert() {
  const browser = await chromium.launch({ executablePath: findChromium(), args: chromiumArguments });
  const page = await browser.newPage();
  await page.setContent(singleFileWiki({}));
  const { code } = await bundle("src/editor/convert/to-wikitext.ts");
  await page.addScriptTag({
    content: `{const exports = window.ours = {};{${code}}}; const median = ${median}; ${race}`,
  });

  const [ours, core] = await page.evaluate((html) => {
    const wikitext = window.ours.htmlToWikitext(html);
    return race(
      [() => window.ours.htmlToWikitext(html), () => $tw.wiki.renderText("text/html", "text/vnd.tiddlywiki", wikitext)],
      7,
    );
  }, documentationAsHtml(1_000_000));
  row("HTML to wikitext, 1 MB", ours, core, "core's parse and render of the result");

  const growths = [];
  for (const [head, unit] of AWKWARD) {
    const texts = [30_000, 300_000].map((size) => head + repeatTo(size, unit));
    const [small, large] = await page.evaluate(
      (all) =>
        race(
          all.map((html) => () => window.ours.htmlToWikitext(html)),
          3,
        ),
      texts,
    );
    growths.push({ unit, growth: large / small });
  }
  const worst = growths.toSorted((a, b) => b.growth - a.growth)[0];
  const figures = `${median(growths.map(({ growth }) => growth)).toFixed(0)}× the time, at worst ${worst.growth.toFixed(0)}× for ${JSON.stringify(worst.unit)}`;
  console.log(`| Ten times the HTML | ${figures} | ${AWKWARD.length} kinds of text | |`);
  await browser.close();
}
