// @vitest-environment jsdom
// Accepting: a completion, a menu entry or a fix removes only what was typed for it. Completion also replaces the rest of a
// name that was already there as that name. The model is the text before, with one insertion.
import { CompletionContext } from "@codemirror/autocomplete";
import { history, undo } from "@codemirror/commands";
import fc from "fast-check";
import { expect, test } from "vitest";
import { stateOf, type } from "../../../test/support/editing.js";
import { seeded } from "../../../test/support/random.js";
import { WIKITEXT, bootWithMarkup } from "../../../test/support/tiddlywiki.js";
import { diagnose, wikitextCompletion } from "../../index.js";
import { wikiHost } from "../../preview.js";
import { currentNotice } from "../commands/notice.js";
import { insertMarker } from "../custom/insert-marker.js";
import { choicesIn } from "../custom/markers.js";
import { parsedTree } from "../language/language.js";
import { entriesFor } from "./menu/entries.js";

const oneOf = (values) => fc.constantFrom(...values);
const joined = (parts, maxLength, separator = "") =>
  fc.array(oneOf(parts), { maxLength }).map((all) => all.join(separator));

const SIGNS = [...`"'|]}[{>!#\\ a`, '"""', "]]", "}}", "!!", "%>"];
const AWKWARD = [
  ...new Set(fc.sample(joined(SIGNS, 4), { ...seeded(1), numRuns: 40 }).map((end) => `Odd${end}`.trim())),
];

const $tw = bootWithMarkup([
  { title: "Harbour Town", tags: "Place", population: "5" },
  { title: "Hill", tags: "Peak" },
  { title: "Harbour.png", type: "image/png", text: "AAAA" },
  { title: "Macros", tags: "$:/tags/Global", text: "\\procedure greet(whom, where) hi" },
  { title: "Sign", tags: "$:/tags/TextEditor/Snippet", text: "Yours,\nme" },
  ...AWKWARD.flatMap((title, index) => [{ title }, { title: `Tagged ${index}`, tags: [title] }]),
]);
// Asking the wiki for its variables at each run would take most of the time.
const host = wikiHost($tw, { title: () => "Harbour Town" });
const [variables, snippets] = [host.variables([]), host.snippets()];
const wiki = { ...host, variables: () => variables, snippets: () => snippets };

/** All that these commands need of a view. */
function editorOf(marked, config) {
  const editor = {
    state: stateOf(marked, { wiki, warnings: false, ...config }, history()),
    dispatch: (...specs) => (editor.state = (specs[0].startState ? specs[0] : editor.state.update(...specs)).state),
    text: () => editor.state.doc.toString(),
  };
  return editor;
}

/** Accepts the option that `choose` picks, and gives it. */
function accept(editor, choose) {
  const { head } = editor.state.selection.main;
  const result = wikitextCompletion(new CompletionContext(editor.state, head, true));
  const option = result && choose(result.options);
  option?.apply(editor, option, result.from, head);
  return option;
}

const named = (label) => (options) => options.find((option) => option.label === label);

function render(text, rules = "standard") {
  const dom = document.createElement("div");
  dom.innerHTML = $tw.wiki.renderText("text/html", WIKITEXT, `\\rules use ${rules}\n${text}`);
  return dom;
}

/** A text with a name in it, in three parts, and another name that can stand there. */
const NAMES = [
  ["[[", "Harbour Town", "]]", "Hill"],
  ["[[see|", "Hill", "]]", "Harbour Town"],
  ["[img[", "Hut.png", "]]", "Harbour.png"],
  ["{{", "Harbour Town", "}}", "Hill"],
  ["{{", "Hill", "!!title}}", "Harbour Town"],
  ["{{!!", "tags", "}}", "title"],
  ["<<", "now", ">>", "currentTiddler"],
  ["<<", "gone", ' a:"b">>', "greet"],
  ["<<greet ", "whom", ':"a">>', "where"],
  ["<$", "link", ' a="b"/>', "list"],
  ["<$list ", "template", '="a"/>', "counter"],
  ['<$link to="', "Harbour Town", '"/>', "Hill"],
  ["<$link to='", "Hill", "'/>", "Harbour Town"],
  ['<$list filter="[tag[', "Peak", ']]"/>', "Place"],
  ["{{{ [[", "Hill", "]] }}}", "Harbour Town"],
  ["{{{ [{", "Hill", "}] }}}", "Harbour Town"],
  ["{{{ [<", "now", ">] }}}", "currentTiddler"],
  ["{{{ [", "tags", "[]] }}}", "trim"],
];

const PROSE = [
  ...["now", "ow", "list", "Town", "é", " ", " or never", ".", ", ", "\n", " a -> b", ' "Left Bank"', "it's"],
  ...[...`"'>]}|=:)`, ">>", "]]", "}}", "!!", "/>", " [[Hill]]", " <<now>>", ' a="b"'],
];
const LEADS = ["", "It is ", "* a\n* ", "! ", "|a |", "<div>\n", "''a ", "[[Hill]] <<now>> "];

