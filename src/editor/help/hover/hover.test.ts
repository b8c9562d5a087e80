// @vitest-environment jsdom
import { expect, test } from "vitest";
import { stateOf } from "../../../../test/support/editing.js";
import { bootWithMarkup } from "../../../../test/support/tiddlywiki.js";
import { wikiHost } from "../../../preview.js";
import { tipAt } from "./hover.js";

const $tw = bootWithMarkup([
  { title: "Harbour", tags: "Place", size: "big", text: "''At'' <<currentTiddler>> <<greet>><style>p {}</style>" },
  { title: "Page", tags: "Place", text: "stored" },
  { title: "Long", text: "''a'' ".repeat(10_000) },
  { title: "Template", text: "Is {{!!size}}" },
  {
    title: "Macros",
    tags: "$:/tags/Global",
    text: "\\procedure greet(whom, how) hi\n\\function places() [tag[Place]]",
  },
]);
const wiki = wikiHost($tw, { title: () => "Page" });

function tip(marked) {
  const state = stateOf(marked, { wiki });
  return tipAt(state, state.selection.main.head, 1)?.content.map(({ textContent }) => textContent.trim());
}

const dependsOn = (names) =>
  `It depends on ${names}, which only the rendered text knows. Its results there may differ.`;

test.each([
  ["[[la‸bel|Harbour]]", ["At Harbour hi"]],
  ["{{Har‸bour!!size}}", ["big"]],
  ["{{Har‸bour||Template}}", ["Is big"]],
  ["[[Abs‸ent]]", undefined],
  ["[[a‸|https://a.b]]", undefined],
  ["<<gr‸eet a>>", ["\\procedure greet(whom, how)", "Defined in “Macros”"]],
  ["\n\\define own(a) b\n<<o‸wn>>", ["\\define own(a)", "Defined in this text, on line 2"]],
  ['<$let a="b"><<‸a>></$let>', ["a = b", "Defined in this text, on line 1"]],
  ["<$li‸st/>", ["<$list>", expect.stringMatching(/^Attributes: .*filter/)]],
  ["{{{ [ta‸g[Place]] }}}", ["2 results", "Harbour", "Page"]],
  ["{{{ [ra‸nge[9]] }}}", ["9 results", ..."12345678…"]],
  ['<$list filter="[<cur‸rentTiddler>]"/>', ["1 result", "Page"]],
  ["\\function my.first() [first[]]\n{{{ [fun‸ction[places]my.first[]] }}}", ["1 result", "Harbour"]],
  ['<$let t="Place">{{{ [ta‸g<t>count[]] }}}</$let>', ["1 result", "2"]],
  ["{{{ [[Har‸bour]] :map[{!!size}] }}}", ["1 result", "big"]],
  ["\\procedure p(t)\n{{{ [ta‸g<t>tag<u>] }}}\n\\end", ["0 results", dependsOn("t, u")]],
  ['<$list filter="a">{{{ [al‸l[current]] }}}</$list>', ["1 result", "Page", dependsOn("currentTiddler")]],
  ["{{{ [ta‸g[ }}}", undefined],
])("pointing at %j shows %j", (marked, lines) => expect(tip(marked)).toEqual(lines));

test("a filter counts as if the draft were saved", () => {
  const draft = { title: "Draft of 'Page'", "draft.of": "Page", "draft.title": "Quay", tags: "Place Wet" };
  $tw.wiki.addTiddler(draft);
  const host = wikiHost($tw, { title: () => draft.title });
  const results = ["[tag[Place]]", "[tag[Wet]]", "[is[draft]]"].map((filter) => host.runFilter(filter, "", {}));
  $tw.wiki.deleteTiddler(draft.title);
  expect(results).toEqual([["Harbour", "Quay"], ["Quay"], []]);
});

test("of a very long tiddler only the start is shown", () => {
  expect(tip("[[Lo‸ng]]")[0]).toMatch(/^(''a'' ){166}''a'…$/);
});
