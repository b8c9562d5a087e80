import { ensureSyntaxTree } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { expect, test } from "vitest";
import { bootEdition } from "../../../../scripts/tiddlywiki.mjs";
import { lazy } from "../../../../test/support/lazy.js";
import { below, samples, share } from "../../../../test/support/random.js";
import { bootWithMarkup, corpus } from "../../../../test/support/tiddlywiki.js";
import { diagnose, tiddlywiki } from "../../../index.js";
import { wikiHost } from "../../../preview.js";

const standard = tiddlywiki();
const inWiki = tiddlywiki({ wiki: wikiHost(bootWithMarkup()) });
const stateOf = (doc, extensions = standard) => EditorState.create({ doc, extensions });
const warningsIn = (text) => diagnose(stateOf(text)).filter(({ severity }) => severity === "warning");

test.each([
  ["a ''b\n\nc", "unclosed-emphasis", "''", "a ''b''\n\nc"],
  ["a //b\n\nc //d// e\n\nf //g//", "unclosed-emphasis", "//", "a //b//\n\nc //d// e\n\nf //g//"],
  ["* `a\n* b `c`", "unclosed-code", "`", "* `a`\n* b `c`"],
  ["''a //b'' c//", "misnested-emphasis", "''"],
  ["@@.c a", "unclosed-style", "@@"],
  ['"""\na', "unclosed-hard-breaks", '"""'],
  ["```\na", "unclosed-fence", "```"],
  ["```\na\n\n```js\nb\n```", "unclosed-fence", "```"],
  ["<<<\na", "unclosed-quote", "<<<"],
  ["a <!-- b", "unclosed-comment", "<!--"],
  ["<%if [[a]] %>b", "unclosed-conditional", "<%if [[a]] %>"],
  ["a</div>", "stray-closing-tag", "</div>"],
  ["<div>a", "unclosed-element", "div"],
  ["<$let a=b>c", "unclosed-widget", "$let"],
  ["\\procedure p()\na", "missing-end", "\\procedure p()"],
  ["a\n\n\\define m() b", "pragma-after-text", "\\define"],
  ["|''a|\n|b|", "cell-overflow", "''"],
  ['<$list filter="[tag[a]"/>', "broken-filter", "]"],
  ["a\n* b\n* c", "missing-blank-line", "* ", "a\n\n* b\n* c"],
  ["a\n```js\nb\n```", "missing-blank-line", "```", "a\n\n```js\nb\n```"],
  ["a\n<<<\nb\n<<<", "missing-blank-line", "<<<", "a\n\n<<<\nb\n<<<"],
  ["\\procedure p()\n''a\n\\end", "unclosed-emphasis", "''"],
  ["<div>\n! a\n</div>", "block-in-inline", "! ", "<div>\n\n! a\n</div>"],
  ["a **b** c", "markdown-bold", "**b**", "a ''b'' c"],
  ["**b** c", "markdown-bold", "**b**", "''b'' c"],
  ["[a](https://b.c)", "markdown-link", "[a](https://b.c)", "[[a|https://b.c]]"],
  ["![a](b.png)", "markdown-link", "![a](b.png)", "[img[a|b.png]]"],
  ["![](b.png)\n* c", "markdown-link", "![](b.png)", "[img[b.png]]\n\n* c"],
  ["|![a](b.png)|", "markdown-link", "![a](b.png)", "|[img[a|b.png]]|"],
  ["! [a](https://b.c)", "markdown-link", "[a](https://b.c)", "! [[a|https://b.c]]"],
  ["**b** c\n! d", "markdown-bold", "**b**", "''b'' c\n\n! d"],
  ["\\custom tick=x\n<div>\n´x a\n</div>", "block-in-inline", "´x", "\\custom tick=x\n<div>\n\n´x a\n</div>"],
  ["\\custom tick=x\na\n´x b", "missing-blank-line", "´x", "\\custom tick=x\na\n\n´x b"],
  ["\\custom tick=x\n* ´x a", "block-in-inline", "´x"],
  ["\\custom tick=x\n\\procedure p()\n´x ''a''\n\\end", "extended-markup-off", "´x"],
  ["a\n\n## b\n\nc", "markdown-heading", "##", "a\n\n!! b\n\nc"],
  ["| a | b |\n|---|--:|\n| c | d |", "markdown-table", "|---|--:|", "|!a| !b|h\n|c| d|"],
  ["1. a\n2. b", "markdown-list", "1. ", "# a\n# b"],
  ["- a\n- b", "extended-markup-off", "- ", "* a\n* b"],
  ["* a\n\tb", "extended-markup-off", "b", "\\rules use listblocks\n* a\n\tb"],
  ["\\rules use custom\n»Hallo du", "unknown-symbol", "Hallo", "\\rules use custom\n» Hallo du"],
  ["\\custom tick=x _endString=auto\n´x a", "missing-end-string", "´x"],
  ["\\custom tick=x _use=y\na", "bad-use", "_use=y"],
  ["\\importcustom Absent\na", "bad-import", "\\importcustom Absent"],
  ["\\rules use extended\n> a\nbe c", "joins-item", "be", "\\rules use extended\n> a\n\nbe c"],
  ["\\rules use extended\n; a\nb", "joins-item", "b", "\\rules use extended\n; a\n\nb"],
  ["\\rules use extended\n* a\n <$list/>", "stray-indent", " <", "\\rules use extended\n* a\n<$list/>"],
  ["\\rules use extended\n* a\n\n <<now>>", "stray-indent", " <", "\\rules use extended\n* a\n\n<<now>>"],
  ["[[Absent]]", "missing-tiddler", "Absent"],
  ["<<now>><<absent>>", "unknown-macro", "absent"],
  ["<b>".repeat(300), "too-deep", ""],
])("%j is %s", (text, code, cause, fixed = undefined) => {
  let state = stateOf(text, inWiki);
  const found = diagnose(state);
  expect(found.map((each) => [each.code, text.slice(each.from, each.to)])).toEqual([[code, cause]]);
  expect(found[0].severity).toBe(
    ["unclosed-widget", "missing-tiddler", "unknown-macro", "joins-item", "stray-indent"].includes(code)
      ? "hint"
      : "warning",
  );
  if (fixed === undefined) return;
  found[0].actions[0].apply({ state, dispatch: (transaction) => (state = transaction.state) });
  expect(state.doc.toString()).toBe(fixed);
  expect(diagnose(state)).toEqual([]);
});

