// @vitest-environment jsdom
import { completionStatus } from "@codemirror/autocomplete";
import { foldedRanges, forceParsing } from "@codemirror/language";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { markedText, perform, viewOf } from "../../../test/support/editing.js";
import { codeHelpRuns, comparable, gestureRuns } from "../../../test/support/gestures.js";
import { WIKITEXT, bootWithMarkup } from "../../../test/support/tiddlywiki.js";
import { wikiHost } from "../../preview.js";

const $tw = bootWithMarkup([{ title: "Harbour", tags: "Place" }], ["tiddlywiki/katex"]);

// The library knows no fields. The runs that have some are in the browser tests.
test.each([...gestureRuns, ...codeHelpRuns].filter(({ fields }) => !fields))(
  "$name, $markup",
  async ({ markup, before, steps, after, like }) => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const view = viewOf(before, { rules: [markup, "latex-parser"], wiki: wikiHost($tw), warnings: false });
    for (const step of steps) {
      if (step.wait) await vi.advanceTimersByTimeAsync(step.wait);
      else perform(view, step);
      forceParsing(view, view.state.doc.length, 60_000);
    }
    const render = (text) => comparable($tw.wiki.renderText("text/html", WIKITEXT, `\\rules use ${markup}\n${text}`));
    if (after) expect(after.includes("‸") ? markedText(view.state) : view.state.doc.toString()).toBe(after);
    else expect(render(view.state.doc.toString()), markedText(view.state)).toBe(render(like));
    view.destroy();
  },
);

const keys = (text) => ({ type: text });
const paste = (text) => ({ paste: text });
const [BOLD, ITALIC, CODE] = ["Ctrl-b", "Ctrl-i", "Ctrl-m"];
const [BULLETS, NUMBERS, FENCE, QUOTE] = ["Ctrl-Shift-l", "Ctrl-Shift-n", "Ctrl-Shift-m", "Ctrl-q"];
const FOLD = "Ctrl-Shift-BracketLeft";

