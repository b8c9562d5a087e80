// @vitest-environment jsdom
import { undo } from "@codemirror/commands";
import { EditorView } from "@codemirror/view";
import { describe, expect, test } from "vitest";
import { markedText, paste, perform, run, stateOf, viewOf } from "../../../../test/support/editing.js";
import { comparable, pasteRuns } from "../../../../test/support/gestures.js";
import { editorTexts, extendedFragments, forAll } from "../../../../test/support/random.js";
import { bootWithMarkup, htmlOf } from "../../../../test/support/tiddlywiki.js";
import { convertFromMarkdown } from "../../../index.js";
import { asStandard } from "./as-standard.js";
import { MAX_HTML_LENGTH } from "./readings.js";

const $tw = bootWithMarkup();
const render = (text, markup) => comparable(htmlOf($tw, `\\rules use ${markup}\n${text}`));
const open = (text, markup = "extended") => viewOf(text, { rules: [markup], warnings: false });
const buttonsOf = (view) => [...view.dom.querySelectorAll(".cm-tw-paste-choice button")];
const offersOf = (view) => buttonsOf(view).map(({ textContent }) => textContent);
const choose = (view, label) => buttonsOf(view)[offersOf(view).indexOf(label)].click();

test.each(pasteRuns)("$name, $markup", ({ markup, before, steps, after, like }) => {
  const view = open(before, markup);
  for (const step of steps) perform(view, step);
  if (after) expect(markedText(view.state)).toBe(after);
  else expect(render(view.state.doc.toString(), markup)).toBe(render(like, markup));
  undo(view);
  expect(markedText(view.state)).toBe(before);
  view.destroy();
});

test.each([
  ["a‸b", "<h1>c</h1><ul><li>d</ul>", "a\n\n! c\n\n* d\n\n‸b"],
  ["a\n‸\nb", "<table><tr><td>c<td>d</table>", "a\n\n|c|d|\n‸\nb"],
  ["a ‸", "<h1><i>b</i></h1>", "a //b//‸"],
  ["# a‸\n# b", "<p><b>c</b></p><pre>d</pre>", "# a''c''\n\n\t```\n\td\n\t```‸\n# b"],
  ["* a\n** ‸", "<ul><li>b<ul><li>c</ul></ul>", "* a\n** b\n*** c‸"],
  ["|a|‸|", "<p><b>b</b>|c</p><ul><li>d</ul>", "|a|''b''&#124;c<ul><li>d</li></ul>‸|"],
  ["! a ‸", "<b>b</b><br>c", "! a ''b''<br>c‸"],
  // These are pasted as their plain text.
  ['<$a b="‸"/>', "<b>a</b>", '<$a b="plain‸"/>'],
  ["{{{ [tag[‸]] }}}", "<b>a</b>", "{{{ [tag[plain‸]] }}}"],
  ["‸", '<p style="color:red">a</p><div>b<br>c</div>', "plain‸"],
  ["‸", "<pre><code><b>a</b></code></pre>", "plain‸"],
  ["‸", '<span style="font-family:Menlo, monospace;white-space:pre">a</span>', "plain‸"],
  ["‸", "<table><tr><td>a</table>", "plain‸"],
  ...["[img[‸]]", "[img[‸", "[ext[‸]]", "[[a|‸]]", "{{‸}}", "a `‸` b"].map((text) => [
    text,
    "<b>a</b>",
    text.replace("‸", "plain‸"),
  ]),
  // Its plain text would have the numbers.
  ["‸", "<table><tr><td><pre>1</pre><td><pre>a</pre></table>", "```\na\n```‸"],
])("%j with %s", (before, html, after) => {
  const view = open(before);
  paste(view, { html, text: "plain" });
  expect(markedText(view.state)).toBe(after);
  view.destroy();
});

const cell = (content) => `<table><tr><td colspan=2>${content}</table>`;

