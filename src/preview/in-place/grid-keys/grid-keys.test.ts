// @vitest-environment jsdom
import { redo, undo } from "@codemirror/commands";
import { SearchQuery, replaceAll, search, setSearchQuery } from "@codemirror/search";
import { expect, test } from "vitest";
import { markedText, perform, viewOf } from "../../../../test/support/editing.js";
import { about, below, between, forAll, pick, share } from "../../../../test/support/random.js";
import { WIKITEXT, bootWithMarkup } from "../../../../test/support/tiddlywiki.js";
import { runCommand } from "../../../editor/commands/editor-command.js";
import { inPlace, tiddlywikiRenderer } from "../../../preview.js";

const $tw = bootWithMarkup([{ title: "Name", text: "world" }]);
const layout = [inPlace({ renderer: tiddlywikiRenderer($tw) }), search()];
const open = (text, extensions = layout) =>
  viewOf(text, { rules: ["extended"], warnings: false, completion: false }, extensions);

/** A step is a key, `{ type }`, or a function of the view. `_` in the result is a held space. */
function after(text, steps, extensions) {
  const view = open(text, extensions);
  for (const step of steps)
    if (typeof step === "function") step(view);
    else perform(view, step);
  const result = markedText(view.state).replaceAll("\u00a0", "_");
  view.destroy();
  return result;
}

const type = (text) => ({ type: text });
const [LEFT, RIGHT, UP, DOWN] = ["Left", "Right", "Up", "Down"].map((way) => `Arrow${way}`);
const shift = (key) => `Shift-${key}`;
const replacing = (search, replace) => (view) => {
  view.dispatch({ effects: setSearchQuery.of(new SearchQuery({ search, replace })) });
  replaceAll(view);
};

test.each([
  ["|a‸| !b |", [RIGHT], "|a| !‸b |"],
  ["|a|^ ‸b|", [LEFT], "|a‸|^ b|"],
  ["|a‸|h\n|b|", [RIGHT], "|a|h\n|‸b|"],
  ["|a‸|<|>|b|", [RIGHT], "|a|<|>|‸b|"],
  ["|a|b|\n|~|‸c|", [LEFT, LEFT, RIGHT, RIGHT], "|a|b|\n|~|‸c|"],
  ["|‸one two|x|", ["Ctrl-ArrowRight", "Ctrl-ArrowRight", "Ctrl-ArrowRight"], "|one two|‸x|"],
  ["|a|b‸|\n|c|<|\n|d|e|", [DOWN, DOWN], "|a|b|\n|c|<|\n|d|e‸|"],
  ["|a‸|b|\n|~|c|\n|d|e|", [DOWN], "|a|b|\n|~|c|\n|d‸|e|"],
  ["|a|b‸|\n|c|\n|d|e|", [DOWN, DOWN], "|a|b|\n|c|\n|d|e‸|"],
  ["x\n\n|a‸|\n\ny", [DOWN], "x\n\n|a|\n‸\ny"],
  ["x\n\n|a‸|\n\ny", [UP, DOWN], "x\n\n|‸a|\n\ny"],
  ["|a|b|h\n‸", [LEFT], "|a|b‸|h\n"],
  ["|a| !b‸c |d|", ["Home"], "|a| !‸bc |d|"],
  ["|a| !b‸c |d|", ["End", "End"], "|a| !bc |d‸|"],
  // Where the text ends with the table, only an edit makes a line.
  ["|a‸|", [DOWN, DOWN, UP, UP, UP, DOWN], "|‸a|"],
  ["|a‸|", [RIGHT, type("b")], "|a|\n\nb‸"],
  ["|a‸|", [UP, type("b")], "b‸\n\n|a|"],
  ["|a‸|", [DOWN, "Enter"], "|a|\n\n‸"],
  ["|a‸|", [UP, (view) => runCommand(view, "heading-1"), type("b")], "! b‸\n\n|a|"],
  ["|a‸|", [DOWN, (view) => runCommand(view, "bold"), type("b")], "|a|\n\n''b‸''"],
  ["|a‸|<| !b c |", ["Tab"], "|a|<| !⟦b c⟧ |"],
  ["|t|c\n|a|b|\n|~|c‸|", ["Shift-Tab"], "|t|c\n|a|⟦b⟧|\n|~|c|"],
  ["|a‸|b|", ["Tab", "Tab"], "|a|b|\n|‸||"],
  ["|a‸|b|", ["Tab", type("(1)")], "|a|(1)‸|"],
  ["|a‸|b|", ["Tab", "Escape"], "|a|b‸|"],
  ["|a‸|b|\n|c|<|", ["Tab", "Enter"], "|a|b|\n|c‸|<|"],
  ["|⟦a⟧|b|", ["Enter", "Enter"], "|a|b|\n\n‸"],
  ["|a‸b|", ["Ctrl-Enter"], "|a<br>‸b|"],
])("moving in %j by %j", (text, steps, expected) => expect(after(text, steps)).toBe(expected));

