// @vitest-environment jsdom
import { forceParsing } from "@codemirror/language";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { markedText, perform, viewOf } from "../../../test/support/editing.js";
import {
  about,
  below,
  editorTexts,
  extendedFragments,
  forAll,
  joined,
  pick,
  share,
  template,
} from "../../../test/support/random.js";
import { bootWithMarkup } from "../../../test/support/tiddlywiki.js";
import { inPlace, tiddlywikiRenderer } from "../../preview.js";
import { drawnParts } from "./parts.js";

const extension = inPlace({ renderer: tiddlywikiRenderer(bootWithMarkup([{ title: "Name", text: "world" }])) });
const open = (text, markup = "extended") =>
  viewOf(text, { rules: [markup], warnings: false, completion: false }, extension);

/** The text on screen, with a bullet in the place of its marker. */
function shown(view) {
  const copy = view.contentDOM.cloneNode(true);
  for (const each of copy.querySelectorAll("[hidden], .cm-tw-clear")) each.replaceWith(each.dataset.bullet ?? "");
  return [...copy.children].map(({ textContent }) => textContent).join("\n");
}

test.each([
  ["‸\n\n''a'' `b` [[c|D]] &amp; -- ~https://e.f", "\n\na b c & – https://e.f"],
  ["''a'' //b‸// ''c''", "a //b// c"],
  ["!! a\n# b\n## c\n## d\n# e\n#* f‸", "a\n1. b\n1. c\n2. d\n2. e\n◦ f"],
  ["\\procedure p(x) <<x>>!\n\n<<p a>> {{Name}}.‸", "\\procedure p(x) <<x>>!\n\na! world."],
  ["# a\n\t|b|\n\t|c|\n# ‸", "1. a\nbc\n2. "],
  // What draws nothing, fails or is not closed stays as source.
  ["<!-- a --> {{Absent}} &nbsp; <$absent/>‸ ''b", "<!-- a --> {{Absent}} &nbsp; <$absent/> ''b"],
])("%j shows %j", (text, expected) => {
  const view = open(text);
  expect(shown(view)).toBe(expected);
  view.destroy();
});

test("it needs a renderer", () => {
  expect(() => inPlace({})).toThrow("needs a renderer");
});

describe.each(["standard", "extended"])("in %s wikitext", (markup) => {
  const KEYS = [
    "Enter",
    "Backspace",
    "Delete",
    "Tab",
    "Shift-Tab",
    "Ctrl-Enter",
    "Ctrl-b",
    "Alt-ArrowUp",
    "Ctrl-Shift-l",
  ];
  const partsOf = ({ state }) => {
    const found = [];
    drawnParts(state).between(0, state.doc.length, (from, to, { spec }) => void found.push([from, to, !!spec.block]));
    return found;
  };

  test(
    "random edits give the same text with it on as off, and the parts that a new editor has",
    { tags: "random" },
    () => {
      const anyStep = fc.oneof(pick(KEYS), fc.record({ paste: editorTexts(2, extendedFragments) }));
      const drawn = ["\n\n{{Name}}\n\n", " {{Name}} ", "\n\n|a|b|\n\n", " <b>a</b> ", "\n\n---\n\n", " [img[a]] "];
      const texts = joined(about(4, template`${pick(drawn)}${editorTexts(8, extendedFragments)}`));
      let parts = 0;
      const runs = forAll({ runs: 40 }, [texts, about(6, fc.tuple(share, anyStep))], (body, steps) => {
        const text = `‸${body}`;
        const views = [open(text, markup), viewOf(text, { rules: [markup], warnings: false, completion: false })];
        for (const [at, step] of steps) {
          const anchor = below(views[0].state.doc.length + 1, at);
          for (const view of views) {
            view.dispatch({ selection: { anchor } });
            perform(view, step);
            forceParsing(view, view.state.doc.length, 60_000);
          }
          const marked = markedText(views[0].state);
          expect(marked).toBe(markedText(views[1].state));
          const fresh = open(marked, markup);
          expect(partsOf(views[0]), JSON.stringify([step, marked])).toEqual(partsOf(fresh));
          parts += partsOf(fresh).length;
          fresh.destroy();
        }
        for (const view of views) view.destroy();
      });
      expect(parts).toBeGreaterThan(runs);
    },
  );
});
