// @vitest-environment jsdom
import { indentSelection, undo } from "@codemirror/commands";
import { getIndentation } from "@codemirror/language";
import { describe, expect, test } from "vitest";
import { markedText, perform, run, stateOf, viewOf } from "../../../../test/support/editing.js";
import { lazy } from "../../../../test/support/lazy.js";
import { forAll, pick } from "../../../../test/support/random.js";
import { WIKITEXT, bootWithMarkup, corpus } from "../../../../test/support/tiddlywiki.js";
import { diagnose, parser } from "../../../index.js";

const KEYS = { "⏎": "Enter", "⌫": "Backspace", "⇥": "Tab", "↵": "Ctrl-Enter" };

/** In `keys`, ⏎ is Enter, ↵ a soft break, ⌫ Backspace and ⇲ a move to the end of the text. */
function typed(before, keys, config) {
  const view = viewOf(before, { warnings: false, completion: false, ...config });
  for (const key of keys) {
    if (key === "⇲") view.dispatch({ selection: { anchor: view.state.doc.length } });
    else perform(view, KEYS[key] ?? { type: key });
  }
  view.destroy();
  return markedText(view.state);
}

const F = "```";

describe.each(["standard", "extended"])("in %s wikitext", (markup) => {
  const config = { rules: [markup, "latex-parser"] };

  test.each([
    // Pairs
    ["‸", "[[", "[[‸]]"],
    ["‸", "{{a", "{{a‸}}"],
    ["‸", "{{{", "{{{‸}}}"],
    ["‸", "<<a b:'", "<<a b:'‸'>>"],
    ["‸", "[img[", "[img[‸]]"],
    ["‸", "<!-- a", "<!-- a‸-->"],
    ["‸", "<%if [", "<%if [‸]%>"],
    ["‸", '<$list filter="[tag{', '<$list filter="[tag{‸}]"'],
    ["‸", '<a title="""', '<a title="""‸"""'],
    ["‸", "<a href=<<", "<a href=<<‸>>"],
    ["‸", "\\function f() [<", "\\function f() [<‸>]"],
    ["‸", "{{{ [regexp[a{2", "{{{ [regexp[a{2‸]]}}}"],
    ["<$text ‸/>", 'text="', '<$text text="‸"/>'],
    ["‸", "<$button>", "<$button>‸</$button>"],
    ["<div>\n‸\n</div>", "<div>", "<div>\n<div>‸</div>\n</div>"],
    ["‸ [[b]]", "[[", "[[‸]] [[b]]"],
    // None
    ["‸word", "[[", "[[‸word"],
    ["‸ a]]", "[[", "[[‸ a]]"],
    ['<a title=‸ x">', '"', '<a title="‸ x">'],
    ["<div‸\na\n</div>", ">", "<div>‸\na\n</div>"],
    ...['a << b, "c" [1] {d} (e) \'f', "<br><$link/>", "List<String> <your name>", "`[[a {{b <b>", "a<<b"].map(
      (text) => ["‸", text, `${text}‸`],
    ),
    [`${F}\n‸\n${F}`, "[[<b>", `${F}\n[[<b>‸\n${F}`],
    ["‸ ‸", "[[", "[[‸ [[‸"],
    // By hand
    ["‸", "[[a]b", "[[a]b‸]]"],
    ["‸", "[[a]😀", "[[a]😀‸]]"],
    ["‸", "<b>a</b> c", "<b>a</b> c‸"],
    ["‸", '<a b="""c "d" e""">f</a>', '<a b="""c "d" e""">f</a>‸'],
    ["‸", "<!-- a-b -->", "<!-- a-b -->‸"],
    ["‸", "<%if a %>⏎b⏎<%else%>⏎c⏎<% endif %>", "<%if a %>\n\tb\n<%else%>\n\tc\n<% endif %>‸"],
    ["‸", `${F}js⏎a⏎${F}⏎b`, `${F}js\na\n${F}\nb‸`],
    ["‸", "<<<⏎<<<<⏎a⏎<<<<", "<<<\n<<<<\na\n<<<<‸\n<<<"],
    ["‸", "\\define a()⏎\\define b()⏎c⏎\\end b⏎\\end", "\\define a()\n\t\\define b()\n\t\tc\n\t\\end b\n\\end‸"],
    ["‸\ntext\n", "<div>⇲</div>", "<div>\ntext\n</div>‸"],
    ["‸\ncode\n", `${F}js⏎⇲${F}`, `${F}js\ncode\n${F}‸`],
    ["<div>\n‸\ntext\n", "<div>⇲</div>", "<div>\n<div></div>\ntext\n</div>‸"],
    ["‸", "[[a⏎]] b", "[[a]] b‸"],
    ["‸", "`{{{` [a] `[[` b⏎c", "`{{{` [a] `[[` b\nc‸"],
    ["|a|b|‸", "⏎[[c]]|d", "|a|b|\n|[[c]]|d‸|"],
    // Closing lines
    ["‸", `${F}js⏎`, `${F}js\n‸\n${F}`],
    ["‸", "$$$text/plain⏎", "$$$text/plain\n‸\n$$$"],
    ["‸", "$$⏎", "$$\n‸\n$$"],
    ["‸", '"""⏎', '"""\n‸\n"""'],
    ["‸", "@@.note⏎", "@@.note\n‸\n@@"],
    ["‸", "<<<.big⏎", "<<<.big\n‸\n<<<"],
    ["‸", "\\procedure p(a)⏎", "\\procedure p(a)\n\t‸\n\\end"],
    [
      "\\custom tick=box _mode=block _endString=auto\n‸",
      "´box⏎",
      "\\custom tick=box _mode=block _endString=auto\n´box\n‸\n/box",
    ],
    ...[
      [`${F}js`, `a\n${F}`, ""],
      ["<<<", "a\n<<<", ""],
      ["$$", "a\n$$", ""],
      ["<%if a %>", "a\n<%endif%>", "\t"],
      ["<div>", "a\n</div>", "\t"],
      ["\\define a()", "a\n\\end", "\t"],
    ].flatMap(([opener, rest, inner]) => {
      const [block, closer] = [`${opener}\n${rest}`, rest.slice(2)];
      return [
        [`${opener}‸\n${rest}\n\n${block}`, "⏎", `${opener}\n${inner}‸\n${rest}\n\n${block}`],
        [`${opener}‸\n\n${block}`, "⏎", `${opener}\n${inner}‸\n${closer}\n\n${block}`],
      ];
    }),
    // Backspace
    ["a ‸", "[[⌫", "a ‸"],
    ["a ‸", "{{{⌫", "a ‸"],
    ["‸", "<div>⌫", "<div‸"],
    ["‸", "{{{[[⌫", "{{{[‸]}}}"],
    ["{{‸}}", "⌫", "‸"],
    ['<a b="‸">', "⌫", "<a b=‸>"],
    ["`[[‸]]`", "⌫", "`[‸]]`"],
    // Wrapping
    ["a ⟦b ⟧c", "[[", "a [[⟦b⟧]] c"],
    ["a ⟦b⟧ c", "''", "a ''⟦b⟧'' c"],
    ["⟦a⟧ ⟦b⟧", "//", "//⟦a⟧// //⟦b⟧//"],
    ["a ⟦b⟧ c", "[[]]", "a [[b]]‸ c"],
    ["a ⟦b⟧ c", "{{⏎", "a {{b}}‸ c"],
    ["a ⟦b⟧ c", "''''", "a ''b''‸ c"],
    ["a ⟦b⟧ c", "()", "a (b)‸ c"],
    ["a ⟦b⟧ c", "``", "a `b`‸ c"],
    ["a ⟦b`c⟧ d", "``", "a ``⟦b`c⟧`` d"],
    ["⟦a⟧", "[[b]]", "[[b]]‸"],
    ["⟦a⟧", "__b__", "__b__‸"],
    ["⟦a⟧", "`b`", "`b`‸"],
    ["a ⟦and⟧ b", ", c", "a , c‸ b"],
    ["a ⟦and⟧ b", "/", "a /‸ b"],
    ["a ⟦and⟧ b", "/😀", "a /😀‸ b"],
    ["a ⟦and⟧ b", "/⌫/", "a /‸ b"],
    ["a ⟦name⟧ b", "<<", "a <<⟦name⟧>> b"],
    ["a⟦;⟧ b", ",", "a,‸ b"],
    ["`⟦a⟧`", "/", "`/‸`"],
    // Indentation
    ["‸", "<div>⏎<p>⏎a⏎</p>⏎</div>", "<div>\n\t<p>\n\t\ta\n\t</p>\n</div>‸"],
    ["<div>‸\n  a\n</div>", "⏎", "<div>\n  ‸\n  a\n</div>"],
    ["‸", "<div>⏎⏎* a", "<div>\n\n* a‸\n</div>"],
    ["‸", "<pre>⏎a", "<pre>\na‸</pre>"],
    ["‸", "<style>⏎a", "<style>\n\ta‸\n</style>"],
    ["<pre><b>‸</b></pre>", "⏎", "<pre><b>\n‸</b></pre>"],
    ["‸", "\\define t()⏎|a|", "\\define t()\n|a|‸\n\\end"],
    ["‸", "<a b='<div>⏎c", "<a b='<div>\nc‸'"],
    ["a <b>c‸ d</b>", "⏎", "a <b>c\n‸ d</b>"],
    // Renaming
    ["<div‸ a>b</div>", "⌫⌫⌫span", "<span‸ a>b</span>"],
    ["<b>a</⟦b⟧>", "em", "<em>a</em‸>"],
    ["<b‸>a</b>", "r⌫ig c", "<big c‸>a</big>"],
    ["<p><p‸>a</p></p>", "re", "<p><pre‸>a</pre></p>"],
    ["<‸div>a</div>", "span><", "<span><‸div>a</div>"],
    ["<‸div>a</div>", "p id=b><", "<p id=b><‸div>a</div>"],
    ["<‸div>a</div>", "br/><", "<br/><‸div>a</div>"],
    ["<div>a</div‸>", "⌫⌫⌫⌫", "<div>a<‸>"],
    ["<b>a</‸b>", "i></", "<b>a</i></‸b>"],
    ["<p>a<p‸>b</p>", "re", "<p>a<pre‸>b</p>"],
  ])("%j, typing %j", (before, keys, after) => expect(typed(before, keys, config)).toBe(after));

  test("with closers off, only indentation is supplied", () => {
    expect(typed("⟦a⟧", "[[b <div>⏎{{c⏎</div>", { ...config, closers: false })).toBe("[[b <div>\n\t{{c\n</div>‸");
  });
});

