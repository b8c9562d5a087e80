// @vitest-environment jsdom
import { CompletionContext } from "@codemirror/autocomplete";
import { describe, expect, test } from "vitest";
import { markedText, stateOf, viewOf } from "../../../../test/support/editing.js";
import { WIKITEXT, bootWithMarkup } from "../../../../test/support/tiddlywiki.js";
import { wikiHost } from "../../../preview.js";
import { slashMenu } from "./menu.js";

const snippet = (title, fields) => ({ title, tags: "$:/tags/TextEditor/Snippet", ...fields });
const $tw = bootWithMarkup(
  [
    snippet("Sign", { caption: "''My'' signature", text: "Yours,\nme" }),
    snippet("Keys"),
    { title: "Keys/prefix", text: "<kbd>" },
    { title: "Keys/suffix", text: "</kbd>" },
  ],
  ["tiddlywiki/katex"],
);
const configFor = (markup) => ({ rules: [markup, "latex-parser"], wiki: wikiHost($tw), warnings: false });
const menuIn = (state) => slashMenu(new CompletionContext(state, state.selection.main.head, false));
const BOX = "\\custom tick=box _mode=block _endString=auto\n";

function choose(marked, markup) {
  const view = viewOf(marked, configFor(markup));
  const { from, options } = menuIn(view.state);
  options[0].apply(view, options[0], from, view.state.selection.main.head);
  view.destroy();
  return markedText(view.state);
}

describe.each(["standard", "extended"])("in %s wikitext", (markup) => {
  test.each([
    ["/head 2‸", "!! ‸"],
    ["a\n\n/bul‸", "a\n\n* ‸"],
    ["* a\n* /num‸", "* a\n# ‸"],
    ["/code‸", "```\n‸\n```"],
    ["a\n/quo‸\nb", "a\n\n<<<\n‸\n<<<\n\nb"],
    ["/list‸", "* ‸"],
    ["/link‸", "[[‸]]"],
    ["/hor‸", "---\n‸"],
    ["/my sig‸", "Yours,\nme‸"],
    ["/keys‸", "<kbd>‸</kbd>"],
    [`${BOX}/box‸`, `${BOX}´box\n‸\n/box`],
  ])("%j gives %j", (before, after) => expect(choose(before, markup)).toBe(after));

  test.each([
    ["table", "table"],
    ["code", "pre"],
    ["quote", "blockquote"],
    ["hor", "hr"],
    ["maths", ".katex"],
  ])("/%s in an item stays in that item", (query, selector) => {
    const text = choose(`# a\n# /${query}‸\n# c`, markup).replace("‸", "x");
    document.body.innerHTML = $tw.wiki.renderText("text/html", WIKITEXT, `\\rules use ${markup}\n${text}`);
    expect(document.querySelectorAll("ol > li"), text).toHaveLength(3);
    expect(document.querySelector(`li:nth-child(2) ${selector}`), text).not.toBeNull();
  });

  test.each([
    "//‸",
    "//ital‸",
    "/usr‸",
    "/table/‸",
    "/ ‸",
    "a /‸",
    "/‸a",
    "* a /‸",
    "```\n/‸\n```",
    '<a b="\n/‸\n">',
    `${BOX}´box\na\n\n/box‸`,
  ])("%j opens no menu", (marked) => expect(menuIn(stateOf(marked, configFor(markup)))).toBeNull());
});
