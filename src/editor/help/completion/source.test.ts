import { CompletionContext } from "@codemirror/autocomplete";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { markedText, stateOf } from "../../../../test/support/editing.js";
import { below, between, forAll, joined, pick, share } from "../../../../test/support/random.js";
import { WIKITEXT, bootWithMarkup } from "../../../../test/support/tiddlywiki.js";
import { wikiHost } from "../../../preview.js";
import { wikitextCompletion } from "./source.js";

const AWKWARD = ["Odd|bar", "Odd]]x", "Odd]", "Odd{x}!!y", `Odd|"'"""`];
const $tw = bootWithMarkup([
  { title: "Harbour Town", tags: "Place", population: "5" },
  {
    title: "Macros",
    tags: "$:/tags/Global",
    text: "\\procedure greet(whom, how) hi\n\\function my.op() a\n\\widget $my.box(size) a",
  },
  ...["Harbour.png", "Pic]"].map((title) => ({ title, type: "image/png", text: "AAAA" })),
  { title: 'Say "hi"' },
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
  ["[img width=5 [Har‸", "Harbour.png", "[img width=5 [Harbour.png]]‸"],
  ["[img[Har‸", "Harbour Town", null],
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
  ['<$macrocall $name="greet" a={{{ [<b>] }}} w‸', "whom", '<$macrocall $name="greet" a={{{ [<b>] }}} whom="‸"'],
  ["<$my.box s‸", "size", '<$my.box size="‸"'],
  ["<$let a=b><b>c</b></‸", "$let", "<$let a=b><b>c</b></$let>‸"],
  ['<$list filter="[is[x]!ta‸"/>', "tag", '<$list filter="[is[x]!tag‸"/>'],
  ["{{{ [tag[P‸]] }}}", "Place", "{{{ [tag[Place]‸] }}}"],
  ["{{{ [my‸", "my.op", "{{{ [my.op‸"],
  ["\\pro‸", "\\procedure", "\\procedure‸"],
  ["\\rules except ht‸", "html", "\\rules except html‸"],
  ["\\custom tick=note\n´n‸", "note", "\\custom tick=note\n´note‸"],
  ['<$list filter="[<gr‸]">', "greet", '<$list filter="[<greet>‸]">'],
  ["<b>x</‸ and a -> b", "b", "<b>x</b>‸ and a -> b"],
  ["<b>x</‸and", "b", "<b>x</b>‸and"],
  ["<$text text=<<gr‸>", "greet", "<$text text=<<greet‸>>>"],
  ["{{Har‸old!!a}}", "Harbour Town", "{{Harbour Town‸!!a}}"],
  ["{{Har‸ is not }}", "Harbour Town", "{{Harbour Town}}‸ is not }}"],
  ["{{!!p‸||a}}", "population", "{{!!population‸||a}}"],
  ["[[Harbour‸ Town]]", "Harbour Town", "[[Harbour Town]]‸"],
  ["[[Har‸|b]]", "Harbour Town", null],
  ["<$li‸nk to=a/>", "$list", "<$list‸ to=a/>"],
  ['<$list fi‸lter="a"/>', "filter", '<$list filter‸="a"/>'],
  ["<$list fi‸limit=1/>", "filter", '<$list filter="‸" limit=1/>'],
  ["{{{ [ta‸sort[]] }}}", "tag", "{{{ [tag‸sort[]] }}}"],
  ["[img width=5 [tip|Pic‸]]", "Pic]", '<$image width=5 tooltip="tip" source="Pic]"/>‸'],
  ["{{Odd‸!!a}}", "Odd|bar", '<$tiddler tiddler="Odd|bar"><$transclude $tiddler="Odd|bar" $field="a"/></$tiddler>‸'],
  ["{{a||Odd‸|b}}", "Odd|bar", '<$tiddler tiddler="a"><$transclude $tiddler="Odd|bar" 0="b"/></$tiddler>‸'],
  ['<$li‸sst a="b">', "$list", '<$list‸ a="b">'],
  ["\\custom tick=note\n´n‸ote.wide", "note", "\\custom tick=note\n´note‸.wide"],
  ["<$link to='Har‸old'/>", "Harbour Town", "<$link to='Harbour Town'‸/>"],
  ['<$link to="Sa‸"/>', 'Say "hi"', `<$link to='Say "hi"'‸/>`],
  ['<$list filter="[[Sa‸]] a"/>', 'Say "hi"', `<$list filter='[[Say "hi"]‸] a'/>`],
  ["{{{ [[Odd‸]] }}}", "Odd]", "{{{ [{Odd]!!title}‸] }}}"],
  ["[[⟦Har⟧]]", "Harbour Town", null],
  ["`[[` Har‸", "Harbour Town", null],
  ["`{{{` [ta‸", "tag", null],
  ['<$link class="a" to="Har‸"/>', "Harbour Town", '<$link class="a" to="Harbour Town"‸/>'],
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

const STARTS = [
  ...["[[Har", "[[a|Har", "[img[Har", "{{Har", "{{a||Har", "{{!!pop", "<<gree", "<<greet wh", "<$lis", "<$list fil"],
  ...["<b>x</", '<$list filter="[<gree', "{{{ [tag[Pl", "{{{ [{Har", "{{{ [[Har", "{{{ [ta", "{{{ [{!!pop", "\\pro"],
];
const PROSE = [
  " and",
  " a -> b",
  " more words",
  "word",
  "é",
  ", ",
  ">",
  ">>",
  "]",
  "]]",
  "}",
  "}}",
  '"',
  "|",
  "!!",
  "=",
];

test(
  "in random texts, accepting takes nothing after the cursor but the rest of the name and its closer",
  { tags: "random" },
  () => {
    forAll(
      { runs: 1500, skips: 0.5 },
      [pick(STARTS), joined(between(0, 6, pick(PROSE))), share],
      (start, after, at) => {
        const state = stateOf(`${start}‸${after}`, { wiki });
        const result = wikitextCompletion(new CompletionContext(state, start.length, false));
        fc.pre(result !== null);
        const option = result.options[below(result.options.length, at)];
        const changed = [];
        const dispatch = (spec) => state.update(spec).changes.iterChanges((...change) => changed.push(change));
        option.apply({ state, dispatch }, option, result.from, start.length);
        const [[from, to, , , insert]] = changed;
        const [, rest, closer] = /^(.*?)([>\]}]*)$/.exec(state.sliceDoc(start.length, to));
        const label = JSON.stringify([start, after, option.label]);
        expect([changed.length, from], label).toEqual([1, result.from]);
        // A closer that was there is there still, and a name's rest stands directly between the cursor and that closer.
        expect(insert.toString().endsWith(closer) && closer.length <= 2, label).toBe(true);
        expect(rest, label).toMatch(/^$|^[^\s<>[\]{}|][^<>[\]{}|]*$/);
        if (rest && !closer) expect(state.sliceDoc(to), label).toMatch(/^(!!|\|)[^{}]*\}/);
      },
    );
  },
);