test.each([
  ["|a| !‸b |", ["Backspace", "Ctrl-Backspace"], "|a| !‸b |"],
  ["|a‸|b|\n|c|d|", ["Delete", "Ctrl-Delete"], "|a‸|b|\n|c|d|"],
  ["|a|b c‸|", ["Ctrl-Backspace", "Ctrl-Backspace", "Ctrl-Backspace"], "|a|‸|"],
  ["|a|b|\n‸x", ["Backspace"], "|a|b‸|\nx"],
  ["! x‸\n|a|", ["Delete"], "! x\n|‸a|"],
  ["x\n‸\n|a|", ["Backspace", "Delete"], "x‸\n\n|a|"],
  ["x\n\n‸\n|a|", [type("y")], "x\n\ny‸\n\n|a|"],
  ["|a‸|b|", [type("|c")], "|a&#124;c‸|b|"],
  ["|a‸|b|", [type("|"), "Backspace"], "|a‸|b|"],
  ["|‸|b|", [type("[[c|d]] {{e||f}}")], "|[[c|d]] {{e||f}}‸|b|"],
  ["|‸x|b|", [type("[[c|"), RIGHT, type("]]")], "|[[c|x]]‸|b|"],
  ["|[[c|d]]‸|b|", ["Backspace"], "|[[c&#124;d]‸|b|"],
  ["|a|‸|", [type("!")], "|a|&#33;‸|"],
  ["|a|‸|", [type("<")], "|a|&#60;‸|"],
  ["|a|‸|", [type("< 5")], "|a|< 5‸|"],
  ["|a|‸|", [type("^^2^^")], "|a|^^2^^‸|"],
  ["|a|‸|", [type(",5"), "Home", type("0")], "|a|0‸,5|"],
  ["|a|!‸|", [type("!")], "|a|!!‸|"],
  ["|a|x‸~|", ["Backspace"], "|a|‸&#126;|"],
  ["| 1‸|b|", [type(" ")], "| 1_‸|b|"],
  ["| 1‸|b|", [type("  kg")], "| 1  kg‸|b|"],
  ["| 1‸|b|", [type(" "), "Tab"], "| 1|⟦b⟧|"],
  ["|a b‸|", ["Backspace", "Tab", undo, undo], "|a b‸|"],
  ["|a‸|", [type(" "), "Ctrl-Enter", undo, type("b")], "|a b‸|"],
  ["|⟦a⟧ b|", ["Delete", type("c")], "|c‸ b|"],
  ["|1‸|", [type("\u00a0kg")], "|1_kg‸|"],
  ["‸", [type("|!a|!b|h"), "Enter", type("c d|e|"), "Enter", type("|f|g|")], "|!a|!b|h\n|c d|e|\n|f|g|‸"],
  ["|a‸|!b!|\n|ab|b|", [replacing("!", "|")], "|a‸|!b&#124;|\n|ab|b|"],
  ["|a‸|b|\n|ab|b|", [replacing("a", "!")], "|&#33;‸|b|\n|&#33;b|b|"],
  ["|‸|b|\n|c|d|", [type("''a"), "Delete", "Tab"], "|''a|⟦b⟧|\n|c|d|"],
  ["|a‸ |b|", ["Backspace", type("c")], "|c‸ |b|"],
  ["⟦|a|b|⟧", ["Delete"], "‸"],
])("editing %j by %j", (text, steps, expected) => expect(after(text, steps)).toBe(expected));