const inBoth = [
  // Moving an empty item
  ["* ‸\n* b", ["Alt-ArrowDown", keys("a")], "* b\n* a‸"],
  ["* b\n* ‸", ["Alt-ArrowUp", keys("a")], "* a‸\n* b"],
  // Styles
  ["@@.c ‸\n@@", ["Enter"], "@@.c \n‸\n@@"],
  ["* ⟦one\n* two⟧", [BOLD, ITALIC, BOLD], "* ⟦//one//\n* //two//⟧"],
  ["a ⟦word⟧ b", [CODE, BOLD, CODE], "a ⟦''word''⟧ b"],
  ["a ⟦word⟧ b", [BOLD, CODE], "a ⟦''`word`''⟧ b"],
  ["''a ‸b''", [BOLD, keys("x")], "''a ''x‸''b''"],
  ["‸", [ITALIC, keys("https://a.org/b")], "<em>https://a.org/b‸</em>"],
  ["‸", [ITALIC, keys("see http://a.org"), ITALIC, keys(", ok")], "<em>see http://a.org</em>, ok‸"],
  ["‸", [BOLD, keys("http://a.org"), BOLD, keys(".")], "''http://a.org''.‸"],
  ["//http‸//a.org //", [keys("s:")], "//https:‸//a.org //"],
  ["‸", [ITALIC, keys("note: a/b")], "//note: a/b‸//"],
  ["''a ‸b''", [BOLD, BOLD], "''a ‸b''"],
  ["''a <i>⟦b⟧ c</i>''", [BOLD], "''a ''<i>⟦b''⟧ c''</i>"],
  ["⟦a ''b⟧ c''", ["Ctrl-u"], "⟦__a __''__b__⟧ c''"],
  ["`⟦a//b⟧` c", [CODE], "⟦a&#47;/b⟧ c"],
  ["`⟦a//b⟧` c", [CODE, CODE], "⟦`a//b`⟧ c"],
  ["⟦''* a''⟧", [BOLD], "⟦&#42; a⟧"],
  ["⟦<<now>> --force⟧", [CODE], "⟦`<<now>> --force`⟧"],
  ["⟦<<now>> --force⟧", [CODE, CODE], "⟦<<now>> --force⟧"],
  ["⟦see [[a]]⟧", [CODE], "⟦<code>see [[a]]</code>⟧"],
  ["⟦dogs'⟧", [BOLD], "⟦<strong>dogs'</strong>⟧"],
  ["<strong>⟦http://a.b⟧</strong>c", [BOLD], "⟦[ext[http://a.b]]⟧c"],
  ["http://a.b‸", [ITALIC, keys("c")], "http://a.b //c‸//"],
  ['"""\n⟦a\nb⟧\n"""', [BOLD], `"""\n⟦''a''\n''b''⟧\n"""`],
  ["a ‸ b ‸", [CODE, BOLD, CODE, keys("x")], "a ''x‸'' b ''x‸''"],
  ["''⟦a⟧ b ⟦c⟧''", [BOLD], "⟦a''⟧ b ⟦''c⟧"],
  ["a ‸", [BOLD, CODE, "Backspace", "Backspace"], "a ‸"],

  ["@@.no‸te\na\n@@", [BOLD], "@@.no‸te\na\n@@"],
  ["<<<\na\n<<< b‸", [BOLD], "<<<\na\n<<< b''‸''"],
  ["⟦a⟧<code><<b>></code>", [CODE], "⟦<code>a⟧<<b>></code>"],

  // Enter in a style
  ["* @@color:red;a‸c@@", ["Enter"], "* @@color:red;a@@\n* @@color:red;‸c@@"],
  ["! @@.c ‸a@@", ["Enter"], "! \n‸@@.c a@@"],
  ["<<<\n‸ab\n<<<", ["Ctrl-Enter"], "<<<\n<br>‸ab\n<<<"],
  ["! ‸", [ITALIC, keys("a"), "Enter", keys("b")], "! //a//\nb‸"],
  ["! ''//a‸b//''", ["Enter"], "! ''//a//''\n''//‸b//''"],
  ["! ‸", [BOLD, CODE, "Enter"], "! \n‸"],
  ["‸", [BOLD, keys("a"), "Enter", "Enter", keys("* b")], "''a''\n\n* b‸"],
  ["''a‸b''", ["Enter"], "''a\n‸b''"],
  ["''a‸b''", ["Enter", "Enter"], "''a''\n\n''‸b''"],
  ["''a‸\nb''", ["Enter"], "''a''\n‸\n''b''"],
  ["`a‸b`", ["Enter", "Enter"], "`a`\n\n`‸b`"],
  ["* <em>a‸b</em>", ["Enter"], "* <em>a</em>\n* <em>‸b</em>"],
  ["* //see http://a.b‸ c//", ["Enter"], "* //see http://a.b //\n* //‸ c//"],
  ["<<<\na\n<<< ''b‸''", ["Enter"], "<<<\na\n<<< ''b''\n‸"],
  ["* a\n* ‸", [BOLD, "Enter"], "* a\n\n‸"],

  // A fence's name
  ["```c++‸", ["Enter"], "```cpp\n‸\n```"],
  ["``` C# ‸\na\n```", ["Enter"], "```Csharp\n‸\na\n```"],
  ["```vb.net‸", ["Enter"], "```vb-net\n‸\n```"],
  ["```日本語‸", ["Enter"], "```日本語\n‸"],
  ["a ```c++‸", ["Enter"], "a ```c++\n‸"],
  ["$$$text/plain\n```c++‸\n$$$", ["Enter"], "$$$text/plain\n```c++\n‸\n$$$"],
  [
    "# ```f#‸",
    ["Enter"],
    { standard: "# <$let>\n\n```fsharp\n‸\n```\n</$let>", extended: "# \n\t```fsharp\n\t‸\n\t```" },
  ],

  // Tab keeps an item's kind
  ["# a\n#: note\n# b‸", ["Tab"], "# a\n#: note\n## b‸"],
  ["* a\n*> quote\n* b‸", ["Tab"], "* a\n*> quote\n** b‸"],
  ["> a\n>* b\n> c‸", ["Tab"], "> a\n>* b\n>> c‸"],

  ["\\procedure p()\n\ta‸\n\\end", ["Enter", "Enter"], "\\procedure p()\n\ta\n\n\t‸\n\\end"],
  ["```\na‸  b\n```", ["Enter"], "```\na\n‸  b\n```"],
  ["```\n\ta‸", ["Enter", keys("```")], "```\n\ta\n```‸"],
  ["<<<\n* a‸\n<<<", ["Enter", "Enter"], "<<<\n* a\n\n‸\n\n<<<"],
  ["* a‸", ["Enter", keys("#tag -5")], "* a\n* #tag -5‸"],
  ["** a‸", ["Enter", keys("#.c b")], "** a\n#.c b‸"],
  ["* a‸", ["Enter", "Tab", keys("** b")], "* a\n** b‸"],
  ["*a‸", ["Enter", keys("*b")], "*a\n*b‸"],
  ["* ‸", [keys("> 5")], "* > 5‸"],
  ["|a|b‸|\n|c|d|", ["Enter"], "|a|b|\n|c|d‸|"],
  ["|a|b‸|\n|c|~|", ["Enter"], "|a|b|\n|c|~|\n||‸|"],
  ["|a|b|h‸", ["Enter", keys("c|[[d|e]]|")], "|a|b|h\n|c|[[d|e]]|‸"],
  ["|a|\n|‸|\nb", ["Enter"], "|a|\n\n‸\n\nb"],
  ["‸|a|", ["Enter"], "\n‸|a|"],
  ["|a|\n‸|b|", ["Enter"], "|a|\n|b|\n|‸|"],
  ["|a‸", ["Tab", keys("b"), "Tab", keys("c"), "Enter"], "|a|b|c|\n|‸|||"],
  ["|a|b|\n|c|d‸", ["Tab"], "|a|b|\n|c|d|\n|‸||"],
  ["* a\n* ‸b\n* c", ["Backspace"], { standard: "* a\n‸b\n\n* c", extended: "* a\n\n‸b\n\n* c" }],
  ["* a\n* ‸\n* c", ["Backspace", "Backspace"], "* a‸\n* c"],
  ["* a‸\n** b\n* c", [FOLD, "Tab"], "** a‸\n*** b\n* c"],

  ["a ''b‸c'' d", [BOLD], "a b‸c d"],
  ["a ‸", [BOLD, BOLD], "a ‸"],
  ["a ‸", [CODE, CODE], "a ‸"],
  ["a\n‸\n* b", [BOLD], "a\n\n''‸''\n\n* b"],
  ["a\n‸", [BOLD], "a\n''‸''"],
  ["```\na\n```‸", [BOLD], "```\na\n```‸"],
  ["{{a‸}}", [BULLETS], "* {{a}}‸"],
  ["! a‸b\n* c", ["Enter"], "! a\n‸b\n\n* c"],
  ["* a\n‸", ["Enter"], "* a\n\n‸"],
  ["⟦see http://a.b/c⟧", [ITALIC, ITALIC], "⟦see http://a.b/c⟧"],
  ["don‸'t", [BOLD], "''don‸'t''"],
  ["‸", [BOLD, ITALIC, keys("a"), BOLD, ITALIC], "''//a//''‸"],
  ["# a\n# b‸\n# c", [FENCE, FENCE], "# a\n# ⟦b⟧\n# c"],
  ["# a‸", ["Enter", "Tab", keys("* b")], "# a\n#* b‸"],
  ["|a|\n|‸|", [paste("|b|\n|c|")], "|a|\n|b|\n|c|‸"],
  [
    "# a‸",
    ["Ctrl-Enter", keys("```sh"), "Enter", keys("b")],
    { standard: "# a<$let>\n\n```sh\nb‸\n```\n</$let>", extended: "# a\n\t```sh\n\tb‸\n\t```" },
  ],
  [
    "# ‸\n# c",
    [paste("```\nb\n```")],
    { standard: "# <$let>\n\n```\nb\n```‸\n</$let>\n# c", extended: "# \n\t```\n\tb\n\t```‸\n# c" },
  ],
  ["|a| 1| b‸ |", ["Tab", keys("c|2|d")], "|a| 1| b |\n|c| 2| d‸ |"],
  ["| a‸ |", ["Enter", keys("| b |")], "| a |\n| b |‸"],
  ["# a<$let>\n\n```\nb\n```‸\n</$let>", ["Enter"], "# a<$let>\n\n```\nb\n```\n</$let>\n# ‸"],
  ["‸<<a>>\n<<b>>", [ITALIC], "//‸//<<a>>\n\n<<b>>"],
  ["//a/‸/ b", [BOLD], "//a//''‸'' b"],
  ["''a''‸", [BOLD, keys("b")], "''ab‸''"],
  ["a⟦ b ⟧c", [BOLD], "a ⟦''b''⟧ c"],
  ["a ⟦''b''⟧ c", [BOLD], "a ⟦b⟧ c"],
  ["''a ⟦b⟧ c''", [BOLD], "''a ⟦''b''⟧ c''"],
  ["⟦a ''b⟧ c''", [BOLD], "⟦''a b⟧ c''"],
  ["⟦a ''b⟧ c''", [ITALIC], "⟦//a// ''//b//⟧ c''"],
  ["⟦! a\n\n| b |!c|\n\n```\nd\n```⟧", [BOLD], "! ⟦''a''\n\n| ''b'' |!''c''⟧|\n\n```\nd\n```"],
  ["⟦* ''a''\n* ''b''⟧", [BOLD], "* ⟦a\n* b⟧"],
  ["[[a‸b]]", [BOLD], "''[[a‸b]]''"],
  ["⟦http://a.b/c⟧ d", [ITALIC], "⟦<em>http://a.b/c</em>⟧ d"],
  ["wo‸r‸d", [BOLD], "''wo‸r‸d''"],
  ["```\na‸b\n```", [BOLD, BULLETS], "```\na‸b\n```"],

  ["a\nb‸\nc", [BULLETS], { standard: "a\n\n* b‸\nc", extended: "a\n\n* b‸\n\nc" }],
  ["⟦a\n\nb⟧", [NUMBERS], "⟦# a\n\n# b⟧"],
  ["*.c a‸\n** b", [NUMBERS], "#.c a‸\n#* b"],
  ["# a\n#* b‸", [BULLETS], "# a\n# b‸"],
  ["* a‸\n* b", [BULLETS], "a‸\n\n* b"],
  ["* a‸", ["Ctrl-2", "Ctrl-3", NUMBERS], "# a‸"],
  ["! a‸\n* b", ["Ctrl-1"], "a‸\n\n* b"],
  ["|a‸|", [BULLETS], "|a‸|"],
  ["a\n\nb‸\n\nc", [FENCE, FENCE], "a\n\n⟦b⟧\n\nc"],
  ["⟦<<<\na\n<<<\n\nb⟧", [FENCE], "\n```\n⟦<<<\na\n<<<\n\nb⟧\n```\n"],
  ["⟦b\n\n<<<\na⟧\n<<<", [QUOTE], "\n<<<<\n⟦b\n\n<<<\na\n<<<⟧\n<<<<\n"],
  ["<<<\na‸\n<<< who", [QUOTE], "⟦a\n⟧who"],
  [
    "* a‸\n* b",
    [FENCE],
    { standard: "* <$let>\n\n```\n⟦a⟧\n```\n</$let>\n* b", extended: "* \n\t```\n\t⟦a⟧\n\t```\n* b" },
  ],

  ["* a‸\n* b", [paste("x\n\ny")], { standard: "* ax\n\ny‸\n\n* b", extended: "* ax\n\n\ty‸\n* b" }],
  ["# a\n# ‸\n# b", [paste("* x\n** y\n")], "# a\n# x\n#* y‸\n# b"],
  ["* a\n** ‸", [paste("# x")], "* a\n*# x‸"],
  ["** a‸", [paste("* x\n* y")], "** a\n** x\n** y‸"],
  ["‸<div>\n\na\n\n</div>\n* b", ["Ctrl-b"], "‸<div>\n\na\n\n</div>\n* b"],
  ["‸>a\n>b", ["Ctrl-b"], ">''‸''a\n>b"],
  ["```js‸\n<!--\n```\n\n-->", ["Enter"], "```js\n‸\n<!--\n```\n\n-->"],
  ["```js‸\na `b\n```\n\nc `d`", ["Enter"], "```js\n‸\na `b\n```\n\nc `d`"],
  ["\\define a()\nb\n\\‸end", ["Ctrl-b"], "\\define a()\nb\n\\‸end"],
  ["<%if a%>b<‸%endif%>", ["Ctrl-b"], "<%if a%>b<‸%endif%>"],
  ["|a‸|b|", [paste("x\ny")], "|ax<br>y‸|b|"],
  ["⟦a⟧", [paste("https://b.c")], "[[a|https://b.c]]‸"],
  ["<style>⟦a⟧</style>", [paste("https://b.c")], "<style>https://b.c‸</style>"],
  ['<a href="⟦a⟧">', [paste("https://b.c")], '<a href="https://b.c‸">'],
];

