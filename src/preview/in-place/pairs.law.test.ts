// @vitest-environment jsdom
import { undo } from "@codemirror/commands";
import { EditorView } from "@codemirror/view";
import fc from "fast-check";
import { expect, test } from "vitest";
import { markedText, perform, viewOf } from "../../../test/support/editing.js";
import { replaced, selections, styledCharacters } from "../../../test/support/marked-words.js";
import { seeded } from "../../../test/support/random.js";
import { WIKITEXT, bootWithMarkup } from "../../../test/support/tiddlywiki.js";
import { inPlace, tiddlywikiRenderer } from "../../preview.js";

const $tw = bootWithMarkup();
const extension = inPlace({ renderer: tiddlywikiRenderer($tw) });
const open = (text, markup = "standard") =>
  viewOf(text, { rules: [markup], warnings: false, completion: false }, extension);

const X = { type: "x" };

test.each([
  ["''very ⟦big'' dog⟧", X, "''very x‸''"],
  ["⟦a ''very⟧ big''", X, "x‸'' big''"],
  ["a ''⟦big⟧'' dog", "Backspace", "a ‸ dog"],
  ["⟦''big''⟧", X, "''x‸''"],
  ["''a⟦b'' c ''d⟧e''", "Delete", "''a‸e''"],
  ["''a ⟦b'' c⟧ //d ⟦e// f⟧", X, "''a x‸'' //d x‸//"],
  ["[[⟦my plan⟧|Harbour]]", X, "[[x‸|Harbour]]"],
  ["[[my ⟦plan|Har⟧bour]]", X, "[[my x‸|Harbour]]"],
  ["⟦see [[Har⟧bour]]", "Backspace", "‸[[bour|Harbour]]"],
  ["[[a⟦b⟧c|Harbour]]", "Enter", "[[a|Harbour]]\n‸[[c|Harbour]]"],
  ["* ''a⟦b'' c⟧d", "Enter", "* ''a''\n* ‸d"],
  ["```\na⟦b\n```\n\nc⟧d", "Delete", "```\na\n```\n\n‸d"],
  ["a⟦b\n\n<div>\n\nc⟧d\n\n</div>", X, "ax‸\n\n<div>\n\nd\n\n</div>"],
  ["⟦a {{Har⟧bour}}", "Delete", "‸{{bour}}"],
  ['a⟦b\n\n<<tip "c⟧d" e>>', X, 'ax‸\n\n<<tip "d" e>>'],
  ['<$w a="b" c="⟦d"/> e⟧f', "Delete", '<$w a="b" c=""/>‸f'],
  ["a⟦b\n\n⟧```\nc\n```", X, "ax‸\n\n```\nc\n```"],
  ["```\na\n```⟦\n\nb⟧c", "Delete", "```\na\n```\n\n‸c"],
  ["<<<\n'⟦'a''⟧\n<<<", "Delete", "<<<\n‸\n<<<"],
  ["* @@color:red;a⟦b⟧c@@", "Enter", "* @@color:red;a@@ \n* ‸@@color:red;c@@"],
  // What would run into the marks goes outside them.
  ["[[a⟦b⟧|Harbour]]", { type: "|" }, "[[a|Harbour]]|‸"],
  ["⟦''old''⟧", { paste: "''new''" }, "''new‸''"],
  // A selection of markup alone edits that, and whole blocks and calls go as they are.
  ["[[a|⟦Harbour⟧]]", X, "[[a|x‸]]"],
  ["[[⟦Harbour⟧]]", X, "[[x‸]]"],
  ["{{⟦Harbour⟧}}", "Backspace", "{{‸}}"],
  ["⟦''⟧a'' b", "Delete", "‸a b"],
  ["⟦{{Harbour}}⟧", X, "x‸"],
  ["⟦```\na\n```⟧", X, "x‸"],
  ["```\na\n⟦b\n⟧```", "Delete", "```\na\n‸```"],
  ["''a ⟦b⟧''", { type: "//" }, "''a //⟦b⟧//''"],
])("in %j, %j gives %j", (before, step, after) => {
  const view = open(before);
  perform(view, step);
  expect(markedText(view.state)).toBe(after);
  view.destroy();
});

test.each([
  ["''a ⟦b'' c //d⟧ e//", "''b'' c //d//"],
  ["⟦a [[b⟧ c|D]]", "a [[b|D]]"],
  ["''⟦a'' b⟧", "''a'' b"],
  ["''a ⟦b⟧ c''", "b"],
  ["⟦[[A]] b\n\n```\nc\n```⟧", "[[A]] b\n\n```\nc\n```"],
  ["```\na\n⟦b\n⟧```", "b\n"],
])("a copy of %j is %j", (marked, expected) => {
  const view = open(marked);
  const { state } = view;
  const { from, to } = state.selection.main;
  const filters = state.facet(EditorView.clipboardOutputFilter);
  expect(filters.reduce((text, filter) => filter(text, state), state.sliceDoc(from, to))).toBe(expected);
  view.destroy();
});

test("random edits of a selection render as its shown characters replaced, and one undo takes them back", () => {
  const steps = fc.constantFrom(X, { type: "xy" }, { paste: "xy" }, "Backspace", "Delete", "Enter");
  const property = fc.property(selections, steps, fc.constantFrom("standard", "extended"), (chosen, step, markup) => {
    const render = (text) =>
      styledCharacters($tw.wiki.renderText("text/html", WIKITEXT, `\\rules use ${markup}\n${text}`));
    const view = open(chosen.marked, markup);
    try {
      perform(view, step);
      const expected = replaced(render(chosen.text), chosen, step.type ?? step.paste ?? "");
      expect(render(view.state.doc.toString()), JSON.stringify(markedText(view.state))).toEqual(expected);
      undo(view);
      expect(view.state.doc.toString()).toBe(chosen.text);
    } finally {
      view.destroy();
    }
  });
  fc.assert(property, seeded(100));
});
