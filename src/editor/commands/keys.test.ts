// @vitest-environment jsdom
import { undo, undoDepth } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import sharedCases from "../../../test/fixtures/keys.json";
import { markedText, press, run, stateOf, viewOf } from "../../../test/support/editing.js";
import { about, extendedFragments, forAll, fragments, joined, pick, template } from "../../../test/support/random.js";
import * as api from "../../index.js";

function check(before, keys, after, config) {
  const view = viewOf(before, config);
  for (const key of keys) press(view, key);
  expect(markedText(view.state)).toBe(after);
  const changed = view.state.doc.toString() !== stateOf(before).doc.toString();
  expect(undoDepth(view.state)).toBe(changed ? keys.length : 0);
  while (undo(view));
  expect(markedText(view.state)).toBe(before);
  view.destroy();
}

test.each(sharedCases)("$name", ({ before, keys, after, rules }) => check(before, keys, after, { rules }));

const cases = {
  Enter: [
    ["* ⟦abc⟧", "* \n* ‸"],
    ["* a⟦b\n* c⟧d", "* a\n* ‸d"],
    ["* a‸\n\ntext‸", "* a\n* ‸\n\ntext\n‸"],
    ["*.red ‸a", "* \n*.red ‸a"],
    ["*‸* a", "** \n** ‸a"],
    ["*; term‸", "*; term\n*: ‸"],
    ["; ‸term", "; \n; ‸term"],
    ["*a‸*b", "*a\n* ‸*b"],
    ["*a‸.b", "*a\n* ‸.b"],
    ["* ''a //b‸c// d''", "* ''a //b//''\n* ''//‸c// d''"],
    ["* ''a‸''", "* ''a''\n* ‸"],
    ["* ''a'‸' b", "* ''a''\n* ‸ b"],
    ["* a ''‸b''", "* a \n* ‸''b''"],
    ["* ''‸b''", "* \n* ‸''b''"],
    ["* ''a‸", "* ''a''\n* ‸"],
    ["* `a‸b`", "* `a`\n* `‸b`"],
    ["* @@.red a‸b@@", "* @@.red a@@\n* @@.red ‸b@@"],
    ["* [[a‸b]] c", "* [[ab]]\n* ‸ c"],
    ["* ''[[a‸b]]''", "* ''[[ab]]''\n* ‸"],
    ["* <div>a‸b</div>", "* <div>a\n‸b</div>"],
    ["* <<m a‸b>>", "* <<m a\n‸b>>"],
    ["* <div>\n\n# a‸\n</div>", "* <div>\n\n# a\n# ‸\n</div>"],
    ["* <div>\n\na\n\n</div>‸", "* <div>\n\na\n\n</div>\n* ‸"],
    ["* ''a\n\nb‸", "* ''a\n\nb\n‸"],
    ["* ‸", "‸"],
    ["* a\n* ‸\n* b", "* a\n\n‸\n\n* b"],
    ["* a\n** ‸\n*** ‸\n**** c", "* a\n* ‸\n** ‸\n*** c"],
    ["\\procedure p()\n* a‸\n\\end", "\\procedure p()\n* a\n* ‸\n\\end"],
    ["\\rules except list\n* a‸", "\\rules except list\n* a\n‸"],
  ],
  Tab: [
    ["* a‸", "** a‸"],
    ["* a\n‸* b", "* a\n‸** b"],
    ["* a\n*‸", "* a\n**‸"],
    ["* a\n# b‸", "* a\n*# b‸"],
    ["> a\n> b‸", "> a\n>> b‸"],
    ["; a\n: b‸", "; a\n:: b‸"],
    ["\t* a\n\t*.c b‸", "\t* a\n\t**.c b‸"],
    ["* a\n*# b\n** c‸", "* a\n*# b\n*#* c‸"],
    ["* a\n*# b\n* ⟦c\n** d\n* e⟧\n** f", "* a\n*# b\n*# ⟦c\n*#* d\n*# e⟧\n*#* f"],
    ["* a\n⟦* b\n⟧* c", "* a\n⟦** b\n⟧* c"],
    ["* a\n* ‸b‸\n** c‸", "* a\n** ‸b‸\n*** c‸"],
    ["a⟦a\n\nb⟧", "\ta⟦a\n\n\tb⟧"],
    ["‸", "\t‸"],
    ["```\n* a‸\n```", "```\n\t* a‸\n```"],
  ],
  "Shift-Tab": [
    ["* a\n*# b‸", "* a\n* b‸"],
    ["* ⟦a\n** b\n*** c⟧", "* ⟦a\n* b\n** c⟧"],
    ["* a\n** b‸\n*#* c", "* a\n* b‸\n*#* c"],
    ["\t\ta‸", "\ta‸"],
    ["      a‸", "  a‸"],
  ],
  Backspace: [
    ["* ‸a", "‸a"],
    ["\t#.c ‸a", "\t‸a"],
    ["* a\n*# ‸b\n*#* c", "* a\n* ‸b\n** c"],
    ["*.red‸", "*.re‸"],
    ["* a‸", "* ‸"],
    ["** ‸a\n\nb😀‸ ⟦c⟧", "* ‸a\n\nb‸ ‸"],
    ["a<br>‸b", "a‸b"],
    ["`<br>‸`", "`<br‸`"],
  ],
  "Alt-ArrowUp": [
    ["* a\n** b\n* c‸\n** d\n* e", "* c‸\n** d\n* a\n** b\n* e"],
    ["* a\n** b‸", "* a\n** b‸"],
    ["* a\n\n\t* b‸", "\t* b‸\n\n* a"],
    ["* a\n* ⟦b\n* c⟧", "* ⟦b\n* c⟧\n* a"],
    ["* a\n⟦* b\n⟧* c", "⟦* b\n⟧* a\n* c"],
    ["* a\n* b‸\n* c\n* d‸", "* b‸\n* a\n* d‸\n* c"],
    ["a\nb‸", "b‸\na"],
  ],
  "Alt-ArrowDown": [
    ["‸* a\n** b\n* c\n** d", "* c\n** d\n‸* a\n** b"],
    ["* a\n** b‸\n* c", "* a\n** b‸\n* c"],
    ["* a\n** b‸\n*# c", "* a\n*# c\n** b‸"],
  ],
  "Ctrl-Enter": [
    ["! a‸b", "! a<br>‸b"],
    ["‸* a", "* <br>‸a"],
    ["* ‸", "* <br>‸"],
    ["*.red‸", "*.red <br>‸"],
    ["* a⟦bc⟧d‸", "* a<br>‸d<br>‸"],
    ["| a ‸|", "| a<br>‸ |"],
    ["|a|‸ !b|", "|a| !<br>‸b|"],
    ["|a|‸|", "|a|<br>‸|"],
    ["|a|‸", "|a<br>‸|"],
    ["|a|~‸|", "|a|~‸|"],
    ["|a‸b|c", "|a<br>‸b|c"],
    ["''a‸b''", "''a<br>‸b''"],
    ["'‸'ab''", "''<br>‸ab''"],
    ["`a‸b` c", "`ab`<br>‸ c"],
    ["a <b c‸=d>e</b>", "a <b c=d><br>‸e</b>"],
    ["http://a.‸com b", "http://a.com<br>‸ b"],
    ["a <b and‸ c", "a &lt;b and<br>‸ c"],
    ["a <‸ b >> c", "a &lt;<br>‸ b >> c"],
    ["<<<\na‸\n<<< b‸", "<<<\na<br>‸\n<<< b<br>‸"],
    ["\\define m() a‸b", "\\define m() a<br>‸b"],
    ["\\parsermode inline\na‸b", "\\parsermode inline\na<br>‸b"],
    ["<%if a%>b‸c<%endif%>", "<%if a%>b<br>‸c<%endif%>"],
    ["a\n‸\nb", "a\n\n‸\nb"],
    ["‸", "\n‸"],
    ["{{a}}‸", "{{a}}\n‸"],
    ["<style>a‸</style>", "<style>a\n‸</style>"],
    ["a <b\nc‸\nd>", "a <b\nc\n‸\nd>"],
  ],
  "Shift-Enter": [["a‸b", "a<br>‸b"]],
};

