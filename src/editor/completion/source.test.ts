import { CompletionContext } from "@codemirror/autocomplete";
import { expect, test } from "vitest";
import { markedText, stateOf } from "../../../test/support/editing.js";
import { WIKITEXT, bootWithMarkup } from "../../../test/support/tiddlywiki.js";
import { wikiHost } from "../../preview.js";
import { wikitextCompletion } from "./source.js";

const AWKWARD = ["Odd|bar", "Odd]]x", "Odd]", "Odd{x}!!y", `Odd|"'"""`];
const $tw = bootWithMarkup([
  { title: "Harbour Town", tags: "Place", population: "5" },
  {
    title: "Macros",
    tags: "$:/tags/Global",
    text: "\\procedure greet(whom, how) hi\n\\function my.op() a\n\\widget $my.box(size) a",
  },
  { title: "Hidden", text: "\\define secret() a" },
  ...AWKWARD.map((title) => ({ title, text: "found" })),
]);
const wiki = wikiHost($tw, { title: () => "Harbour Town" });

function accept(marked, label) {
  const view = { state: stateOf(marked, { wiki }), dispatch: (spec) => (view.state = view.state.update(spec).state) };
  const pos = view.state.selection.main.head;
  const result = wikitextCompletion(new CompletionContext(view.state, pos, false));
  const option = result?.options.find((each) => each.label === label);
  option?.apply(view, option, result.from, pos);
  return option ? markedText(view.state) : null;
}

test.each([
  ["[[town har‸", "Harbour Town", "[[Harbour Town]]‸"],
  ["[[Har‸]] x", "Harbour Town", "[[Harbour Town]]‸ x"],
  ["[[Har‸old]]", "Harbour Town", "[[Harbour Town]]‸"],
  ["[[Har‸ and [[b]]", "Harbour Town", "[[Harbour Town]]‸ and [[b]]"],
  ["[[see|Har‸]", "Harbour Town", "[[see|Harbour Town]]‸"],
  ["[img width=5 [Har‸", "Harbour Town", "[img width=5 [Harbour Town]]‸"],
  ["{{Har‸}}", "Harbour Town", "{{Harbour Town}}‸"],
  ["{{a||Har‸", "Harbour Town", "{{a||Harbour Town}}‸"],
  ["{{Harbour Town!!p‸", "population", "{{Harbour Town!!population}}‸"],
  ["{{!!p‸}}", "population", "{{!!population}}‸"],
  ["<<gr‸", "greet", "<<greet‸>>"],
  ["<<gr‸ a>>", "greet", "<<greet‸ a>>"],
  ["<<greet w‸>>", "whom", '<<greet whom:"‸">>'],
  ["\\import Hidden\n<<s‸", "secret", "\\import Hidden\n<<secret>>‸"],
  ["\\procedure p(own)\n<<o‸\n\\end", "own", "\\procedure p(own)\n<<own>>‸\n\\end"],
  ["<$li‸", "$list", "<$list‸"],
  ["<$list fi‸", "filter", '<$list filter="‸"'],
  ["<$my.box s‸", "size", '<$my.box size="‸"'],
  ["<$let a=b><b>c</b></‸", "$let", "<$let a=b><b>c</b></$let>‸"],
  ['<$list filter="[is[x]!ta‸"/>', "tag", '<$list filter="[is[x]!tag‸"/>'],
  ["{{{ [tag[P‸]] }}}", "Place", "{{{ [tag[Place]‸] }}}"],
  ["{{{ [my‸", "my.op", "{{{ [my.op‸"],
  ["\\pro‸", "\\procedure", "\\procedure‸"],
  ["\\rules except ht‸", "html", "\\rules except html‸"],
  ["\\custom tick=note\n´n‸", "note", "\\custom tick=note\n´note‸"],
  ["`[[Har‸`", "Harbour Town", null],
  ["{{{ [prefix[ta‸]] }}}", "tag", null],
  ["<<s‸", "secret", null],
])("%j offers %s", (before, label, after) => expect(accept(before, label)).toBe(after));

test.each(AWKWARD)("a link and a transclusion reach the title %j", (title) => {
  const render = (marked, type) => $tw.wiki.renderText(type, WIKITEXT, accept(marked, title).replace("‸", ""));
  expect(render("[[Odd‸]]", "text/html")).toContain("tc-tiddlylink-resolves");
  expect(render("[[Odd‸]]", "text/plain")).toBe(title);
  expect(render("{{Odd‸", "text/plain")).toBe("found");
});