test("a closing tag that an open widget hides names that widget", () => {
  expect(warningsIn("<div><$view></div>")[0].message).toBe(
    "</div> is shown as text, because the <$view> before it is still open.",
  );
});

const files = lazy(() => corpus().map(({ path, text }) => ({ path, text: text.replaceAll("\r\n", "\n") })));

/** The tiddlers with no warning, each with its tree and its number of hints. */
const clean = lazy(() =>
  files().flatMap(({ text }) => {
    const state = stateOf(text);
    const found = diagnose(state);
    const isClean = found.every(({ severity }) => severity !== "warning");
    return isClean ? { text, tree: ensureSyntaxTree(state, state.doc.length, 60_000), hints: found.length } : [];
  }),
);

test("at most 2% of the package's tiddlers get a warning", { tags: "slow" }, () => {
  expect(1 - clean().length / files().length).toBeLessThanOrEqual(0.02);
});

const NEAR_MISS = /^unknown-(widget|attribute|operator)$/;

test.each([
  ["<$lisst>a</$lisst>", "<$list>a</$list>"],
  ["<$Button/>", "<$button/>"],
  ["\\widget $my.box() a\n<$my.bxo/>", "\\widget $my.box() a\n<$my.box/>"],
  ['<$list varible="a"/>', '<$list variable="a"/>'],
  ["<$transclude $tidler=a/>", "<$transclude $tiddler=a/>"],
  ["{{{ [tagg[x]] }}}", "{{{ [tag[x]] }}}"],
  ['<$list filter="[is[x]!srot:a[]]"/>', '<$list filter="[is[x]!sort:a[]]"/>'],
  ["<<list-link>>", "<<list-links>>"],
  ["<<currentTidler>>", "<<currentTiddler>>"],
])("the near miss in %j gets a hint, whose fix gives %j", (text, fixed) => {
  const view = { state: stateOf(text, inWiki), dispatch: ({ state }) => (view.state = state) };
  const [hint, ...others] = diagnose(view.state);
  expect([hint.severity, others]).toEqual(["hint", []]);
  hint.actions[0].apply(view);
  expect(view.state.doc.toString()).toBe(fixed);
});

test("real fields, attributes of the writer's own, and names far from any get no such hint", () => {
  const wiki = wikiHost(bootWithMarkup([{ title: "A", cost: "1" }]));
  const text = `{{{ [cost[1]caption[a]type[b]my.tag[]] }}}<$let titel=a/><$transclude tiddlr=a/><$action-setfield fild=a/><$elsewhere/>`;
  expect(diagnose(stateOf(text, tiddlywiki({ wiki }))).filter(({ code }) => NEAR_MISS.test(code))).toEqual([]);
});

test("in the package's tiddlers, only real slips are taken for near misses", { tags: "slow" }, () => {
  const extensions = tiddlywiki({ wiki: wikiHost(bootEdition("tw5.com")) });
  const found = files().flatMap(({ text }) =>
    diagnose(stateOf(text, extensions))
      .filter(({ code }) => NEAR_MISS.test(code))
      .map(({ from, to }) => text.slice(from, to)),
  );
  expect([...new Set(found)].sort()).toEqual(["filtre"]);
});

test("removing one closing mark from a clean tiddler is caught at least 97% of the time", { tags: "slow" }, () => {
  const CLOSERS =
    /^(Emphasis|Code|Style|HardBreaks|Quote|Link|Transclusion|Macro)Mark$|^(CloseTag|EndIfTag|DefinitionEnd)$/;
  const shares = samples(share, clean().length);
  const count = (text) => diagnose(stateOf(text)).length;
  const results = clean().flatMap(({ text, tree, hints }, index) => {
    const closers = [];
    tree.iterate({
      enter: ({ name, node }) =>
        void (CLOSERS.test(name) && !node.nextSibling && node.prevSibling && closers.push(node)),
    });
    if (closers.length === 0) return [];
    const { from, to } = closers[below(closers.length, shares[index])];
    return count(text.slice(0, from) + text.slice(to)) > hints;
  });
  expect(results.length).toBeGreaterThan(2500);
  expect(results.filter(Boolean).length / results.length).toBeGreaterThanOrEqual(0.97);
});