const TABLE = "|a| !b⟦b |c|\n|d|e⟧e|f|";

test.each([
  [TABLE, ["Delete"], "|a| !⟦ |c|\n|d|⟧|f|"],
  [TABLE, ["Backspace", undo], TABLE],
  [TABLE, ["Backspace", undo, redo], "|a| !⟦ |c|\n|d|⟧|f|"],
  [TABLE, [type("[x")], "|a| ![x‸ |c|\n|d|ee|f|"],
  [TABLE, ["Ctrl-Enter"], "|a| !<br>‸ |c|\n|d|ee|f|"],
  [TABLE, ["Ctrl-b"], "|a| !''b⟦b'' |c|\n|d|''e⟧e''|f|"],
  [TABLE, ["Ctrl-b", "Ctrl-b"], TABLE],
  [TABLE, ["Escape"], "|a| !bb‸ |c|\n|d|ee|f|"],
  [TABLE, [shift(RIGHT), shift(RIGHT), "Delete", "Escape"], "|a| !‸ ||\n|d|||"],
  ["|a|b‸|c|\n|d|<|e|", [shift(DOWN), "Delete", "Escape"], "||‸|c|\n||<|e|"],
  ["⟦|a|b|\n⟧|c|d|", ["Delete", "Escape"], "|‸||\n|c|d|"],
])("a rectangle in %j, then %j", (text, steps, expected) => expect(after(text, steps)).toBe(expected));

function clip(view, kind) {
  const data = {};
  const clipboardData = { setData: (type, value) => (data[type] = value) };
  view.contentDOM.dispatchEvent(Object.assign(new Event(kind, { bubbles: true, cancelable: true }), { clipboardData }));
  return { text: data["text/plain"], html: data["text/html"] };
}

test("a cut gives shown text in which no formula works, and a table with the wikitext", () => {
  const view = open(`|x|⟦''=1+1''|-2.5|[[a|B]] {{Name}}|\n|y|say "hi"<br>@b|<|-c⟧|`);
  const { text, html } = clip(view, "cut");
  expect(text).toBe(`'=1+1\t-2.5\ta world\n"say ""hi""\n@b"\t\t'-c`);
  const table = new DOMParser().parseFromString(html, "text/html").querySelector("table");
  expect([...table.querySelectorAll("[sdnum$='@']")].map(({ textContent }) => textContent)).toEqual(["=1+1", "-c"]);
  expect(table.rows[1].cells[0].colSpan).toBe(2);
  expect(table.dataset.wikitext).toBe(`|''=1+1''|-2.5|[[a|B]] {{Name}}|\n|say "hi"<br>@b|<|-c|`);
  expect(view.state.doc.toString()).toBe("|x||||\n|y||<||");
  view.destroy();
});

test.each([
  ["|a|\n⟦|b|\n⟧|c|", "nest", "|a|\n|b‸|\n|c|"],
  ["|a|b|\n|c|⟦d|\n|e⟧|f|", "nest", "|a|b|\n|c|d|\n|e‸|f|"],
  ["|a|b|\n|c|⟦d|\n\nx⟧", "lift", "|a|b|\n|c‸|d|\n\nx"],
  ["⟦|a|\n|b|⟧", "nest", "\t⟦|a|\n\t|b|⟧"],
])("in source, the touch buttons indent no part of a table: %j", (text, name, expected) => {
  expect(after(text, [(view) => runCommand(view, name)], [])).toBe(expected);
});

