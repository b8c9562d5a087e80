// @vitest-environment jsdom
// The law of Styles, for pastes. The model is a set of styles for each character, read from TiddlyWiki's rendering.
import { undo } from "@codemirror/commands";
import fc from "fast-check";
import { expect, test } from "vitest";
import { markedText, paste, viewOf } from "../../../../test/support/editing.js";
import { seeded } from "../../../../test/support/random.js";
import { WIKITEXT, bootWithMarkup } from "../../../../test/support/tiddlywiki.js";
import { inPlace, tiddlywikiRenderer } from "../../../preview.js";

const $tw = bootWithMarkup();
const { wiki } = $tw;

const MARKS = { strong: "''", em: "//", u: "__", s: "~~", sup: "^^", sub: ",," };
const SHORT_TAGS = { strong: "b", em: "i" };

/** Each character that some HTML shows, with its styles and those in `added`. A link shows as underlined. */
function stylesIn(html, added = []) {
  const walker = document.createTreeWalker(
    new DOMParser().parseFromString(html, "text/html").body,
    NodeFilter.SHOW_TEXT,
  );
  const shown = [];
  while (walker.nextNode()) {
    const { data, parentElement } = walker.currentNode;
    const styles = Object.keys(MARKS).filter(
      (tag) => added.includes(tag) || parentElement.closest(tag === "u" ? "u, a" : `${tag}, ${SHORT_TAGS[tag] ?? tag}`),
    );
    for (const char of data.replace(/\s/g, "")) shown.push([char, ...styles].join(" "));
  }
  return shown;
}

const styles = fc.shuffledSubarray(Object.keys(MARKS), { maxLength: 3 });
const inTags = (text, tags) => tags.reduce((inner, tag) => `<${tag}>${inner}</${tag}>`, text);
const inShortTags = (text, tags) =>
  inTags(
    text,
    tags.map((tag) => SHORT_TAGS[tag] ?? tag),
  );
const inMarks = (text, tags) => tags.reduce((inner, tag) => MARKS[tag] + inner + MARKS[tag], text);

/** Words with their styles. Those of a page may end with half a mark. */
const lineOf = (...words) => fc.array(fc.tuple(fc.constantFrom(...words), styles), { minLength: 1, maxLength: 3 });
const written = (line, wrap) => line.map(([word, tags]) => wrap(word, tags)).join(" ");

const htmlLine = lineOf(
  "pier",
  "tide",
  "dogs'",
  "/usr/",
  "a_",
  "one,",
  "<code>moor</code>",
  '<a href="https://a.b/c">https://a.b/c</a>',
).map((line) => written(line, inTags));
const fromPage = fc
  .oneof(
    htmlLine,
    fc
      .array(
        fc.tuple(
          fc.constantFrom(
            "<p>$</p>",
            "<h2>$</h2>",
            "<ul><li>$<li>buoy</ul>",
            "<blockquote>$</blockquote>",
            "<p>$<br>buoy</p>",
          ),
          htmlLine,
        ),
        {
          minLength: 1,
          maxLength: 3,
        },
      )
      .map((blocks) => blocks.map(([form, line]) => form.replace("$", line)).join("")),
  )
  .map((html) => ({ content: { html: `${html}<em>!</em>`, text: "plain" }, html: `${html}<em>!</em>` }));

const fromEditor = fc.array(lineOf("pier", "tide"), { minLength: 1, maxLength: 3 }).map((paragraphs) => ({
  content: paragraphs.map((line) => written(line, inMarks)).join("\n\n"),
  html: paragraphs.map((line) => written(line, inTags)).join(" "),
}));

/** Up to three pairs around the cursor, each with or without words on either side. */
const place = fc.record({
  markup: fc.constantFrom("standard", "extended"),
  block: fc.constantFrom(
    "$",
    "$\n\nend",
    "* $\n* end",
    "!! $\n\nend",
    "|$|end|",
    "<<<\n$\n<<<",
    "<div>\n\n$\n\n</div>",
  ),
  tags: styles,
  levels: fc.array(fc.tuple(fc.constantFrom("", "left "), fc.constantFrom("", " right"), fc.nat(5)), {
    minLength: 4,
    maxLength: 4,
  }),
  selected: fc.constantFrom("‸", "‸", "⟦old⟧"),
});

function textOf({ block, tags, levels }, middle) {
  const line = levels.slice(0, tags.length + 1).reduce((inner, [left, right, form], depth) => {
    const wrap = form === 5 ? inShortTags : form === 4 ? inTags : inMarks;
    return wrap(left + inner + right, tags.slice(depth, depth + 1));
  }, middle);
  return block.replace("$", line);
}

test("random texts that are pasted keep their styles, and gain those of their place", { tags: "random" }, () => {
  const law = fc.property(place, fc.oneof(fromPage, fromPage, fromEditor), (where, { content, html }) => {
    const render = (text) => stylesIn(wiki.renderText("text/html", WIKITEXT, `\\rules use ${where.markup}\n${text}`));
    const view = viewOf(textOf(where, where.selected), { rules: [where.markup], warnings: false });
    const before = view.state.doc.toString();
    paste(view, content);
    const after = view.state.doc.toString();
    undo(view);
    const undone = view.state.doc.toString();
    view.destroy();

    const wanted = render(textOf(where, "X")).flatMap((char) => (char[0] === "X" ? stylesIn(html, where.tags) : char));
    expect(render(after), `${textOf(where, where.selected)}\n→\n${after}`).toEqual(wanted);
    expect(undone).toBe(before);
  });
  fc.assert(law, seeded(150));
});

test.each([
  ["a ⟦''big''⟧ dog", "''two'' //more//", "a ''two //more//‸'' dog"],
  ["''very ⟦big'' dog⟧ now", { html: "<p><b>one</b></p><p>two</p>", text: "one two" }, "''very one''\n\n''two''‸ now"],
  ["a ⟦''big'' dog⟧", "https://a.b/c", `a <a href="https://a.b/c">''big'' dog</a>‸`],
  ["a ''⟦big'' dog⟧", "https://a.b/c", "a ''[[big|https://a.b/c]]'' [[dog|https://a.b/c]]‸"],
])("in place, %j with %j has each mark once", (before, content, after) => {
  const view = viewOf(before, { warnings: false }, inPlace({ renderer: tiddlywikiRenderer($tw) }));
  paste(view, content);
  expect(markedText(view.state)).toBe(after);
  view.destroy();
});