test.each([
  // One cell has no line end, wherever it goes.
  ["* a ‸ b", { html: cell("1"), text: "1\t\r\n" }, "* a 1‸ b"],
  ['<$a b="‸"/>', { html: cell("1"), text: "1\r\n" }, '<$a b="1‸"/>'],
  ["a‸ b‸", { html: cell("1"), text: "1\n" }, "a1‸ b1‸"],
  ["|‸|", { html: cell('a<br>"b"'), text: '"a\n""b"""\n' }, '|a<br>"b"‸|'],
  // The plain text tells which line ends of the HTML were shown.
  [
    "‸",
    { html: "<p>a\nb\n<b>a\nb</b> \n\n<i>c</i><br>\nd</p>\n<p>e f</p>", text: "a b\na\nb\n\nc\nd\n\ne\nf" },
    "a b  \n''a  \nb''\n\n//c//  \nd\n\ne f‸",
  ],
  // What follows the paste stays in its block.
  ["* ⟦a⟧b", "* c\n\nd", "* c\n\nd‸\n\n* b"],
  ["<<<\na‸\n<<<", { html: "<blockquote>b</blockquote>", text: "b" }, "<<<\na\n\n<<<<\nb\n<<<<\n‸\n<<<"],
  // A URL over words.
  ["a⟦ b | c ⟧d", "https://e.f/", 'a <a href="https://e.f/">b | c</a> ‸d'],
  ["⟦a ''b⟧ c''", "https://e.f/", "[[a|https://e.f/]] ''[[b|https://e.f/]]‸ c''"],
  ["|⟦''a''⟧|b|", "https://e.f/", "|<a href=\"https://e.f/\">''a''</a>‸|b|"],
  ["⟦a [[b]]⟧", "https://e.f/", "https://e.f/‸"],
  // Styles add up.
  ["''a ‸ d''", "''b //c//''", "''a b //c//‸ d''"],
  ["''a ‸ d''", "b\n\n''c''", "''a b''\n\n''c‸ d''"],
  ["//‸//", { html: "<ul><li>a<li><b>b</b></ul>", text: "a b" }, "* //a//\n* //''b''//‸"],
  ["<b>a ‸ d</b>", "b ''c''", "<b>a b c‸ d</b>"],
  ["<i>a ‸ d</i>", "b\n\nc", "<i>a b</i>\n\n<i>c‸ d</i>"],
  ["! ‸", { html: "<p><b>a</b><br>b</p><p>c</p>", text: "a" }, "! ''a''<br>b\n\nc‸"],
  ["//‸//", "https://a.b/c", "<em>https://a.b/c</em>‸"],
  ["a/‸", { html: "<i>b</i>", text: "b" }, "a/<em>b</em>‸"],
  ["''a ‸ d''", "b'' c", "''a b'' c‸ d''"],
  ["|''a‸''|\n", "|''b''|\n|c|", "|''a''|\n|''b''|\n|c|‸\n"],
])("%j with %j", (before, content, after) => {
  const view = open(before);
  paste(view, content);
  expect(markedText(view.state)).toBe(after);
  view.destroy();
});

test.each([
  ["<p>Hi <b>Bob</b>,<br>two</p><p>x</p>", "* Hi ''Bob'',<br>two<br><br>x‸\n* z"],
  ["<div>Hi,</div><div>two</div><div><br></div><div>x</div>", "* Hi,<br>two<br><br>x‸\n* z"],
  ["<p>a</p><pre>b</pre><p>c</p>", "* a<$let>\n\n```\nb\n```\n\nc\n</$let>‸\n* z"],
  ["<ul><li>a<li>b</ul><p>c</p>", "* a\n* <p>b</p><p>c</p>‸\n* z"],
])("%s stays in a standard list", (html, after) => {
  const view = open("* ‸\n* z", "standard");
  paste(view, { html, text: "some\nlines" });
  expect(markedText(view.state)).toBe(after);
  view.destroy();
});

test("a cut that starts in one pair and ends in the next is put back as it was", () => {
  const view = open("''a ⟦b'' c ''d⟧ e''");
  const text = view.state
    .facet(EditorView.clipboardOutputFilter)
    .reduce((all, filter) => filter(all, view.state), "b'' c ''d");
  view.dispatch(view.state.replaceSelection(""));
  paste(view, text);
  expect(markedText(view.state)).toBe("''a b'' c ''d‸ e''");
  view.destroy();
});

test.each([
  ["too long", `<b>${" ".repeat(MAX_HTML_LENGTH)}</b>`],
  ["nested too deeply", `${"<div>".repeat(200)}<b>a</b>`],
])("HTML that is %s is pasted as plain text, with a message", (cause, html) => {
  const view = open("‸");
  paste(view, { html, text: "a" });
  expect([markedText(view.state), view.dom.querySelector("[role=alert]").textContent]).toEqual([
    "a‸",
    expect.stringContaining(cause),
  ]);
  view.destroy();
});

