// @vitest-environment jsdom
import { ensureSyntaxTree, foldable, syntaxTree } from "@codemirror/language";
import { expect, test } from "vitest";
import { markedText, press, stateOf, viewOf } from "../../test/support/editing.js";
import { codeLanguages } from "./language/code-languages.js";
import { followAt } from "./help/follow.js";

test.each([
  ["! a‸\nb\n\n!! c\nd\n\n! e", "\nb\n\n!! c\nd"],
  ["* a‸\n** b\n* c", "\n** b"],
  ["- a‸\n\tb\n- c", "\n\tb"],
  ["\ta‸\n\tb\nc", "\n\tb"],
  ["<div>‸\n\na\n</div>", "\n\na\n"],
  ["\\procedure p()‸\na\n\\end", "\na\n"],
  ["\\custom tick=b _mode=block _endString=auto\n´b‸\na\n/b", "\na\n"],
  ["a‸\nb", null],
])("%j folds %j", (marked, folded) => {
  const state = stateOf(marked, { rules: ["extended"] });
  const line = state.doc.lineAt(state.selection.main.head);
  const range = foldable(state, line.from, line.to);
  expect(range && state.sliceDoc(range.from, range.to)).toBe(folded);
});

test.each([
  ["! a‸", "\n\n! e"],
  ["<div>‸", "</div>"],
])("%j folds to its end, far beyond what has been parsed", (start, end) => {
  const section = "\n\nSome text".repeat(5000);
  const state = stateOf(start + section + end);
  expect(syntaxTree(state).length).toBeLessThan(section.length);
  const { from, to } = foldable(state, 0, state.selection.main.head);
  expect(to - from).toBe(section.length);
});

test.each([
  ["```js\nlet a‸b\n```", "VariableDefinition"],
  ["$$$text/css\na { col‸or: red }\n$$$", "PropertyName"],
  ["<style>a { col‸or: red }</style>", "PropertyName"],
  ['<$list filter="[t‸ag[a]]"/>', "Operator"],
  ["\\function f() [t‸ag[a]]", "Operator"],
  ["$$\\fr‸ac__$$", "tagName"],
  ["```unknown\na‸b\n```", "CodeText"],
])("in %j the cursor is in a %s", (marked, name) => {
  const state = stateOf(marked, { codeLanguages, rules: ["latex-parser"] });
  expect(ensureSyntaxTree(state, state.doc.length, 60_000).resolveInner(state.selection.main.head).name).toBe(name);
});

test.each([
  ["|a‸| b |", "Tab", "|a| b‸ |"],
  ["|a|b‸|\n|c|d|", "Tab", "|a|b|\n|c‸|d|"],
  ["|a|b‸|", "Tab", "|a|b|\n|‸||"],
  ["|a|b|\n|‸c|d|", "Shift-Tab", "|a|b‸|\n|c|d|"],
  ["a‸", "Ctrl-/", "<!-- a‸ -->"],
])("%j and %s give %j", (before, key, after) => {
  const view = viewOf(before);
  press(view, key);
  expect(markedText(view.state)).toBe(after);
  view.destroy();
});

test("both tags of an element are marked", () => {
  const view = viewOf("<di‸v><b>a</b></div>");
  expect([...view.dom.querySelectorAll(".cm-tw-matching-tag")].map(({ textContent }) => textContent)).toEqual([
    "div",
    "div",
  ]);
  view.destroy();
});

test("a call leads to its definition", () => {
  const view = viewOf("\\define m() a\n\n<<‸m>>");
  expect(followAt(view, view.state.selection.main.head)).toBe(true);
  expect(markedText(view.state)).toBe("\\define ‸m() a\n\n<<m>>");
  view.destroy();
});