const inExtended = [
  ["a {‸\n\tb\n}", [BULLETS], "* a {‸\n\n\tb\n\n}"],
  ["* ‸", [BOLD, keys("dogs'"), "Ctrl-Enter", keys("bowl")], "* <strong>dogs'<br>bowl‸</strong>"],
  ["* a b‸ c", ["Ctrl-Enter", "Ctrl-Enter", keys("x")], "* a b\n\n\tx‸ c"],
  ["# a\n\t|b|\n‸\n\t|c|", [BOLD], "# a\n\t|b|\n\t''‸''\n\t|c|"],
  ["# a\n\t<div>\n\n\t|b|\n‸\n\t</div>", [BOLD], "# a\n\t<div>\n\n\t|b|\n\t''‸''\n\t</div>"],
  ["# a‸\n# c", ["Ctrl-Enter", "Ctrl-Enter", "Backspace"], "# a\n\t‸\n# c"],
  ["# a‸b", ["Ctrl-Enter", "Ctrl-Enter", "Backspace", "Backspace"], "# a‸b"],
  ["# ''a‸''", ["Ctrl-Enter", "Ctrl-Enter", keys("b")], "# ''a''\n\n\tb‸"],
  ["# ''a‸b''", ["Ctrl-Enter", "Ctrl-Enter"], "# ''a''\n\n\t''‸b''"],
  ["# ''a‸''", ["Ctrl-Enter", "Enter"], "# ''a''\n# ‸"],
  ["# ''a‸b", ["Enter"], "# ''a''\n# ''‸b"],
  ["! ''a‸''", ["Ctrl-Enter", keys("b"), "Enter"], "! ''a  \nb''\n‸"],
  ["# a\n\t: note\n# b‸", ["Tab"], "# a\n\t: note\n\t# b‸"],
  ["\ta\n\t‸", [keys("```c++"), "Enter", keys("b"), "Enter", "Enter"], "\ta\n\n\t```cpp\n\tb\n\n\t‸\n\t```"],
  ["\ta\n\t```\n\tb\n\t‸\n\t```", ["Enter"], "\ta\n\n\t```\n\tb\n\n\t‸\n\t```"],
  ["- a\n⟦\n\tb⟧\n- c", [FENCE], "- a\n\n\t```\n\t⟦b⟧\n\t```\n- c"],
  ["# ```js‸\n# b", ["Enter"], "# \n\t```js\n\t‸\n\t```\n# b"],
  [
    "- a\n\t- b\n\t\t<<<‸",
    ["Enter", keys("c"), "Enter", keys("<<<"), "Enter"],
    "- a\n\t- b\n\t\t<<<\n\t\tc\n\t\t<<<\n\t- ‸",
  ],
  ["* a\n\t<$list filter=b‸", ["Enter"], "* a\n\t<$list filter=b\n\t‸"],
  ["* a\n\t```\n\tb\n‸\n\tc\n\t```", ["Enter"], "* a\n\t```\n\tb\n\n\t‸\n\tc\n\t```"],
  ["* a\n\t```\n\tb‸\n\t```", ["Shift-Tab"], "* a\n\t```\n\tb‸\n\t```"],
  ["\t```‸", ["Enter", "Enter"], "\t```\n\n\t‸\n\t```"],
  ["* a\n\n\t‸b", ["Enter"], "* a\n\n\n\t‸b"],
  ["* a‸", ["Enter", keys("- b")], "* a\n- b‸"],
  ["* ‸a\n\tb\n\t```\n\tc\n\t```\n* d", ["Backspace"], "‸a  \nb\n\n```\nc\n```\n* d"],
  ["- a\n\t- b‸", [BULLETS], "- a\n\tb‸"],
  ["* a\n\t‸", [NUMBERS], "* a\n\t# ‸"],
  ["\ta‸", [BULLETS], "\t* a‸"],
  ["* a\n\n\tb‸\n* c", [QUOTE, QUOTE], "* a\n\n⟦\tb⟧\n* c"],
  ["\t⟦a\nb⟧\n\tc", ["Ctrl-Shift-m"], "\n```\n⟦\ta\nb⟧\n```\n\n\tc"],
  ["* `a‸b`\n* `c`", [paste("x\n** y")], "* `ax ** y‸b`\n* `c`"],
  ["`a‸b`\n\n`c`", [paste("x\n\ny")], "`ax y‸b`\n\n`c`"],
  ["* `a‸b`\n* `c`", [paste("x\ny")], "* `ax\n\ty‸b`\n* `c`"],
  ["* a‸\n* b", [paste("|x|\n|y|")], "* a\n\t|x|\n\t|y|‸\n* b"],
  ["- a\n\t- ‸", [paste("- x\n\t- y")], "- a\n\t- x\n\t\t- y‸"],
  ["* a\n\t```\n‸\tb\n\t```", [paste("x\n")], "* a\n\t```\n\tx\n\t‸b\n\t```"],
];