test("in random texts, a name that is typed in front of prose is one insertion", { tags: "random" }, () => {
  const inputs = [oneOf(LEADS), oneOf(NAMES), fc.nat(3), joined(PROSE, 6), fc.nat(5), fc.boolean()] as const;
  let [runs, skipped] = [0, 0];
  const property = fc.property(...inputs, (lead, [opener, , , name], length, prose, place, closers) => {
    const editor = editorOf(`${lead}‸${prose}`, { closers });
    type(editor, opener + name.slice(0, length));
    const option = accept(
      editor,
      (options) => options.filter(({ label }) => !AWKWARD.includes(label)).at(-place) ?? options[0],
    );
    runs++;
    // Before `|x]]`, the words are a link's label.
    if (!option) return void skipped++;
    const text = editor.text();
    const insertion = text.slice(lead.length, text.length - prose.length);
    expect(text).toBe(lead + insertion + prose);
    expect(insertion).toContain(option.label);
  });
  fc.assert(property, seeded(500));
  expect(skipped / runs).toBeLessThan(0.05);
});

test("in random edits of a name, completion replaces just that name", { tags: "random" }, () => {
  const inputs = [oneOf(LEADS), oneOf(NAMES), fc.nat(), fc.integer({ min: 1, max: 3 }), joined(PROSE, 4)] as const;
  const property = fc.property(...inputs, (lead, [opener, old, closer, name], cut, length, prose) => {
    const end = 1 + (cut % old.length);
    const editor = editorOf(`${lead}${opener}⟦${old.slice(0, end)}⟧${old.slice(end)}${closer} ${prose}`);
    type(editor, name.slice(0, length));
    accept(editor, named(opener === "<$" ? `$${name}` : name));
    expect(editor.text()).toBe(`${lead}${opener}${name}${closer} ${prose}`);
  });
  fc.assert(property, seeded(300));
});

test("in random texts, what is typed in full after accepting comes out once", { tags: "random" }, () => {
  const whole = NAMES.filter(([, , closer]) => !/^(!!| a:)/.test(closer));
  const property = fc.property(oneOf(LEADS), oneOf(whole), fc.nat(2), (lead, [opener, , closer, name], length) => {
    const editor = editorOf(`${lead}‸`);
    type(editor, opener + name.slice(0, length + 1));
    expect(accept(editor, named(opener === "<$" ? `$${name}` : name))).toBeTruthy();
    type(editor, closer);
    expect(editor.text()).toBe(lead + opener + name + closer);
  });
  fc.assert(property, seeded(80));
});

/** Each shows the title that is put between its parts, or with `tag`, the tiddler that has that tag. */
const PLACES = [
  ['<$link to="', '"/>'],
  ["<$link to='", "'/>"],
  ...["[[", "[tag["].flatMap((step) => [
    [`<$list filter="${step}`, ']]"/>'],
    [`<$list filter='${step}`, "]]'/>"],
    [`<$list filter="${step}`, `]] -[[it's]]"/>`],
    [`<$list filter="""${step}`, ']]"""/>'],
    [`{{{ ${step}`, "]] }}}"],
    [`<$text text={{{ ${step}`, "]] }}}/>"],
    [`<%if ${step}`, "]] %><$text text=<<condition>>/><%endif%>"],
  ]),
];

test("in random texts, any title is offered, and TiddlyWiki reads it as that title", { tags: "random" }, () => {
  const property = fc.property(oneOf(PLACES), oneOf(AWKWARD), fc.boolean(), ([start, end], title, isTyped) => {
    const editor = editorOf(isTyped ? "‸" : `${start}‸${end}`);
    // The writer cannot know that the rest of the filter will need the quotes that the title has got.
    const rest = end.replace(" -[[it's]]", "");
    type(editor, `${isTyped ? start : ""}Od`);
    expect(accept(editor, named(title))).toBeTruthy();
    if (isTyped) type(editor, rest);
    const shown = start.includes("tag[") ? `Tagged ${AWKWARD.indexOf(title)}` : title;
    expect(render(editor.text()).textContent, editor.text()).toBe(shown);
  });
  fc.assert(property, seeded(250));
});

const BLOCKS = [
  ...["W W", "W\nW", "* W\n* W W", "# W\n#* W", "; W\n: W", "! W W", "|W |W |\n|W |W |", "W ''W'' [[W]]"],
  ...["<div>\nW\n</div>", "<div>\n\nW\n\nW\n</div>", "<<<\nW\n<<<", "```\nW\n```", "<%if a %>\nW\n<%endif%>"],
];

