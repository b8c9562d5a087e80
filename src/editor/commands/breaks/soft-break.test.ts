import fc from "fast-check";
import { expect, test } from "vitest";
import { markedText, run, stateOf } from "../../../../test/support/editing.js";
import { seeded } from "../../../../test/support/random.js";
import { WIKITEXT, bootTiddlyWiki, bootWithMarkup, wikiLinksOn } from "../../../../test/support/tiddlywiki.js";
import { insertSoftBreak } from "./soft-break.js";

const word = fc.constantFrom(
  ...[
    "word",
    "two words",
    "é😀",
    "WikiWord",
    "aWikiWord",
    "~NoLink",
    "3.5",
    "a, b",
    "(see)",
    "it's",
    "x < y",
    "x <y",
    "a > b",
  ],
  ...[
    "--",
    "-----",
    "&amp;",
    "&",
    "[[link]]",
    "[[text|link]]",
    "[ext[a|./b]]",
    "https://a.com/b.",
    "$:/core",
    "`code`",
  ],
  ...["{{!!title}}", "{{{ a }}}", "<<nothing a>>", "<!-- c -->", "[img[a.png]]", "<br>", "<kbd>k</kbd>"],
);
const words = fc.array(word, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(" "));
const styles = [
  ["", ""],
  ["''", "''"],
  ["//", " //"],
  ["@@.c ", "@@"],
  ["<b>", "</b>"],
  ['"""', '"""'],
];
const styled = fc.tuple(words, fc.constantFrom(...styles)).map(([text, [open, close]]) => open + text + close);
const phrase = fc.array(styled, { minLength: 1, maxLength: 3 }).map((parts) => `a ${parts.join(" ")} z`);

/** Blocks with `…` where the prose goes. The cursor may be anywhere on that line. */
const hosts = [
  "…",
  "first\n…\nlast",
  "!! …",
  "!.c …",
  "* a\n*# …\n* b",
  "; …",
  "> …",
  "\t*.c …",
  "| … |b|",
  "|a|!… |h",
].concat("|…|c\n|a|", "<<<\n…\n<<<", "<<< …\na\n<<<", "<div>\n\n…\n\n</div>", "@@.c\n…\n@@");

const withoutOneBreak = (html) =>
  [...html.matchAll(/<br>/g)].map(({ index }) => html.slice(0, index) + html.slice(index + 4));

test.each([
  ["default rules", [], []],
  ["WikiWords on", ["wikilink"], [wikiLinksOn]],
])(
  "in random texts of prose the HTML gains one <br> and nothing else changes, with %s",
  { tags: "random" },
  (_, rules, tiddlers) => {
    const { wiki } = bootTiddlyWiki(tiddlers);
    const render = (state) => wiki.renderText("text/html", WIKITEXT, state.doc.toString());

    fc.assert(
      fc.property(fc.constantFrom(...hosts), phrase, fc.nat(), (host, text, offset) => {
        const chars = [...text];
        chars.splice(offset % (chars.length + 1), 0, "‸");
        const before = stateOf(`${host.replace("…", () => chars.join(""))}\n\nafter`, { rules });
        const after = run(insertSoftBreak, before);
        expect(withoutOneBreak(render(after)), markedText(after)).toContain(render(before));
      }),
      seeded(2000),
    );
  },
);

test(
  "in random texts of extended prose, a break and a word after it add one <br> and that word, white space beside the break aside",
  { tags: "random" },
  () => {
    const { wiki } = bootWithMarkup();
    const render = (state) => wiki.renderText("text/html", WIKITEXT, `\\rules use extended\n${state.doc}`);
    const typing = (state) => state.update(state.replaceSelection("ж")).state;
    const squeezed = (html) => html.replace(/\s/g, "").replace("ж", "");
    const extendedHosts = [...hosts, "- …", "* a\n\t…", "* a\n\n\t…", "\t…", "·.c …", "- a\n\t- …\n- b", "* a\n\t|…|"];

    fc.assert(
      fc.property(fc.constantFrom(...extendedHosts), phrase, fc.nat(), (host, text, offset) => {
        const chars = [...text];
        // Not at the very start, where a second break in a row starts a paragraph.
        chars.splice(1 + (offset % chars.length), 0, "‸");
        const before = stateOf(`${host.replace("…", () => chars.join(""))}\n\nafter`, { rules: ["extended"] });
        const broken = run(insertSoftBreak, before);
        const isAtLineEnd = broken.doc.lineAt(broken.selection.main.head).text.trim() === "";
        const after = isAtLineEnd ? typing(broken) : broken;
        expect(withoutOneBreak(squeezed(render(after))), markedText(after)).toContain(squeezed(render(before)));
      }),
      seeded(1500),
    );
  },
);