describe.each(Object.entries(cases))("%s", (key, pairs) => {
  test.each(pairs)("%j", (before, after) => check(before, [key], after));
});

const extendedCases = {
  Enter: [
    ["* a\n\t‸", "* a\n* ‸"],
    ["* a\n\t‸b", "* a\n* ‸b"],
    ["# a\n\n\tb‸", "# a\n\n\tb\n# ‸"],
    ["* ''a\n\tb‸c''", "* ''a\n\tb''\n* ''‸c''"],
    ["* a\n\t```\n\tb‸\n\t```", "* a\n\t```\n\tb\n\t‸\n\t```"],
    ["* a\n\t```\n\t‸\n\t```", "* a\n\t```\n\n\t‸\n\t```"],
    ["* a\n\t|b|‸", "* a\n\t|b|\n\t|‸|"],
    ["- a\n\t- b\n\t- ‸", "- a\n\t- b\n- ‸"],
    ["- a\n- ‸", "- a\n\n‸"],
    ["\t- a\n\t- ‸", "\t- a\n\n\t‸"],
    ["\ta\n\t‸", "\ta\n‸"],
    ["\t‸a", "\n\t‸a"],
  ],
  Tab: [
    ["- a\n  - b\n- c‸", "- a\n  - b\n  - c‸"],
    ["* a\n\t# b\n* c‸", "* a\n\t# b\n\t# c‸"],
    ["* a\n\t# b\n\t# c‸\n\n\t\td", "* a\n\t# b\n\t\t# c‸\n\n\t\t\td"],
    ["- a\n- ⟦b\n\t- c\n- d⟧", "- a\n\t- ⟦b\n\t\t- c\n\t- d⟧"],
    ["* a\n* b‸\n\tc", "* a\n** b‸\n\tc"],
    ["- a\n# b‸", "- a\n*# b‸"],
    ["a‸", "\ta‸"],
  ],
  "Shift-Tab": [
    ["- a\n\t- b‸\n\t\tc", "- a\n- b‸\n\tc"],
    ["* a\n    # b‸", "* a\n* b‸"],
    ["\t- a‸\n\t\tb", "- a‸\n\tb"],
  ],
  Backspace: [
    ["- a\n\t- ‸b", "- a\n- ‸b"],
    ["* a\n\t‸b", "* a‸b"],
    ["* a\n\t‸", "* a‸"],
    ["a  \n‸b", "a‸b"],
    ["\t\ta\n\t\t‸b", "\t\ta\n\t‸b"],
  ],
  "Alt-ArrowUp": [["- a\n- b‸\n\tc\n\t- d", "- b‸\n\tc\n\t- d\n- a"]],
  "Ctrl-Enter": [
    ["! a‸b", "! a  \n‸b"],
    ["a‸", "a  \n‸"],
    ["a‸\nb", "a  \n‸b"],
    ["\ta‸b", "\ta\n\t‸b"],
    ["- a\n\t- b‸c", "- a\n\t- b\n\t\t‸c"],
    ["* a\n\n  b‸c", "* a\n\n  b\n  ‸c"],
    ["* a\n\t‸b", "* a\n\n\t‸b"],
    ["* a\n\t<<<\n\tb‸c\n\t<<<", "* a\n\t<<<\n\tb  \n\t‸c\n\t<<<"],
    ["! a‸{{b}}", "! a<br>‸{{b}}"],
    ["\\define m() a‸b", "\\define m() a<br>‸b"],
    ["´ a‸b", "´ a<br>‸b"],
  ],
};