describe.each([
  ["standard", inBoth],
  ["extended", [...inBoth, ...inExtended]],
])("in %s wikitext", (markup, cases) => {
  test.each(cases)("%j and %j", (before, steps, after) => {
    const view = viewOf(before, { rules: [markup], warnings: false, completion: false });
    for (const step of steps) perform(view, step);
    expect(markedText(view.state)).toBe(after[markup] ?? after);
    view.destroy();
  });
});

test("moving an item keeps its fold and its neighbour's", () => {
  const view = viewOf("* a‸\n** b\n* c\n** d");
  perform(view, FOLD);
  view.dispatch({ selection: { anchor: 12 } });
  for (const key of [FOLD, "Alt-ArrowUp"]) perform(view, key);
  const hidden = [];
  foldedRanges(view.state).between(0, 99, (from, to) => void hidden.push(view.state.sliceDoc(from, to)));
  expect([markedText(view.state), hidden.sort()]).toEqual(["* c‸\n** d\n* a\n** b", ["\n** b", "\n** d"]]);
  view.destroy();
});

describe("in an item's code", () => {
  const inCode = (lines) => `# a\n\t\`\`\`\n${lines}\n\t\`\`\`\n# b`;

  test.each([
    ["\tx\n‸\n\ty", [keys("z")], "\tx\n\tz‸\n\ty"],
    ["\tx\n‸\n\ty", [paste("z")], "\tx\n\tz‸\n\ty"],
    ["‸\tz", [paste("\tx\n\t  y\n")], "\tx\n\t  y\n‸\tz"],
    ["\tx\n\t‸y", ["Backspace"], "\tx‸y"],
    ["\tx\n\n\t‸y", ["Backspace"], "\tx\n\t‸y"],
    ["\tx\n\t\t‸y", ["Backspace"], "\tx\n\t‸y"],
    ["\tx‸\n\t\ty", ["Delete"], "\tx‸\ty"],
    ["\tx‸", [BULLETS], "\tx‸"],
  ])("%j, %j", (before, steps, after) => {
    const view = viewOf(inCode(before), { rules: ["extended"], warnings: false, completion: false });
    for (const step of steps) perform(view, step);
    expect(markedText(view.state)).toBe(inCode(after));
    view.destroy();
  });
});

