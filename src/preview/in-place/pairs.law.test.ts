// @vitest-environment jsdom
import { undo } from "@codemirror/commands";
import { EditorView } from "@codemirror/view";
import fc from "fast-check";
import { expect, test } from "vitest";
import { markedText, perform, viewOf } from "../../../test/support/editing.js";
import { styledCharacters } from "../../../test/support/marked-words.js";
import { acrossEdges, anySelections, moved, moves, retyped, withinStyles } from "../../../test/support/moved-words.js";
import { seeded } from "../../../test/support/random.js";
import { WIKITEXT, bootWithMarkup } from "../../../test/support/tiddlywiki.js";
import { inPlace, tiddlywikiRenderer } from "../../preview.js";

const $tw = bootWithMarkup();
const extension = inPlace({ renderer: tiddlywikiRenderer($tw) });
const open = (text, markup = "standard") =>
  viewOf(text, { rules: [markup], warnings: false, completion: false }, extension);

const render = (text, markup = "standard") =>
  styledCharacters($tw.wiki.renderText("text/html", WIKITEXT, `\\rules use ${markup}\n${text}`));

function copyOf(state) {
  const { from, to } = state.selection.main;
  const filters = state.facet(EditorView.clipboardOutputFilter);
  return filters.reduce((text, filter) => filter(text, state), state.sliceDoc(from, to));
}

/** Makes the transaction that CodeMirror makes when the selection is dropped at `pos`. */
function dragTo(view, pos) {
  const { from, to } = view.state.selection.main;
  const changes = view.state.changes([
    { from, to },
    { from: pos, insert: copyOf(view.state) },
  ]);
  const selection = { anchor: changes.mapPos(pos, -1), head: changes.mapPos(pos, 1) };
  view.dispatch({ changes, selection, userEvent: "move.drop" });
}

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
  ["`npm ⟦start⟧`", "Backspace", "`npm ‸`"],
  ["[[the pl⟦an⟧|Harbour]]", "Backspace", "[[the pl‸|Harbour]]"],
  ["''//⟦a⟧// b''", "Delete", "''‸ b''"],
  ["⟦[[Harbour]] and text\n\nmore⟧", X, "x‸"],
  ["⟦''[[a|Harbour]] b''⟧", { paste: "new" }, "''new‸''"],
  ["⟦[[a|Harbour]]⟧", X, "[[x‸|Harbour]]"],
  ["⟦[[a|Harbour]] b⟧ c", X, "[[x‸|Harbour]] c"],
  ["a <!-- b ⟦c --> d⟧", "Backspace", "a <!-- b -->‸"],
  ["a⟦b <!-- c⟧d --> e", X, "ax‸<!--d --> e"],
  ["a⟦b\n\n<!-- c⟧d -->\n! e", X, "ax‸\n\n<!--d -->\n! e"],
  ["a ⟦<!-- b -->⟧ c", X, "a x‸ c"],
  ["''a <!-- b --> c⟦d'' e⟧ f", X, "''a <!-- b --> cx‸'' f"],
  ["a ⟦b\n\n|c|d|\n|cat⟧|dog|\n|e|f|", "Backspace", "a ‸\n\n||dog|\n|e|f|"],
  ["a⟦b\n\n|c|''d⟧e''|", X, "ax‸\n\n||''e''|"],
  ["a⟦b\n\n|c|⟧\n|d|", X, "ax‸\n\n|d|"],
  ["⟦a\n\n|b|\n⟧|c|", "Delete", "|‸c|"],
  ["|a⟦b|c|h\n|d|e|\n\nf⟧g", X, "|ax‸||h\n\ng"],
  ["|a|⟦\n\nb⟧c", X, "|a|\n\nx‸c"],
  ["|a|\n⟦|b|\n⟧\nc", "Delete", "|a|\n‸\nc"],
  ["a\n\n⟦|b|\n|c|⟧\n\nd", X, "a\n\nx‸\n\nd"],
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
  ["see [[Old ⟦Harbour]] now⟧", "[[Harbour|Old Harbour]] now"],
  ["⟦see [[Old⟧ Harbour]]", "see [[Old|Old Harbour]]"],
  ["⟦[[A]] b\n\n```\nc\n```⟧", "[[A]] b\n\n```\nc\n```"],
  ["```\na\n⟦b\n⟧```", "b\n"],
])("a copy of %j is %j", (marked, expected) => {
  const view = open(marked);
  expect(copyOf(view.state)).toBe(expected);
  view.destroy();
});