test("the spaces at the ends of a selection keep its words apart from the line's", () => {
  const view = open("a‸c");
  paste(view, { html: " <b>b </b>", text: " b " });
  expect(markedText(view.state)).toBe("a ''b'' ‸c");
  view.destroy();
});

describe("the other readings", () => {
  test.each([
    [{ html: "<b>a</b>", text: "a" }, "plain text", "a"],
    [{ html: "<pre>a // b</pre>", text: "a // b" }, "as code", "```\na // b\n```"],
    [{ html: "<p>a // b</p>", text: "a // b" }, "as it was shown", "a &#47;/ b"],
    [{ html: "<div>a</div><div>b</div>", text: "a\nb" }, "as it was shown", "a  \nb"],
    ["## a\n\n**b**", "from Markdown", "!! a\n\n''b''"],
    [String.raw`So \(a^2\).`, "from Markdown", "So $$a^2$$."],
    ["a\tb|c\r\n1\t\r\n", "as a table", "|a|b&#124;c|\n|1||"],
    ['a,"b, ""c"""\n1,"2\n3"', "as a table", '|a|b, "c"|\n|1|2<br>3|'],
    ["sep=;\nStock\n\na;1,5\nb;2,5\n \n", "as a table", "|Stock|\n|a|1,5|\n|b|2,5|"],
    ["* a\nb  \nc\n\n\td\n\n- e", "as standard wikitext", "* a\n\nb\nc\n\nd\n\n&#45; e"],
    ["''a\n\nb''", "as standard wikitext", "$$$text/vnd.tiddlywiki\n''a\n\nb''\n$$$"],
  ])("of %j include %s", (content, label, text) => {
    const view = open("‸");
    paste(view, content);
    const first = view.state.doc.toString();
    choose(view, label);
    expect(markedText(view.state)).toBe(`${text}‸`);
    expect(offersOf(view)).not.toContain(label);
    undo(view);
    expect(view.state.doc.toString()).toBe(first);
    view.destroy();
  });

  test.each(["Some words, and more.\nA line, too.", "* a\n** b", "# a\n## b", "a * b * c", "if (a) {\n  b;\n}"])(
    "of %j are none",
    (text) => {
      const view = open("‸");
      paste(view, text);
      expect(offersOf(view)).toEqual([]);
      view.destroy();
    },
  );

  test("can be gone through, and leave at the next edit", () => {
    const view = open("* ‸");
    paste(view, { html: "<b>a</b>", text: "a" });
    choose(view, "plain text");
    choose(view, "formatted");
    expect(markedText(view.state)).toBe("* ''a''‸");
    perform(view, { type: "b" });
    expect(offersOf(view)).toEqual([]);
    view.destroy();
  });

  test("random texts that are pasted as standard wikitext show what stock TiddlyWiki shows", { tags: "random" }, () => {
    // Stock TiddlyWiki drops the class of a heading in a style block that has styles too.
    const squeezed = (html) => html.replace(/ class="[^"]*"|\s/g, "");
    const texts = editorTexts(12, extendedFragments)
      .map((text) => text.trimEnd())
      .filter((text) => !/\\rules|^\$\$\$$/m.test(text));
    let rewritten = 0;
    const runs = forAll({ runs: 400 }, [texts], (text) => {
      const pasted = asStandard(text, ["extended"])?.() ?? text;
      expect(squeezed(render(pasted, "extended")), JSON.stringify([text, pasted])).toBe(
        squeezed(render(text, "standard")),
      );
      if (pasted !== text) rewritten++;
    });
    expect(rewritten / runs).toBeGreaterThan(0.3);
  });
});

test.each([
  ["\\rules use extended\n\n# a‸\n\n- **b**\n", "\\rules use extended\n\n! a\n\n* ''b''‸\n"],
  ["//a// ⟦**b** ⟧c", "//a// ''b''‸ c"],
  ["a\n\n⟦## b\n⟧\nc", "a\n\n!! b‸\n\nc"],
])("converting %j from Markdown", (before, after) => {
  expect(markedText(run(convertFromMarkdown, stateOf(before)))).toBe(after);
});