/** All that TiddlyWiki makes of each cell, with its content apart. */
function cellsIn(view) {
  const html = $tw.wiki.renderText("text/html", WIKITEXT, view.state.doc.toString());
  return [...new DOMParser().parseFromString(html, "text/html").querySelectorAll("td, th")].map((cell) => ({
    frame: cell.cloneNode().outerHTML,
    text: cell.textContent.replaceAll("\u00a0", " "),
  }));
}

test("keys in a cell give the text that they give in a text box, and change nothing else", { tags: "random" }, () => {
  const frames = pick(["#", " #", " # ", "# ", "!#", " !# ", "^#", ", #"]);
  const keys = about(5, pick([..."ab  !^,~<>||", "Backspace", "Delete"]));
  // These pairs of signs are markup anywhere, and so is a letter in angle brackets.
  const isMarkup = (text) => /([,~^<])\1|<[ab!].*>/.test(text);
  forAll({ runs: 100 }, [between(6, 6, frames), share, share, keys], (cells, which, where, pressed) => {
    const index = below(6, which);
    let [left, right] = [
      ["", "x y"],
      ["x", " y"],
      ["x y", ""],
    ][below(3, where)];
    const [a, b, c, d, e, f] = cells.map((frame, at) => frame.replace("#", at === index ? `${left}‸${right}` : "z"));
    const view = open(`|${a}|${b}|${c}|<|h\n|${d}|${e}|~|${f}|`);
    const before = cellsIn(view);
    const outside = view.state.doc.toString().split("x y");
    for (const key of pressed) {
      // An escape that stands beside the cursor is deleted whole, as one character.
      const next = { Backspace: [left.slice(0, -1), right], Delete: [left, right.slice(1)] }[key] ?? [
        left + key,
        right,
      ];
      if (isMarkup(next.join(""))) continue;
      [left, right] = next;
      perform(view, key.length > 1 ? key : type(key));
      const [now, text] = [cellsIn(view), view.state.doc.toString()];
      // An empty cell has no alignment to see.
      const frame = left + right ? before[index].frame : now[index].frame;
      expect(now, text).toEqual(before.with(index, { frame, text: left + right }));
      expect([text.startsWith(outside[0]), text.endsWith(outside[1])], text).toEqual([true, true]);
    }
    view.destroy();
  });
});

test("whatever makes an edit in a grid, it changes the text of one cell at most", { tags: "random" }, () => {
  const table = "|!aa| bb |^cc|<|\n|[[dd|e]]| !ff|~|,gg |\n|>|hh||ii|";
  // Past a row's last bar, a row is being typed by hand.
  const places = pick([...table].flatMap((char, pos) => (char === "\n" ? [] : pos)));
  const events = pick(["input.type", "input.type.compose", "input.drop", "input.replace", "delete.backward"]);
  const texts = pick(["", "", "x", "|", "x|y", "!", "^", " ", "~", ">", "x\ny"]);
  forAll({ runs: 100 }, [places, pick([0, 1, 2, 5]), events, texts], (from, length, userEvent, text) => {
    const view = open(`${table.slice(0, from)}‸${table.slice(from)}`);
    const before = cellsIn(view);
    const insert = userEvent === "delete.backward" ? "" : text;
    view.dispatch({ changes: { from, to: Math.min(table.length - 1, from + length), insert }, userEvent });
    const [now, label] = [cellsIn(view), view.state.doc.toString()];
    view.destroy();
    expect(now.length, label).toBe(before.length);
    expect(now.filter(({ text }, at) => text !== before[at].text).length, label).toBeLessThan(2);
    // An empty cell has no alignment to see.
    expect(
      now.filter(({ frame, text }, at) => text && frame !== before[at].frame),
      label,
    ).toEqual([]);
  });
});

test("a pasted space at the end of a cell's text is text, as a typed one is", () => {
  expect(after("|apple‸|3|", [{ paste: " pie " }, type("x")])).toBe("|apple pie x‸|3|");
  expect(after("|apple‸|3|", [{ paste: " [[a|b]] " }, "Tab"])).toBe("|apple [[a|b]]|⟦3⟧|");
});
