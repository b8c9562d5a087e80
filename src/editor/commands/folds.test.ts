// @vitest-environment jsdom
import { foldAll, foldedRanges } from "@codemirror/language";
import { EditorView } from "@codemirror/view";
import { expect, test } from "vitest";
import { markedText, perform, viewOf } from "../../../test/support/editing.js";

const FOLD = "Ctrl-Shift-BracketLeft";

function hiddenIn({ state }) {
  const hidden = [];
  foldedRanges(state).between(0, state.doc.length, (from, to) => void hidden.push(state.sliceDoc(from, to)));
  return hidden;
}

test.each([
  ["! a‸\n\nb\n\n! c\n\nd", "Ctrl-q", "\n<<<\n⟦! a\n\nb⟧\n<<<\n\n\n! c\n\nd"],
  ["x\n\n<div>‸\n\ta\n</div>", "Alt-ArrowUp", "<div>‸\n\ta\n</div>\n\nx"],
  ["<<<‸\na\n<<<\nx\ny\n\nz", "Alt-ArrowDown", "x\ny\n\n<<<‸\na\n<<<\n\nz"],
  ["<<<‸\na\n<<<\n\n‸\n\nx", "Alt-ArrowDown", "x\n\n‸\n\n<<<‸\na\n<<<"],
  ["! a‸\n\nb\n\n! c\n\nd\n\n!! e", "Alt-ArrowDown", "! c\n\nd\n\n!! e\n\n! a‸\n\nb"],
  ["! c\n\nd\n\n!! e\n\n! a‸\n\nb", "Alt-ArrowUp", "! a‸\n\nb\n\n! c\n\nd\n\n!! e"],
  ["! a\n\n!! b‸\n\nc", "Alt-ArrowUp", "! a\n\n!! b‸\n\nc"],
  ["x\n\n! a‸\n\nb", "Alt-ArrowUp", "x\n\n! a‸\n\nb"],
  ["# a‸\n#* b\n# c", "Shift-Alt-ArrowDown", "# a\n#* b\n# a‸\n#* b\n# c"],
  ["# a‸\n#* b\n# c", "Shift-Alt-ArrowUp", "# a‸\n#* b\n# a\n#* b\n# c"],
  ["# ‸a\n#* b\n# c", "Ctrl-/", "<!-- # ‸a\n#* b -->\n# c"],
  ["<div>‸\na\n</div>", "Tab", "\t<div>‸\n\ta\n\t</div>"],
  ["<div>‸\na\n</div>", "Ctrl-]", "\t<div>‸\n\ta\n\t</div>"],
  ["# a‸\n#* b\n# c", "Ctrl-Shift-k", "‸# c"],
  ["# ‸a\n#* b\n# c", "End", "# a‸\n#* b\n# c"],
  ["# a‸\n#* b\n# c", "End", "# a‸\n#* b\n# c"],
  ["# ‸a\n#* b\n# c", "Shift-End", "# ⟦a⟧\n#* b\n# c"],
  ["# a‸\n#* b\n# c", "ArrowRight", "# a\n#* b\n‸# c"],
  ["# a‸\n#* b\n# c", "Shift-ArrowRight", "# a⟦\n#* b\n⟧# c"],
  ["# ‸a\n#* b", "Ctrl-a", "⟦# a\n#* b⟧"],
])("with %j folded, %s", (before, key, after) => {
  const view = viewOf(before, { warnings: false });
  perform(view, FOLD);
  expect(hiddenIn(view)).toHaveLength(1);
  perform(view, key);
  expect(markedText(view.state)).toBe(after);
  view.destroy();
});

test("folded sections change places, and stay folded", () => {
  const view = viewOf("! a\n\nb\n\n! c‸\n\nd\n\n!! e\n\nf", { warnings: false });
  foldAll(view);
  perform(view, "Alt-ArrowUp");
  expect([markedText(view.state), hiddenIn(view)]).toEqual([
    "! c‸\n\nd\n\n!! e\n\nf\n\n! a\n\nb",
    ["\n\nd\n\n!! e\n\nf", "\n\nb"],
  ]);
  view.destroy();
});

test("a heading whose fold hides more than its section does not move", () => {
  const view = viewOf("! a‸\n\nb\n\n!! c\n\nd\n\n! e", { warnings: false });
  for (const key of [FOLD, "Ctrl-2", "Alt-ArrowDown"]) perform(view, key);
  expect(markedText(view.state)).toBe("!! a‸\n\nb\n\n!! c\n\nd\n\n! e");
  view.destroy();
});

test("a line passes a fold whole, and the fold stays", () => {
  const view = viewOf("<<<‸\na\n<<<\n! x", { warnings: false });
  perform(view, FOLD);
  view.dispatch({ selection: { anchor: view.state.doc.length } });
  perform(view, "Alt-ArrowUp");
  expect([markedText(view.state), hiddenIn(view)]).toEqual(["! x‸\n<<<\na\n<<<", ["\na\n"]]);
  view.destroy();
});

test("copying a folded line, and a triple click on it, take what it hides", () => {
  const view = viewOf("# a‸\n#* b\n# c", { warnings: false });
  perform(view, FOLD);
  const filters = view.state.facet(EditorView.clipboardOutputFilter);
  expect(filters.reduce((text, filter) => filter(text, view.state), "# a")).toBe("# a\n#* b");
  view.dispatch({ selection: { anchor: 0, head: 4 }, userEvent: "select.pointer" });
  expect(markedText(view.state)).toBe("⟦# a\n#* b\n⟧# c");
  view.destroy();
});

test.each([
  ["Enter after a folded heading", 3, "Enter"],
  ["Backspace below it", 6, "Backspace"],
])("%s shows the section", (_, anchor, key) => {
  const view = viewOf("! a‸\nb\n\n! c", { warnings: false });
  perform(view, FOLD);
  view.dispatch({ selection: { anchor } });
  expect(hiddenIn(view)).toEqual(["\nb"]);
  perform(view, key);
  expect(hiddenIn(view)).toEqual([]);
  view.destroy();
});