test(
  "random edits of a selection render as its shown characters replaced, and one undo takes them back",
  { tags: "random" },
  () => {
    const steps = fc.constantFrom(X, { type: "xy" }, { paste: "xy" }, "Backspace", "Delete", "Enter");
    const property = fc.property(
      anySelections,
      steps,
      fc.constantFrom("standard", "extended"),
      (chosen, step, markup) => {
        const view = open(chosen.marked, markup);
        try {
          perform(view, step);
          const expected = retyped(render(chosen.text, markup), chosen, step.type ?? step.paste ?? "");
          expect(render(view.state.doc.toString(), markup), JSON.stringify(markedText(view.state))).toEqual(expected);
          undo(view);
          expect(view.state.doc.toString()).toBe(chosen.text);
        } finally {
          view.destroy();
        }
      },
    );
    fc.assert(property, seeded(100));
  },
);

test.each([
  ["a ''very ⟦big'' dog⟧ runs\n\nthe end", "end", "a ''very '' runs\n\nthe ⟦''big'' dog⟧end"],
  ["a [[⟦plan⟧|Harbour]] dog", "dog", "a  ⟦[[plan|Harbour]]⟧dog"],
  ["the end ''a ⟦b'' c⟧", "end", "the ⟦''b'' c⟧end ''a ''"],
  ["''⟦a⟧'' //b c//", "c", " //b ⟦''a''⟧c//"],
  ["''a ⟦b'' c⟧", "c", "''a ⟦b'' c⟧"],
])("in %j, a drag to %j gives %j", (before, word, after) => {
  const view = open(before);
  dragTo(view, view.state.doc.toString().indexOf(word));
  expect(markedText(view.state)).toBe(after);
  view.destroy();
});

test(
  "in random texts, a dragged selection takes its styles and targets along, and one undo brings it back",
  { tags: "random" },
  () => {
    const property = fc.property(moves, (chosen) => {
      const view = open(chosen.marked);
      try {
        dragTo(view, chosen.text.length);
        const after = view.state.doc.toString();
        expect(render(after), JSON.stringify(after)).toEqual(moved(render(chosen.text), chosen));
        undo(view);
        expect(view.state.doc.toString()).toBe(chosen.text);
      } finally {
        view.destroy();
      }
    });
    fc.assert(property, seeded(40));
  },
);

test(
  "in random texts, deleting some of a style's text and then typing is the same as typing over it",
  { tags: "random" },
  () => {
    const property = fc.property(withinStyles, fc.constantFrom("Backspace", "Delete"), (marked, key) => {
      const view = open(marked);
      try {
        for (const step of [key, X]) perform(view, step);
        expect(markedText(view.state)).toBe(marked.replace(/⟦.*⟧/, "x‸"));
      } finally {
        view.destroy();
      }
    });
    fc.assert(property, seeded(30));
  },
);

test(
  "in random texts, a selection into or out of a comment or a table leaves none of its signs showing",
  { tags: "random" },
  () => {
    // From one cell of a grid to another, a selection is a rectangle.
    const selections = acrossEdges.filter(({ marked }) => !/^\|.*⟦(.*\|.*|.*(\n\|.*)+)⟧/m.test(marked));
    const property = fc.property(selections, fc.constantFrom(X, "Backspace"), ({ marked, kept }, step) => {
      const view = open(marked);
      try {
        perform(view, step);
        const after = view.state.doc.toString();
        const letters = render(after).map(([char]) => char);
        expect(letters.join("").replace("x", ""), JSON.stringify(after)).toBe(kept);
      } finally {
        view.destroy();
      }
    });
    fc.assert(property, seeded(40));
  },
);
