// @vitest-environment jsdom
import { CompletionContext } from "@codemirror/autocomplete";
import { EditorState, StateEffect } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { expect, onTestFinished, test } from "vitest";
import { markedText, press, stateOf, type } from "../../../test/support/editing.js";
import { editorCommand, runCommand } from "../../index.js";
import { essentials } from "../essentials.js";
import { entriesFor } from "../help/menu/entries.js";
import { slashMenu } from "../help/menu/menu.js";
import { statusBar } from "../view/status-bar.js";

function editorOf(marked, extensions = [], config = {}) {
  const view = new EditorView({ state: stateOf(marked, { warnings: false, ...config }, [extensions, essentials]) });
  onTestFinished(() => view.destroy());
  return view;
}

const typing = (text) => (view) => (view.dispatch(view.state.replaceSelection(text)), true);
const entry = (view, wanted) => entriesFor(view.state).find(({ label }) => label === wanted);
const tap = (view, sign) => [...view.dom.querySelectorAll("button")].find((each) => each.textContent === sign).click();

test("one declaration gives a line in the menu, a key, a touch button and a name to run", () => {
  const view = editorOf("‸", [statusBar, EditorState.phrases.of({ "Sign it": "Signieren" })]);
  const sign = { name: "sign", label: "Sign it", key: "Alt-s", sign: "✎", run: typing("x") };
  view.dispatch({ effects: StateEffect.appendConfig.of(editorCommand.of(sign)) });
  expect(entriesFor(view.state).at(-1)).toMatchObject({ group: "Other", label: "Signieren", key: "Alt-S" });
  entry(view, "Signieren").run(view);
  press(view, "Alt-s");
  tap(view, "✎");
  expect([runCommand(view, "sign"), runCommand(view, "unknown")]).toEqual([true, false]);
  expect(markedText(view.state)).toBe("xxxx‸");
  expect(view.dom.querySelector(".cm-tw-status").textContent).toMatch(/^⇤⇥↑↓↶↷⌕✎Outline/);
});

test("where `when` is false, a command is neither listed nor run", () => {
  const when = ({ doc }) => doc.length === 0;
  const view = editorOf("‸", editorCommand.of({ name: "once", label: "Once", key: "Alt-o", when, run: typing("x") }));
  expect([!!entry(view, "Once"), press(view, "Alt-o")]).toEqual([true, true]);
  expect([!!entry(view, "Once"), press(view, "Alt-o"), runCommand(view, "once")]).toEqual([false, false, false]);
});

test("a second declaration of a name comes first on every way to it, and ours runs where it declines", () => {
  const run = (view) => view.state.doc.length < 6 && typing("!")(view);
  const view = editorOf("* a‸", [statusBar, editorCommand.of({ name: "nest", key: "Alt-n", run })]);
  expect(entriesFor(view.state).filter(({ key }) => key === "Tab")).toHaveLength(1);
  press(view, "Tab");
  press(view, "Alt-n");
  tap(view, "⇥");
  entry(view, "Nest the item").run(view);
  expect(markedText(view.state)).toBe("** a!!!‸");
});

test("a command that throws is reported, and the menu and the other keys still work", () => {
  const errors = [];
  const fail = () => {
    throw "boom";
  };
  const view = editorOf("* a‸", [
    EditorView.exceptionSink.of((error) => errors.push(error)),
    editorCommand.of([
      { name: "enter", run: fail },
      { name: "shy", label: "Shy", when: fail, run: typing("x") },
    ]),
  ]);
  expect([press(view, "Enter"), entry(view, "Shy"), press(view, "Tab")]).toEqual([true, undefined, true]);
  expect([markedText(view.state), errors]).toEqual(["** a‸", ["boom", "boom"]]);
});

test.each([
  [{ name: "two words" }, "`name`"],
  [{ name: undefined }, "`name`"],
  [{ run: "bold" }, "`run`"],
  [{ label: 1 }, "`label`"],
  [{ key: "Strg-d" }, "`key`"],
  [{ key: "Ctrl-x Ctrl-s" }, "`key`"],
  [{ key: { key: "Alt-d" } }, "`key`"],
])("a declaration with %j is refused", (fault, field) => {
  expect(() => stateOf("‸", {}, editorCommand.of({ name: "a", label: "A", run: () => true, ...fault }))).toThrow(field);
});

test("without `addKeymap` our commands have no keys, and an app's still do", () => {
  const own = editorCommand.of({ name: "own", label: "Own", key: "Alt-o", run: typing("x") });
  const view = editorOf("* a‸", own, { addKeymap: false });
  expect(["Tab", "Ctrl-b", "Alt-o"].map((key) => press(view, key))).toEqual([false, false, true]);
  runCommand(view, "nest");
  expect(markedText(view.state)).toBe("** ax‸");
});

test.each([
  ["a\nb‸", "Alt-ArrowUp", "↑", "b‸\na"],
  ["* a‸\n** b\n* c", "Alt-ArrowDown", "↓", "* c\n* a‸\n** b"],
  ["|a‸|\n|b|", "Alt-ArrowDown", "↓", "|b|\n|a‸|"],
  ["** a‸", "Shift-Tab", "⇤", "* a‸"],
])("in %j, %s and the button %s give %j", (before, key, sign, after) => {
  const views = [editorOf(before), editorOf(before, statusBar)];
  press(views[0], key);
  tap(views[1], sign);
  expect(views.map(({ state }) => markedText(state))).toEqual([after, after]);
});

test("the command `enter` steps out of a new link, as the key does", () => {
  const view = editorOf("* ‸");
  type(view, "[[a");
  runCommand(view, "enter");
  expect(markedText(view.state)).toBe("* [[a]]‸");
});

test("no command changes a read-only text", () => {
  const view = editorOf("* a\n\n|b‸|\n|c|", EditorState.readOnly.of(true), { rules: ["extended", "latex-parser"] });
  const names = [...view.state.facet(editorCommand).keys()];
  expect(names.length).toBeGreaterThan(60);
  for (const name of names) runCommand(view, name);
  expect(view.state.doc.toString()).toBe("* a\n\n|b|\n|c|");
});

test.each([
  ["", "Heading 1"],
  ["sort", "Sort ascending"],
  ["table", "Table"],
  ["quote", "Quote"],
  ["line", "Line break"],
  ["move", "Move the row up"],
  ["heading 6", "Heading 6"],
  ["nest", undefined],
  ["search", undefined],
  ["undo", undefined],
])("/%s offers %s first, whatever an app adds", (query, label) => {
  const own = { name: "own", label: "Sort, quote or move a table's line", group: "Table", run: () => true };
  const state = stateOf(`/${query}‸`, {}, [editorCommand.of(own), essentials]);
  expect(slashMenu(new CompletionContext(state, state.doc.length, false))?.options[0].label).toBe(label);
});