test.each([
  ["# a‸", `↵${F}js⏎`, `# a\n\t${F}js\n\t‸\n\t${F}`],
  ["# a‸", "↵<div>⏎b⏎</div>⏎", "# a\n\t<div>\n\t\tb\n\t</div>\n# ‸"],
])("in an extended item, %j, typing %j", (before, keys, after) => {
  expect(typed(before, keys, { rules: ["extended"] })).toBe(after);
});

test("one undo takes back a closing line with its Enter, and both of a tag's new names", () => {
  for (const [before, step] of [
    [`${F}js‸`, "Enter"],
    ["<b‸>a</b>", { type: "ig" }],
  ]) {
    const view = viewOf(before);
    perform(view, step);
    undo(view);
    expect(markedText(view.state)).toBe(before);
    view.destroy();
  }
});

test.each([
  ["input.replace", "<⟦div⟧>a</div>"],
  ["input.type.compose.start", "<⟦div⟧>a</div>"],
  ["input", "<div>a‸</div>"],
])("a substitution as %s in %s leaves the partner to the next one", (userEvent, before) => {
  const { newDoc } = stateOf(before).update({ changes: { from: 1, to: 4, insert: "divider" }, userEvent });
  expect(newDoc.toString()).toBe("<divider>a</div>");
});

