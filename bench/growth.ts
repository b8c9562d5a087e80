// How the time grows with ten times the input, on texts that are made to be awkward.
import { EditorState } from "@codemirror/state";
import { diagnose, parser, tiddlywiki } from "../src/index.js";
import { AWKWARD_UNITS, EDITOR_ONLY_UNITS, repeatTo } from "../test/support/long-texts.js";
import { WIKITEXT, bootWithMarkup } from "../test/support/tiddlywiki.js";
import { median, race } from "./measure.js";

export function benchGrowth() {
  const { wiki } = bootWithMarkup();
  const extensions = tiddlywiki();
  const subjects = {
    "our parser": (text) => () => parser.parse(text),
    "the warnings": (text) => {
      const state = EditorState.create({ doc: text, extensions });
      return () => diagnose(state);
    },
    "the markup plugin": (text) => () => wiki.parseText(WIKITEXT, text),
  };
  for (const [name, prepare] of Object.entries(subjects)) {
    const units = name === "the markup plugin" ? AWKWARD_UNITS : [...AWKWARD_UNITS, ...EDITOR_ONLY_UNITS];
    const growths = units.map((unit) => {
      const texts = [10_000, 100_000].map((size) => `\\rules use extended custom\n${repeatTo(size, unit)}`);
      const [small, large] = race(texts.map(prepare), 5);
      return { unit, growth: large / small };
    });
    const typical = median(growths.map(({ growth }) => growth));
    const worst = growths.toSorted((a, b) => b.growth - a.growth)[0];
    const figures = `${typical.toFixed(0)}× the time, at worst ${worst.growth.toFixed(0)}× for ${JSON.stringify(worst.unit)}`;
    console.log(`| Ten times the input, ${name} | ${figures} | ${units.length} kinds of text | |`);
  }
}
