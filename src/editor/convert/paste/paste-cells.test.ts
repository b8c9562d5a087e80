// @vitest-environment jsdom
import { undo } from "@codemirror/commands";
import { EditorView } from "@codemirror/view";
import { expect, test } from "vitest";
import { markedText, paste, viewOf } from "../../../../test/support/editing.js";
import { calc } from "../../../../test/support/gestures.js";
import { showsAsGrid } from "../../commands/tables/in-grid.js";

// Only the extended rules let an indented table be part of an item.
const open = (text, extensions = []) =>
  viewOf(text, { rules: [text.includes("\t") ? "extended" : "standard"], warnings: false }, extensions);
const buttonsOf = (view) => [...view.dom.querySelectorAll(".cm-tw-paste-choice button")];
const choose = (view, label) =>
  buttonsOf(view)
    .find(({ textContent }) => textContent === label)
    .click();
const own = (rows) => ({ text: "shown", html: `<table data-wikitext="${rows}"><tr><td>shown</table>` });

function expectPaste(before, content, after, extensions = []) {
  const view = open(before, extensions);
  paste(view, content);
  expect(markedText(view.state)).toBe(after);
  undo(view);
  expect(markedText(view.state)).toBe(before);
  view.destroy();
}

test.each([
  ["one cell", "|x|pear‸|"],
  ["a row", "|x|pear|3|4.5‸|"],
  ["a column", "|x|Qty|\n||3|\n||‸|"],
  ["a block", "|x|Name|Qty|Price|\n||pear|3|4.5|\n||fig||12‸|"],
  ["merged cells", "|x|wide|<|tall‸|\n||a|b|~|"],
  ["one merged cell", "|x|wide‸|"],
  ["a cell of two lines", '|x|one<br>"two"‸|'],
  ["two lines, a bar and an empty cell", '|x|one<br>"two"|yes &#124; no|‸|'],
  ["numbers and a date", "|x|-1,234.50|2024-03-09|1.234,50‸|"],
  ["styles", "|x|''bold''|//italic//|[[site|https://example.org/]]‸|"],
  ["signs", "|x|&#33;a|&#126;|&lt;|\n||&gt;|&#94;b|&#44;c‸|"],
  ["overflow and an empty row", "|x|A name that is far too long for its cell|||\n||||‸|"],
  ["an empty cell", "|x|‸|"],
  ["numbered formulas", "|x|1|x = f(1)|\n||2|y = f(2)‸|"],
])("%s from Calc", (name, after) => expectPaste("|x|‸|", calc[name], after));