/** Each `W` becomes a word of its own, of one character. */
function numbered(text) {
  let count = 0;
  return text.replaceAll("W", () => String.fromCharCode(0x4e00 + count++));
}

const wordsIn = (text) => text.match(/\p{sc=Han}/gu) ?? [];

/** A text with a cursor beside a word, or a selection from one word to another. */
const markedTexts = fc
  .tuple(fc.array(oneOf(BLOCKS), { minLength: 1, maxLength: 3 }), fc.nat(), fc.nat(4))
  .map(([blocks, first, count]) => {
    const text = numbered(blocks.join("\n\n"));
    const words = wordsIn(text).slice(first % wordsIn(text).length);
    if (count < 2) return text.replace(words[0], count ? "$&‸" : "‸$&");
    return text.replace(words[0], "⟦$&").replace(words[count - 2] ?? words.at(-1), "$&⟧");
  });

const markups = oneOf(["standard", "extended"]);

test("in random texts, a menu entry keeps every word, and one undo restores the text", { tags: "random" }, () => {
  const property = fc.property(markedTexts, markups, fc.nat(), (marked, markup, place) => {
    const editor = editorOf(marked, { rules: [markup], completion: false });
    const before = editor.text();
    const entries = entriesFor(editor.state).filter(({ group }) => /^(Insert|Snippet)$/.test(group));
    const { label, run } = entries[place % entries.length];
    run(editor);
    expect(wordsIn(editor.text()), `${label}: ${editor.text()}`).toEqual(wordsIn(before));
    expect(editor.text(), label).not.toMatch(/[\ufdd0\ufdd1]/);
    undo(editor);
    expect(editor.text(), label).toBe(before);
  });
  fc.assert(property, seeded(250));
});

const MARKERS = "\\custom tick=note\n\\custom tick=box _mode=block _endString=auto\n\\custom tick=run _endString=END\n";

test("in random texts, a marker only adds itself, and is never shown as text", { tags: "random" }, () => {
  let [runs, declined] = [0, 0];
  const choices = oneOf(["´note", "´box", "´run", "»", "⠒"]);
  const property = fc.property(markedTexts, markups, choices, (marked, markup, text) => {
    const editor = editorOf(MARKERS + marked, { rules: [markup] });
    const before = editor.text();
    insertMarker(
      editor,
      choicesIn(editor.state, parsedTree(editor.state)).find((each) => each.text === text),
    );
    const after = editor.text();
    const bare = (source) => source.replace(/´(note|box|run)|\/box|END|[»⠒⠶\s]|<\/?\$let>/g, "");
    expect(bare(after)).toBe(bare(before));
    const [old, now] = [before, after].map((source) => render(source, markup));
    const shown = (dom) => [
      dom.textContent.replace(/\s/g, ""),
      dom.querySelectorAll("li, dt, dd, h1, td, pre, a").length,
    ];
    expect(shown(now), after).toEqual(shown(old));
    expect(now.querySelector(".wltc") ? "" : after, after).toBe(editor.state.field(currentNotice) ? before : "");
    runs++;
    if (after === before) declined++;
  });
  fc.assert(property, seeded(250));
  expect(declined / runs).toBeLessThan(0.35);
});

const SLIPS = [
  ...["![W](W.png)", "![](W.png) W", "W [W](https://W.org)", "|![W](W.png)|W|", "**W** W", "W **W**", "W ''W"],
  ...["1. W\n2. W", "- W\n- W", "W\n* W", "<div>\n! W\n</div>", "|W|W|\n|---|---|\n|W|W|", "<$lisst>W</$lisst>"],
];

test("in random texts, a fix keeps every word, and the blocks beside it", { tags: "random" }, () => {
  let [runs, skipped] = [0, 0];
  const sides = fc.tuple(oneOf(["! W", "; W", "```\nW\n```"]), oneOf(["\n", "\n\n"]));
  const property = fc.property(sides, oneOf(SLIPS), sides, markups, ([above, gap], slip, [below, end], markup) => {
    const editor = editorOf(`‸${numbered(above + gap + slip + end + below)}`, { rules: [markup] });
    const before = editor.text();
    const fix = diagnose(editor.state).flatMap(({ actions }) => actions)[0];
    runs++;
    // The extended rules read some of the slips as they are meant.
    if (!fix) return void skipped++;
    fix.apply(editor);
    expect(wordsIn(editor.text())).toEqual(wordsIn(before));
    const blocks = (text) => [...render(text, markup).querySelectorAll("h1, dt, pre")].map((each) => each.outerHTML);
    const neighbours = blocks(before).filter((html) => /^<[^>]*>.<\/|^<pre/.test(html));
    expect(blocks(editor.text()), editor.text()).toEqual(expect.arrayContaining(neighbours));
  });
  fc.assert(property, seeded(150));
  expect(skipped / runs).toBeLessThan(0.2);
});
