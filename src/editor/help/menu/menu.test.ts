// @vitest-environment jsdom
import { CompletionContext } from "@codemirror/autocomplete";
import { describe, expect, test } from "vitest";
import { markedText, perform, stateOf, viewOf } from "../../../../test/support/editing.js";
import { WIKITEXT, bootWithMarkup } from "../../../../test/support/tiddlywiki.js";
import { wikiHost } from "../../../preview.js";
import { entriesFor, fixesFor } from "./entries.js";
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
    ["* /s‸", "* /s‸"],
    ["* /str‸", "* ~~‸~~"],
    ["/list‸", "* ‸"],
    ["/link‸", "[[‸]]"],
    ["/hor‸", "---\n‸"],
    ["/my sig‸", "Yours,\nme‸"],
    ["/keys‸", "<kbd>‸</kbd>"],
    [`${BOX}/box‸`, `${BOX}´box\n‸\n/box`],
  ])("%j gives %j", (before, after) => expect(choose(before, markup)).toBe(after));

  test.each([
    ["x‸", "Table of Contents", `x\n\n${$tw.wiki.getTiddlerText("$:/language/Snippets/TableOfContents").trim()}‸`],
    ["x ‸", "List of tiddlers by tag", 'x <<list-links "[tag[task]sort[title]]">>\n‸'],
    ["a ''bo‸ld'' d", "Horizontal rule", "a ''bold''\n\n---\n‸\n\n d"],
    ["|a‸|b|\n|c|d|", "Horizontal rule", "|a|b|\n|c|d|\n\n---\n‸"],
    ["! he‸ad", "Horizontal rule", "! head\n\n---\n‸"],
  ])("in %j, %s cuts nothing in two", (before, wanted, after) => {
    const view = viewOf(before, configFor(markup));
    entriesFor(view.state)
      .find(({ label }) => label === wanted)
      .run(view);
    expect(markedText(view.state)).toBe(after);
    view.destroy();
  });

  test.each([
    [["a", "Enter", "/box"], "a\n/box‸"],
    [["* a", "Enter", "/box"], "* a\n/box‸"],
  ])("a marker from the menu gets its end string once after %j", (keys, after) => {
    const view = viewOf(`${BOX}‸`, configFor(markup));
    entriesFor(view.state)
      .find(({ label }) => label === "box")
      .run(view);
    for (const key of keys) perform(view, key === "Enter" ? key : { type: key });
    expect(markedText(view.state)).toBe(`${BOX}´box\n${after}`);
    view.destroy();
  });

  test("after F8 has found no warning, the menu's first entry changes nothing", () => {
    const view = viewOf("‸Some text.", { ...configFor(markup), warnings: true });
    expect(fixesFor(view.state)).toEqual([]);
    perform(view, "F8");
    expect(fixesFor(view.state).map(({ label }) => label)).toEqual(["There is nothing to fix"]);
    view.destroy();
  });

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
    "/copy‸",
    "/new‸",
    "/table/‸",
    "/ ‸",
    "a /‸",
    "/‸a",
    "* a /‸",
    "```\n/‸\n```",
    '<a b="\n/‸\n">',
    `${BOX}´box\na\n\n/box‸`,
    `${BOX}´box\n* a\n* /box‸`,
  ])("%j opens no menu", (marked) => expect(menuIn(stateOf(marked, configFor(markup)))).toBeNull());

  test.each([
    ["Horizontal rule", "a ⟦b⟧", "a b\n\n---\n‸"],
    ["My signature", "a ⟦b⟧", "a bYours,\nme‸"],
    ["Keys", "a ⟦b⟧ c", "a <kbd>b‸</kbd> c"],
    ["Link", "a ⟦b⟧ c", "a [[b‸]] c"],
    ["Link", "a ⟦''b''⟧ c", "a ''b''[[‸]] c"],
    ["Condition", "a ⟦b⟧ c", "a <%if [‸] %>\nb\n<%endif%> c"],
    ["Line break", "|a ⟦b⟧ c|", "|a b<br>‸ c|"],
  ])("%s spares the selection in %j", (label, before, after) => {
    const view = viewOf(before, configFor(markup));
    entriesFor(view.state)
      .find((entry) => entry.label === label)
      .run(view);
    view.destroy();
    expect(markedText(view.state)).toBe(after);
  });

  test.each([
    ["´box ´ More\n* a‸", "´box ´ More\n* a\n/box‸"],
    ["´box‸", "´box\n* a\n/box‸", "Enter", { type: "* a" }],
  ])("an end string after an item closes its marker in %j", (before, after, ...steps) => {
    const view = viewOf(BOX + before, configFor(markup));
    for (const step of [...steps, "Enter", { type: "/box" }]) perform(view, step);
    view.destroy();
    expect(markedText(view.state)).toBe(BOX + after);
  });
});