test.each([
  ["# a‸\n\t```\n\tx\n\t```\n# b", "Enter", "# a\n\t```\n\tx\n\t```\n# ‸\n# b"],
  ["# a\n\n\t⟦b\n\tc⟧\n# d", BULLETS, "# a\n\n⟦\t* b\n\t* c⟧\n# d"],
  ["# a\n\tb‸\n# c", "Alt-ArrowDown", "# c\n# a\n\tb‸"],
])("an item keeps its blocks: %j, %s", (before, key, after) => {
  const view = viewOf(before, { rules: ["extended"], warnings: false });
  perform(view, key);
  expect(markedText(view.state)).toBe(after);
  view.destroy();
});

test.each([keys("c"), "Backspace"])("%j at the end of a fold shows the line that it changes", (step) => {
  const view = viewOf("# a‸\n## bb", { warnings: false });
  perform(view, FOLD);
  view.dispatch({ selection: { anchor: view.state.doc.length } });
  expect(foldedRanges(view.state).size).toBe(1);
  perform(view, step);
  expect(foldedRanges(view.state).size).toBe(0);
  view.destroy();
});

test("Enter after a name that was typed in full makes a line", async () => {
  const view = viewOf("\\procedure p()\na\n‸", { warnings: false });
  perform(view, keys("\\end"));
  await vi.waitFor(() => expect(completionStatus(view.state)).toBe("active"));
  await new Promise((resolve) => setTimeout(resolve, 100));
  perform(view, "Enter");
  expect(markedText(view.state)).toBe("\\procedure p()\na\n\\end\n‸");
  view.destroy();
});

test("the code button says why it leaves lines with both kinds of fence alone", () => {
  const text = "⟦a\n\n```\nb\n```\n\n$$$text/plain\nc\n$$$⟧";
  const view = viewOf(text);
  perform(view, "Ctrl-Shift-m");
  expect(markedText(view.state)).toBe(text);
  expect(view.dom.querySelector(".cm-tw-notice").textContent).toContain("both kinds of fence");
  view.destroy();
});