test.each([
  // Tab-separated text, as different programs write it.
  ["|‸|", "\ufeffa\t1,5\r\nb;c\t2,5\r\n", "|a|1,5|\n|b;c|2,5‸|"],
  ["|‸|", '\ufeff"a\r\n""b"""\t"5 inch\rc\t\t', '|a<br>"b"|"5 inch||\n|c||‸|'],
  ["|‸|", "\t1\n\t2", "||1|\n||2‸|"],
  ["|‸|", "a\t1\n\nb\t2\n", "|a|1|\n|||\n|b|2‸|"],
  // Cells keep their signs and padding, and those that are not filled all their characters.
  ["|^ !‸ |  x  |\n|  |>|y|<|", { html: "<table><tr><td>^a<tr><td>b</table>" }, "|^ !&#94;a |  x  |\n| b‸ |>|y|<|"],
  ["|a| 1|\n‸\nText", "b\t2", "|a| 1|\n|b| 2‸|\n\nText"],
  ["|a|b|\n|Title‸|c", "1\t2", "|a|b|\n|1|2‸|\n|Title|c"],
  ["|a|b|\n|||‸", "1\t2", "|a|b|\n|1|2‸|"],
  ["|a|‸|\n|b|\n|c|", "1\t2\n3\t4", "|a|1|2|\n|b|3|4‸|\n|c|"],
  ["* x\n\n\t|a|‸|\n* y", "1\t2\n3\t4", "* x\n\n\t|a|1|2|\n\t||3|4‸|\n* y"],
  ["* x\n\n\t|a|b|\n\t‸\n* y", "1\t2", "* x\n\n\t|a|b|\n\t|1|2‸|\n\t\n* y"],
  ["|⟦a⟧||", "1\t2", "|1|2‸|"],
  ["|⟦a⟧b||", "1\t2", "|ab||\n|1|2‸|"],
  ["|a|b|\n|‸", "1\t2", "|a|b|\n|1|2‸|"],
  // A `>` with no cell to join makes no grid.
  ["|⟦a⟧|b|>|\n|c|d|", "1\t2", "|a|b|>|\n|1|2|‸\n|c|d|"],
  // New rows part no head and no span.
  ["|!a‸|!b|h\n|!c|!d|h\n|s|t|f", "1\t2", "|!a|!b|h\n|!c|!d|h\n|1|2‸|\n|s|t|f"],
  ["|a‸|b|\n|~|c|", "1\t2", "|a|b|\n|~|c|\n|1|2‸|"],
  ["|‸|<|", "1\t2", "|1|2‸|"],
  ["|‸|<|\n|||", { html: "<table><tr><td>1<tr><td>2</table>" }, "|1|<|\n|2‸||"],
  ["|!‸|!|h\n|||", { html: "<table><tr><td rowspan=2>1<td>2<tr><td>3</table>" }, "|!1|!2|h\n||3‸|"],
  ["|‸|", { html: "<table><caption>T</caption><tr><td>1<td>2</table>" }, "|T||\n|1|2‸|"],
  ["|‸|", { html: "<table><td colspan=2 style='mso-ignore:colspan'>a<td>b</table>" }, "|a||b‸|"],
  ["|‸|", { html: '<table><td><a class="comment-indicator"></a><comment>n</comment>a<td>b</table>' }, "|a|b‸|"],
  // One cell, and other text.
  ["|‸|b|", { html: "<table><td>#1 // 2</table>", text: "#1 // 2\r\n" }, "|#1 &#47;/ 2‸|b|"],
  ["|‸|b|", "[[a|B]] | `c|d` {{e||f}}", "|[[a|B]] &#124; `c|d` {{e||f}}‸|b|"],
  ["|[[‸]]|b|", "a|B", "|[[a|B‸]]|b|"],
  ["|‸|b|", "|x|", "|&#124;x&#124;‸|b|"],
  ["|a|‸|", "x|c", "|a|x&#124;c‸|"],
  ["|‸|b|", "https://a.b/c|d", "|https://a.b/c<span></span>&#124;d‸|b|"],
  ["|‸|''b''|", "5'' a`b|c <i>", "|5&#39;' a&#96;b&#124;c &#60;i>‸|''b''|"],
  ["|''a‸''|", "b|c", "|''ab&#124;c‸''|"],
  ["|‸|", '"a\n""b"""\r\n', '|a<br>"b"‸|'],
  ["|‸|", '"a"\n"b"\n', '|"a"<br>"b"‸|'],
  ["|‸|", { html: "<table><td>https://a.b/c</table>", text: "https://a.b/c" }, "|https://a.b/c‸|"],
  ["|[[a|‸|", "b]] [[c]]", "|[[a|b&#93;&#93; [[c]]‸|"],
  ["|‸||[[b]]|", "[[a\t(1)", "|&#91;&#91;a|&#40;1&#41;‸|[[b]]|"],
  ["|‸|‸|", "a|b", "|a&#124;b‸|a&#124;b‸|"],
  ["|a|‸|", "<", "|a|&#60;‸|"],
  ["| ‸|", "!a", "| &#33;a‸|"],
  ["|^‸|", "^a", "|^&#94;a‸|"],
  ["|‸|", "^^a^^", "|^^a^^‸|"],
  ["|a‸|", "!", "|a!‸|"],
  // Rows of wikitext stay rows.
  ["|a‸|b|\n|c|d|", "|1|2|", "|a|b|\n|1|2|‸\n|c|d|"],
  ["|⟦a⟧|b|\n|~|d|\n|e|f|", "|1|2|\n", "|a|b|\n|~|d|\n|1|2|‸\n|e|f|"],
  // A rectangle of ours.
  ["|x|‸|", own("|[[a|B]]|<<c>>|"), "|x|[[a|B]]|<<c>>‸|"],
  ["|x|y‸|", own("|![[a]] |"), "|x|y[[a]]‸|"],
  ["a‸", own("|[[a]]|b|"), "a\n\n|[[a]]|b|‸"],
])("%j with %j", expectPaste);

