// @vitest-environment jsdom
// A conversion never loses text that was shown. The model is the words of the source, in order.
import fc from "fast-check";
import { expect, test } from "vitest";
import { seeded } from "../../../test/support/random.js";
import { WIKITEXT, bootWithMarkup } from "../../../test/support/tiddlywiki.js";
import { htmlToWikitext, markdownToWikitext } from "../../index.js";

const { wiki } = bootWithMarkup();

/** Some source, and the words that a reader sees in it. */
const piece = (source, shown = source) => ({ source, shown });
const joined = (pieces, gap) =>
  piece(pieces.map(({ source }) => source).join(gap), pieces.map(({ shown }) => shown).join(""));
const some = (part, gap) => fc.array(part, { minLength: 1, maxLength: 4 }).map((pieces) => joined(pieces, gap));
const within = (part, ...forms) =>
  fc
    .tuple(fc.constantFrom(...forms), part)
    .map(([form, { source, shown }]) => piece(form.split("$").join(source), shown));
const word = fc.constantFrom("pier", "tide", "buoy").map((text) => piece(text));

const mention = fc
  .tuple(
    fc.constantFrom("<$>", "<$>", '<$ id="x">'),
    fc.constantFrom(..."style script title button select textarea iframe svg pre table img url my-dir T".split(" ")),
  )
  .map(([form, name]) => piece(form.replace("$", name)));
const sentence = some(fc.oneof(within(word, "$", "**$**", "<kbd>$</kbd>"), mention, fc.constant(piece("a[^1]"))), " ");
const note = word.map(({ source }) => piece(`[^1]: ${source}`));
const markdown = some(fc.oneof(within(sentence, "$", "## $", "- $", "> $", "| $ |\n|---|"), note), "\n\n");

const sign = within(
  fc.constantFrom("#", "¶", "§", "++").map((text) => piece(text)),
  '<a href="https://a.b/#c">$</a>',
);
const line = fc.tuple(word, fc.oneof(sign, within(word, "<b>$</b>")), word).map((pieces) => joined(pieces, " "));
/** Tables whose numbers are data. Beside bare code, only those that start at 1 would be a gutter. */
const table = fc
  .tuple(
    fc.constantFrom(0, 1, 7, 404, 2023),
    fc.constantFrom("<td class=code>$", '<td style="white-space:pre">$', "<td><pre>$</pre>", "<td>Run<pre>$</pre>"),
    fc.array(word, { minLength: 1, maxLength: 3 }),
  )
  .map(([start, form, words]) => {
    const first = start === 1 && form.startsWith("<td><pre>") ? 2 : start;
    const rows = words.map(({ source }, index) => `<tr><td>${first + index}${form.replace("$", source)}`);
    const source = `<table>${rows.join("")}</table>`;
    return piece(source, source.replace(/<.*?>/g, ""));
  });
const html = some(
  fc.oneof(
    table,
    within(line, "<p>$</p>", "<h3>$</h3>", "<ul><li>$</ul>", '<ol class="linenums"><li>  $</ol>'),
    within(some(line, "\n\n"), '<div style="white-space:pre-wrap">$</div>'),
  ),
  "",
);

test.each([
  ["Markdown", markdown, markdownToWikitext],
  ["HTML", html, htmlToWikitext],
])("random texts in %s keep every word that they show", { tags: "random" }, (_, texts, convert) => {
  const law = fc.property(texts, fc.constantFrom("standard", "extended"), ({ source, shown }, markup) => {
    const wikitext = convert(source, { rules: [markup] });
    const result = wiki.renderText("text/plain", WIKITEXT, `\\rules use ${markup}\n${wikitext}`);
    expect(result.replace(/\s/g, ""), wikitext).toBe(shown.replace(/\s/g, ""));
  });
  fc.assert(law, seeded(100));
});
