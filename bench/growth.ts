// How the time grows with ten times the input, on texts that are made to be awkward.
import { EditorState } from "@codemirror/state";
import { diagnose, parser, tiddlywiki } from "../src/index.js";
import { repeatTo } from "../test/support/long-texts.js";
import { WIKITEXT, bootWithMarkup } from "../test/support/tiddlywiki.js";
import { race } from "./measure.js";

const ownUnits = [
  "word ",
  "a ''b''\n",
  "* a\n",
  "* a\n\tb\n",
  "\ta\n",
  "|a|b|\n",
  "|a",
  "´ a\n",
  "/° a°/ ",
  "''a\n\n",
  "`a\n\n",
];

/** In a wiki these go to core's rules, some of which are quadratic or worse. */
const coreUnits = ["<!-- ", "{{{ ", "{{a ", "<<a ", "<a ", "[[a ", "[img[", "<%if ", "</a>"];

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
    const units = name === "the markup plugin" ? ownUnits : [...ownUnits, ...coreUnits];
    const growths = units.map((unit) => {
      const texts = [3_000, 30_000].map((size) => `\\rules use extended custom\n${repeatTo(size, unit)}`);
      const [small, large] = race(texts.map(prepare), 3);
      return { unit, growth: large / small };
    });
    const steep = growths
      .filter(({ growth }) => growth > 25)
      .map(({ unit, growth }) => `${JSON.stringify(unit)} ${growth.toFixed(0)}×`);
    console.log(
      `| Ten times the input, ${name} | over 25× the time: ${steep.join(", ") || "none"} | ${units.length} kinds of text | |`,
    );
  }
}