test.each([
  ["|⟦a|b|c|\n|d|e⟧|f|", "[[x|Y]]|", "|[[x|Y]]&#124;|[[x|Y]]&#124;|c|\n|[[x|Y]]&#124;|[[x|Y]]&#124;‸|f|"],
  ["|⟦a|b⟧|c|", "x''", "|x&#39;'|x&#39;'‸|c|"],
  ["|⟦a|b⟧|c|", { html: "<b>x</b>", text: "x" }, "|''x''|''x''‸|c|"],
  ["|⟦a|b⟧|c|", { html: "<table><td>//x//</table>", text: "//x//" }, "|&#47;/x&#47;/|&#47;/x&#47;/‸|c|"],
  ["|⟦a|b⟧|c|", calc["an empty cell"], "||‸|c|"],
  ["|⟦a|<|\n|d|e⟧|", calc["one cell"], "|pear|<|\n|pear|pear‸|"],
  ["|⟦a|b|\n|d|e⟧|", "1\t2", "|1|2|\n|1|2‸|"],
  ["|⟦a|b|\n|d⟧|e|", "1\n2", "|1|b|\n|2‸|e|"],
  ["|⟦a|b|c⟧|", "|1|2|", "|1|2‸|c|"],
  ["|⟦a|b⟧|c|", "1\t2\t3", "|a|b|c|\n|1|2|3‸|"],
])("the rectangle %j with %j", (before, content, after) =>
  expectPaste(
    before,
    content,
    after,
    showsAsGrid.of(() => true),
  ),
);

test.each([
  ["|a‸|b|", "1\t2", "over the cells", "|1|2‸|"],
  ["|a|‸|", "1\t2", "plain text", "|a|1\t2‸|"],
  ["|a|‸|", "1\n2", "as a table", "|a|1|\n||2‸|"],
  ["|a|‸|", "\ufeffx;1,5\r\ny;2,5\r\n", "as a table", "|a|x|1,5|\n||y|2,5‸|"],
  ["|a|‸|", "**x** | y", "from Markdown", "|a|''x'' &#124; y‸|"],
  ["|a|‸|", "| x | y |\n|---|---|\n| 1 | 2 |", "from Markdown", "|a|!x|!y|\n||1|2‸|"],
])("%j with %j offers %s", (before, content, label, after) => {
  const view = open(before);
  paste(view, content);
  choose(view, label);
  expect(markedText(view.state)).toBe(after);
  view.destroy();
});

test("a drop stays in its cell", () => {
  const view = open("|‸|b|");
  view.dispatch({ changes: { from: 1, insert: "!x|y" }, userEvent: "input.drop" });
  expect(markedText(view.state)).toBe("|⟦&#33;x&#124;y⟧|b|");
  view.destroy();
});

test("source that is cut across cells is put back as it was", () => {
  const view = open("|a|⟦b|c⟧|");
  for (const filter of view.state.facet(EditorView.clipboardOutputFilter)) filter("b|c", view.state);
  view.dispatch(view.state.replaceSelection(""));
  paste(view, "b|c");
  expect(markedText(view.state)).toBe("|a|b|c‸|");
  view.destroy();
});