describe("the order", () => {
  const dated = (title, year, fields) => ({ title, modified: `${year}0101000000000`, ...fields });
  const ranked = wikiHost(
    bootWithMarkup([
      dated("Tomato old", 2001, { tags: "Topic" }),
      dated("Tomato new", 2003, { tags: "Town" }),
      dated("Uncle Tom", 2004),
      dated("Atom", 2005),
      dated("Café", 2005),
      dated("Getting there", 1999),
      dated("Solanum", 2002, { caption: "Nightshade", aliases: "[[Love apple]] Spud" }),
      dated("$:/Tomb", 2006),
    ]),
  );
  const offered = (marked) => {
    const state = stateOf(marked, { wiki: ranked });
    const result = wikitextCompletion(new CompletionContext(state, state.selection.main.head, false));
    return result?.options.map(({ label }) => label) ?? [];
  };

  test.each([
    ["[[Tom‸", ["Tomato new", "Tomato old", "Uncle Tom", "Atom"]],
    ["[[tomato old‸", ["Tomato old"]],
    ["[[oma‸", ["oma", "Tomato new", "Tomato old"]],
    ["[[Nobody‸", ["Nobody"]],
    ["[[Getting‸", ["Getting there", "GettingStarted"]],
    ["[[cafe‸", ["Café"]],
    ["[[night‸", ["Solanum"]],
    ["{{love ap‸", ["Solanum"]],
    ["[[$:/Tom‸", ["$:/Tomb"]],
    ["[[Tow‸", ["Town"]],
    ["{{{ [tag[To‸", ["Town", "Topic"]],
    ["{{{ [[Nobody‸", []],
    ["[[a|https://b‸", []],
    ["<<cpk‸", []],
  ])("%j offers just %j", (marked, labels) => expect(offered(marked)).toEqual(labels));

  test.each([
    ["<<curr‸", ["currentTiddler"]],
    [
      '\\procedure p(cur)\n<$let curry="a"><$set name="curd"><$list variable="curl"><<cur‸\n\\end',
      ["cur", "curl", "curd", "curry", "currentTiddler"],
    ],
    ["\\define m(side)\n<<sid‸\n\\end", ["__side__"]],
    ["<%if a %><<con‸", ["condition"]],
    ["<$lis‸", ["$list"]],
    ["<$action-s‸", ["$action-sendmessage", "$action-setfield"]],
    ["<$action-setmultiplefields/><$action-s‸", ["$action-setmultiplefields"]],
    ["<$transclude tid‸", ["tiddler", "$tiddler"]],
    ["{{{ [ta‸", ["tag"]],
  ])("%j offers first %j", (marked, labels) => expect(offered(marked).slice(0, labels.length)).toEqual(labels));
});