describe.each(Object.entries(extendedCases))("%s with the opt-in rules", (key, pairs) => {
  test.each(pairs)("%j", (before, after) => check(before, [key], after, { rules: ["extended", "custom"] }));
});

const commands = ["continueList", "indentItem", "outdentItem", "deleteMarkerBackward", "insertSoftBreak"]
  .concat("moveItemUp", "moveItemDown")
  .map((name) => [name, api[name]]);

describe.each(commands)("%s", (name, command) => {
  test("declines in another language and in a read-only editor", () => {
    expect(run(command, EditorState.create({ doc: "* a\n** b", selection: { anchor: 7 } }))).toBeNull();
    expect(run(command, stateOf("* a\n** ‸b", {}, EditorState.readOnly.of(true)))).toBeNull();
  });

  test("loses no letter or digit at any cursors in random text", { tags: "random" }, () => {
    // A soft break may write a tag or an entity.
    const letters = (text) =>
      text
        .replace(/<br>|&lt;/g, "")
        .match(/[\p{L}\p{N}]/gu)
        ?.sort() ?? [];
    // Backspace is meant to take the character before a cursor, or a marker with its classes.
    const toKeep = (marked) => (command === api.deleteMarkerBackward ? marked.replace(/(\.\S+ *|.)‸/g, "") : marked);
    const row = template`\n${pick(["*", "**", "*#", "#", ";", "\t*", "***"])}${pick([" ", ""])}`;
    const part = (extra) => fc.oneof(pick(["‸"]), pick(["ж-"]), pick(["я-"]), row, template`${row}‸`, fragments(extra));
    const inputs = (rules, extra) => fc.tuple(fc.constant(rules), joined(about(12, part(extra))));
    let telling = 0;
    const runs = forAll(
      { runs: 400 },
      [fc.oneof(inputs([]), inputs(["extended"], extendedFragments))],
      ([rules, text]) => {
        const state = stateOf(`* ${text.replaceAll("\r", "")}‸`, { rules });
        const after = run(command, state) ?? state;
        const had = letters(toKeep(markedText(state)));
        const has = letters(after.doc.toString());
        const lost = had.filter((letter) => !has.includes(letter) || !has.splice(has.indexOf(letter), 1));
        expect(lost, markedText(state)).toEqual([]);
        expect(had.length + has.length, markedText(state)).toBeLessThanOrEqual(letters(markedText(state)).length);
        if (had.length > 0 && !after.doc.eq(state.doc)) telling++;
      },
    );
    // With several cursors, an item can seldom move.
    expect(telling / runs).toBeGreaterThan(name.startsWith("move") ? 0.03 : 0.4);
  });
});

test("Tab can be left to the page outside lists", () => {
  expect(run(api.indentItem, stateOf("a‸", { tabIndentsText: false }))).toBeNull();
  expect(markedText(run(api.indentItem, stateOf("* a‸", { tabIndentsText: false })))).toBe("** a‸");
});

test("the editor's own line separator is used", () => {
  const state = stateOf("* a‸", {}, EditorState.lineSeparator.of("\r\n"));
  const after = run(api.continueList, state);
  expect(after.sliceDoc()).toBe("* a\r\n* ");
  expect(after.selection.main.head).toBe(after.doc.length);
});

test("keys work far below what CodeMirror has parsed so far", () => {
  const filler = "text\n\n".repeat(20_000);
  expect(markedText(run(api.continueList, stateOf(`${filler}* a‸`)))).toBe(`${filler}* a\n* ‸`);
});