test("a name that is pasted with its attributes renames the partner", () => {
  const view = viewOf("<⟦div⟧>a</div>");
  perform(view, { paste: "span class='b'" });
  expect(markedText(view.state)).toBe("<span class='b'‸>a</span>");
  view.destroy();
});

test("CodeMirror's own commands indent what can be indented, and leave the rest", () => {
  const text = `\\define a()\n<div>\n<pre>\n b\n</pre>\nc\n    </div>\n\n|d|\n|e|\n\n${F}\nf\n${F}\n\\end\n\n* g\n h`;
  expect(run(indentSelection, stateOf(`⟦${text}⟧`)).doc.toString()).toBe(
    `\\define a()\n\t<div>\n\t\t<pre>\n b\n</pre>\n\t\tc\n\t</div>\n\n|d|\n|e|\n\n${F}\nf\n${F}\n\\end\n\n* g\n h`,
  );
  expect(getIndentation(stateOf("‸<div>\na\n</div>"), 6)).toBe(4);
});

describe("random texts of the documentation", { tags: "random" }, () => {
  const { wiki } = bootWithMarkup();
  /** Cutting a page into paragraphs can leave a tag unfinished, which is only text and so gets no warning. */
  const hasUnfinishedTag = (text) =>
    [...text.matchAll(/<[$a-z][^\s>]*\s/g)].some(
      ({ index }) => !/Mark|Value|CodeText|Comment|Filter/.test(parser.parse(text).resolve(index, 1).name),
    );
  const isClean = (text) => diagnose(stateOf(`‸${text}`)).length === 0 && !hasUnfinishedTag(text);
  const paragraphs = lazy(() =>
    corpus()
      .flatMap(({ text }) => text.replaceAll("\r", "").split(/\n\n+/))
      .map((text) => text.trim())
      .filter((text) => text.length < 400 && /[<[{]/.test(text) && !/[‸⟦⟧⏎⌫⇥↵⇲]/.test(text)),
  );

  test("come out as they are typed, closers and all", () => {
    const oneLiners = paragraphs().filter((text) => !text.includes("\n"));
    forAll({ runs: 60 }, [pick(oneLiners).filter(isClean)], (text) => expect(typed("‸", text)).toBe(`${text}‸`));
  });

  test("render the same when the editor indents them", () => {
    const templates = paragraphs().filter(
      (text) => /^[<\\].*\n/.test(text) && !/^\s*([*#;:>|]|```)|"""|<pre/m.test(text),
    );
    const html = (text) => wiki.renderText("text/html", WIKITEXT, text).replace(/\s+/g, " ");
    const unindented = pick(templates).map((text) => text.replace(/^[ \t]+|[ \t]+$/gm, ""));
    forAll({ runs: 40 }, [unindented.filter(isClean)], (text) => {
      const result = typed("‸", text.replaceAll("\n", "⏎")).replace("‸", "");
      expect(result.replace(/^\t+/gm, "")).toBe(text);
      expect(html(result), result).toBe(html(text));
    });
  });
});
