// @vitest-environment jsdom
import { createRequire } from "node:module";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { outlineOf } from "../../../test/support/outline.js";
import {
  between,
  customFragments,
  extendedFragments,
  forAll,
  joined,
  pick,
  template,
  texts,
  weighted,
} from "../../../test/support/random.js";
import { WIKITEXT, bootWithMarkup, corpus } from "../../../test/support/tiddlywiki.js";
import { htmlToWikitext, markdownToWikitext } from "../../index.js";

const { wiki } = bootWithMarkup();
const render = (text, markup) => wiki.renderText("text/html", WIKITEXT, `\\rules use ${markup}\n${text}`);
const extended = { rules: ["extended"] };

const word = (level, marker, text) =>
  `<p class=MsoListParagraph style='mso-list:l0 level${level} lfo1'><![if !supportLists]><span style='mso-list:Ignore'>${marker}<span>&nbsp; </span></span><![endif]>${text}<o:p></o:p></p>`;
const docs = (style, text) =>
  `<span style="font-family:Arial;font-weight:400;font-style:normal;white-space:pre-wrap;${style}">${text}</span>`;
const rowsOf = (first, attributes, ...cells) =>
  `<table>${cells.map((cell, index) => `<tr><td>${first + index}<td ${attributes}>${cell}`).join("")}</table>`;

test.each([
  ["<h3>a <i>b</i></h3><hr><p>c<br>d</p>", "!!! a //b//\n\n---\n\nc<br>\nd"],
  ["<b>a </b><b>b <i>c</i></b><i> d</i> H<sub>2</sub>O <kbd>k</kbd>", "''a b //c//'' //d// H,,2,,O <kbd>k</kbd>"],
  [
    '<a href="https://a.b/c d">e</a>, <a href="https://a.b/">https://a.b/</a>. <a href="../f">g</a>',
    "[[e|https://a.b/c%20d]], https://a.b/. [ext[g|../f]]",
  ],
  [
    '<a href="https://a.b/">c <code>d</code></a> <a href="https://a.b/e"><b>f|g</b></a>',
    "<a href=\"https://a.b/\">c `d`</a> ''<a href=\"https://a.b/e\">f|g</a>''",
  ],
  ['<a class="tc-tiddlylink" href="#A%20b">A b</a>', "[[A b]]"],
  ['<img src="a.png" alt="b" width="20"><img src="t.gif" width="1">', "[img width=20 [b|a.png]]"],
  ["<code>a`b</code> <code>`</code>", "``a`b`` <code>&#96;</code>"],
  ["<dl><dt>a<dd>b<ul><li>c</ul></dl>", "; a\n: b\n:* c"],
  ["<ol><li>a</ol><ol><li>b</ol><ol start=2><li>c</ol>", "# a\n\n<!-- -->\n\n# b\n# c"],
  ["<ol start=3><li>a</ol>", '<ol start="3">\n<li>a</li>\n</ol>'],
  ["<ul><li><p>a<p>b<li>c<pre>d</pre></ul>", "* <p>a</p><p>b</p>\n* <div>\n\nc\n\n```\nd\n```\n\n</div>"],
  ["<blockquote><p>a</p><blockquote>b</blockquote><cite>c</cite></blockquote>", "<<<\na\n\n<<<<\nb\n<<<<\n<<< c"],
  [
    '<pre><code class="language-c++">a\n\n\tb\n</code></pre><pre>x\n```</pre>',
    "```cpp\na\n\n\tb\n```\n\n$$$text/plain\nx\n```\n$$$",
  ],
  [
    '<table><caption>t</caption><thead><tr><th colspan=2>a<th>b<tbody><tr><td rowspan=2 colspan=2>c<td align=right>1<tr><td style="text-align:center">d|e</table>',
    "|t|c\n|!a|<|!b|h\n|>|c| 1|\n|>|~| d&#124;e |",
  ],
  [
    "<table><tr><td>~<td>!a<td>^b<td><p>c<p>d<ul><li>e</ul></table>",
    "|&#126;|&#33;a|&#94;b|c<br>d<ul><li>e</li></ul>|",
  ],
  ["<table role=presentation><tr><td><h1>a</h1><td>b</table>", "! a\n\nb"],
  // Text stays text, and is left alone where it is no markup.
  [
    "<p>* a //b {{c}} &lt;$d/> &lt;&lt;e>> &amp;amp; http://f.g</p>",
    "&#42; a &#47;/b &#123;{c}} &lt;$d/> &lt;&lt;e>> &amp;amp; ~http://f.g",
  ],
  ["<p>\\define a() b</p>", "&#92;define a() b"],
  [
    "<p>a * b | c, 1 &lt; 2, it's AT&amp;T, C:\\d, [e] {f} g_h - i/j #k!</p>",
    "a * b | c, 1 < 2, it's AT&T, C:\\d, [e] {f} g_h - i/j #k!",
  ],
  // Nothing that runs is kept.
  [
    '<a href=" java\nscript:a()">b</a><iframe src="c"></iframe><img src="javascript:d" onerror="e"><svg><script>f</script></svg>',
    "b",
  ],
  ['<a href="https://a.b/&quot; onclick=&quot;c"><i>d</i>e</a>', '<a href="https://a.b/%22%20onclick=%22c">//d//e</a>'],
  // Clipboards.
  [
    '<span class="katex"><math><semantics><mrow><mfrac><mi>α</mi><msup><mi>x</mi><mn>2</mn></msup></mfrac></mrow></semantics></math><span>αx2</span></span>',
    "$$\\frac{α}{x^{2}}$$",
  ],
  [
    '<h2><a aria-hidden="true" href="https://a.b/#c">#</a>c</h2><table><tr><td class="linenos"><pre>1</pre><td><pre>d</pre></table>',
    "!! c\n\n```\nd\n```",
  ],
  ['<ol><li>a<li style="list-style:none"><ol><li>b</ol><li>c</ol>', "# a\n## b\n# c"],
  [
    'a<a href="#_ftn1"><span class=MsoFootnoteReference>[1]</span></a><div style="mso-element:para-border-div"><p>&nbsp;</div>',
    "a^^[1]^^\n\n---",
  ],
  [word(1, "c.", "a") + word(1, "d.", "b"), '<ol start="3">\n<li>a</li>\n<li>b</li>\n</ol>'],
  [
    '<style>td{}\nrt\n\t{color:windowtext;\n\tdisplay:none;}</style><table><tr><td><ruby>山<rt>ヤマ</rt></ruby><td><span style="font-family:游ゴシック, monospace">a</span></table>',
    "|山|a|",
  ],
  [word(1, "1.", "a") + word(2, "o", "b") + word(1, "2.", "c") + word(1, "·", "d"), "# a\n#* b\n# c\n\n* d"],
  [
    '<p>a<span class=MsoCommentReference><a href="#_msocom_1">[1]</a></span> <span class=msoDel><del cite="mailto:A">b</del></span><ins>c</ins></p><div style="mso-element:comment-list">d</div>',
    "a c",
  ],
  [
    '<ul><li data-aria-level="1">a</ul><ul><li data-aria-level="2">b</ul><p role="heading" aria-level="1">c</p>',
    "* a\n** b\n\n! c",
  ],
  [
    `<b style="font-weight:normal"><h1>${docs("font-weight:700", "a")}</h1><ul><li aria-level=1><p>${docs("font-style:italic", "b")}</p></li><ul><li aria-level=2><p><a href="https://c.d/">${docs("text-decoration:underline", "e")}</a></p></li></ul></ul><br></b>`,
    "! a\n\n* //b//\n** [[e|https://c.d/]]",
  ],
  [
    "<style><!--.xl65\n\t{font-weight:700;text-align:center;}--></style><table><tr><td class=xl65>a<td align=right>1</table>",
    "| ''a'' | 1|",
  ],
  [
    '<pre><div><div>python<button>Copy</button></div><div><code class="language-python"><span>a</span> = 1\n</code></div></div></pre>',
    "```python\na = 1\n```",
  ],
  [
    '<span class="katex"><math><mi>x</mi><annotation encoding="application/x-tex">x^2</annotation></math><span>x2</span></span>',
    "$$x^2$$",
  ],
  // Readings.
  [
    "<b><ruby><rb>漢</rb><rp>(</rp><rt>かん</rt><rp>)</rp><i>字</i><rt>//じ</rt>\n</ruby></b>",
    "''<ruby>漢<rt>かん</rt>//字//<rt>&#47;/じ</rt></ruby>''",
  ],
  [
    "<table><tr><td><ruby>山<rt>やま</rt></ruby><td><ruby>川<rt hidden>かわ</ruby></table>",
    "|<ruby>山<rt>やま</rt></ruby>|川|",
  ],
  // A heading's link to itself.
  ['<h2 id="a">A<a class="hash-link" href="https://b.c/#a">\u200b</a></h2>', "!! A"],
  ['<h2><a href="https://b.c/#x">§</a>A <a href="https://b.c/#x" style="opacity: 0;">here</a></h2>', "!! A"],
  ['<h2>A b <a href="https://b.c/#a-b">Permalink</a></h2><p>c <a href="https://b.c/#c">¶</a></p>', "!! A b\n\nc"],
  ['<h2><a class="anchor" href="https://b.c/#x">A</a></h2>', "!! A"],
  ['<h2 id="a"><a href="https://b.c/#a">A link</a></h2>', "!! A link"],
  [
    '<h2 id="a"><a href="https://b.c/#d">D</a> and <a href="https://b.c/#e">its link</a></h2>',
    "!! [[D|https://b.c/#d]] and [[its link|https://b.c/#e]]",
  ],
  // Listings with line numbers, and tables that only count.
  [
    '<table><tr><td><pre>9<br>10</pre><td><pre><code class="language-js">a\n  b\n</code></pre></table>',
    "```js\na\n  b\n```",
  ],
  [
    '<table><tr><td>a<tr><td data-line-number="2"><td>\n<tr><td data-line-number="3"><td>  <span>3</span><tr><td data-line-number="4"></table>',
    "```\na\n\n  3\n```",
  ],
  [
    '<pre><code class="language-c"><table><tr><td><pre>1\n2</pre><td><pre>a\nb</pre></table></code></pre>',
    "```c\na\nb\n```",
  ],
  [
    '<table><tr><td class="gutter"><div>1</div><div>2</div><td><div><code>a</code></div><div><code>b</code></div></table>',
    "```\na\nb\n```",
  ],
  [
    '<pre><span class="ln">1</span><span class="number">1</span>\n<span style="user-select:none">2</span>2</pre>',
    "```\n1\n2\n```",
  ],
  [
    '<div class="line-numbers-wrapper"><span>1</span><br><span>2</span></div><pre class="line-numbers">3\n4</pre>',
    "```\n3\n4\n```",
  ],
  ["<table><tr><td>1<td><code>a</code><tr><td>2<td><code>b</code></table>", "|1|`a`|\n|2|`b`|"],
  ['<table><tr><th>1.<td style="white-space:pre">a<tr><th>2.<td style="white-space:pre"> b</table>', "```\na\n b\n```"],
  ['<pre><b data-line-number="1">1</b>a\n<b data-line-number="2">2</b>\n</pre>', "```\na\n2\n```"],
  [
    '<div class="no-gutters"><img src="a"><img src="b"></div><table><tr><td class="gutter"><td>c</table>',
    "[img[a]][img[b]]\n\n||c|",
  ],
  ["<table><tr><td>404</td><td><pre>Not found</pre></td></tr></table>", "|404|<pre><code>Not found</code></pre>|"],
  [rowsOf(2023, 'style="white-space:pre"', "good", "bad"), "|2023|good|\n|2024|bad|"],
  [rowsOf(1, 'style="white-space:pre"', "good", "bad"), "|1|good|\n|2|bad|"],
  [rowsOf(0, "class=code", "OK", "FAIL"), "|0|OK|\n|1|FAIL|"],
  [rowsOf(1, "class=code", "OK", "FAIL"), "|1|OK|\n|2|FAIL|"],
  [rowsOf(1, "", "Do:<pre>a</pre>", "<pre>b</pre>"), "|1|Do:<pre><code>a</code></pre>|\n|2|<pre><code>b</code></pre>|"],
  [
    "<table><tr><td class=line-number>1<td>Of <i>Man</i><tr><td class=lineno>2<td>Of that</table>",
    "|1|Of //Man//|\n|2|Of that|",
  ],
  ['<div class="linenos"><pre>a</pre></div>', "```\na\n```"],
  ...[
    rowsOf(1, "", "<pre>a</pre>", "<pre>b</pre>"),
    rowsOf(1, 'style="white-space:pre;font-family:monospace"', "a", "b"),
    // GitHub, GitLab, Pygments, Rouge, Chroma, highlight.js and Hexo.
    '<table><tr><td class="blob-num" data-line-number=7><td class="blob-code">a<tr><td class="blob-num" data-line-number=8><td class="blob-code">b</table>',
    '<table><tr><td class="diff-line-num">7<td class="line_content">a<tr><td class="diff-line-num">8<td class="line_content">b</table>',
    '<table><tr><td class="linenos"><div><pre><span>7</span>\n<span>8</span></pre></div><td class="code"><div><pre>a\nb\n</pre></div></table>',
    '<table><tr><td class="rouge-gutter gl"><pre class="lineno">1\n2\n</pre><td class="rouge-code"><pre>a\nb\n</pre></table>',
    '<table><tr><td class="lntd"><pre><code><span class="lnt">1\n</span><span class="lnt">2\n</span></code></pre><td class="lntd"><pre><code>a\nb</code></pre></table>',
    '<table><tr><td class="hljs-ln-numbers" data-line-number=1><div></div><td class="hljs-ln-code">a<tr><td class="hljs-ln-numbers" data-line-number=2><td class="hljs-ln-code">b</table>',
    '<table><tr><td class="gutter"><pre><span>1</span><br><span>2</span><br></pre><td class="code"><pre><span>a</span><br><span>b</span><br></pre></table>',
  ].map((html) => [html, "```\na\nb\n```"]),
  ['<ol class="linenums"><li>a</li><li></li><li>  <b>b</b></li></ol>', "```\na\n\n  b\n```"],
  // Signs that are part of the text.
  [
    '<p>Use <a href="https://a.b/#c">#</a> or <a href="https://a.b/#d">#</a></p>',
    "Use [[#|https://a.b/#c]] or [[#|https://a.b/#d]]",
  ],
  ['<h3>Law <a href="https://a.b/#c">§</a> 5</h3>', "!!! Law [[§|https://a.b/#c]] 5"],
  [
    '<h3><a href="https://a.b/#c">§</a> 5 <a href="https://a.b/#d">++</a></h3>',
    "!!! [[§|https://a.b/#c]] 5 [[++|https://a.b/#d]]",
  ],
  ['<h3 id="a">On <a href="#a">links</a></h3><a aria-hidden="true" href="#b">More</a>', "!!! On links\n\nMore"],
  ['<div style="white-space:pre-wrap"><b>a</b>\nb\n\nc\n \n\nd</div>', "''a''<br>\nb\n\nc\n\nd"],
  // A mail's lines, and blocks that have space around them.
  [
    "<div>a,<div><br></div>\n<div><b>b</b><br></div>\n<div style='margin:0 1em'>c</div><div>&nbsp;</div><div>d</div></div>",
    "a,\n\n''b''<br>\nc\n\nd",
  ],
  ['<div style="margin-bottom:1em">a</div><div>b</div><div class="para">c</div>', "a\n\nb\n\nc"],
  ['<div>a</div><div>js</div><pre class="language-js">b</pre>', "a\n\n```js\nb\n```"],
])("%s", (html, wikitext) => {
  expect(htmlToWikitext(html)).toBe(wikitext);
});

test("an item's blocks are indented in extended text", () => {
  const html = "<ol><li><p>a<br>b</p><ul><li>c</ul><pre>d\n\ne</pre><ul><li>f</ul></ol><p>g<br>h";
  expect(htmlToWikitext(html, extended)).toBe("# a\n\tb\n\n\t* c\n\n\t```\n\td\n\n\te\n\t```\n#* f\n\ng  \nh");
});

test.each(["a [b", "a [b] | c", `"a" | b`, `"a's" | b`, `a's | 5% [}}}] "b"`])(
  "an image keeps the description %s",
  (alt) => {
    const image = Object.assign(document.createElement("img"), { alt, src: "a.png", width: 20 });
    const html = render(htmlToWikitext(`<table><tr><td>${image.outerHTML}<td>b</table>`), "standard");
    expect(new DOMParser().parseFromString(html, "text/html").querySelector("td img").title).toBe(alt);
  },
);

test("a rule that is off is not relied on", () => {
  expect(htmlToWikitext("<h1><b>a''</b></h1>", { rules: ["-bold", "-heading"] })).toBe("<h1><strong>a''</strong></h1>");
});

test("very deep HTML keeps its text, and bad arguments get a message", () => {
  expect(htmlToWikitext(`${"<div>".repeat(600)}a //b`)).toBe("a &#47;/b");
  expect(markdownToWikitext(`${">".repeat(300)} a`)).toContain("a");
  expect(() => htmlToWikitext(null)).toThrow("takes a string");
  expect(() => markdownToWikitext("", { rules: "extended" })).toThrow("list of names");
});

test.each([
  ["## a\n\n**b** *c* ~~d~~ [e](https://f.g) https://h.i", "!! a\n\n''b'' //c// ~~d~~ [[e|https://f.g]] https://h.i"],
  ["- [ ] a\n- [x] b\n  1. c", "* ☐ a\n* ☑ b\n*# c"],
  ["| a | b | c |\n|:-:|--:|---|\n| `d\\|e` | | f |", "| !a | !b|!c|h\n| `d|e` ||f|"],
  ["a $$b_1 * c_2 * d$$\n$$\n\\frac{e}{f} \\\\\n- g\n$$", "a $$b_1 * c_2 * d$$\n\n$$\n\\frac{e}{f} \\\\\n- g\n$$"],
  [
    "$\\{a*b*c\\}$ costs $5 or $6, [[1]](https://d.e) [f](#G%20h)",
    "$$\\{a*b*c\\}$$ costs $5 or $6, [[[1]|https://d.e]] [[f|G h]]",
  ],
  ["| | |\n|-|-|\n|a|b|", "|a|b|"],
  ["---\ntitle: a\n---\n\nList<T> <<b>>", "```yaml\ntitle: a\n```\n\nList&lt;T> &lt;&lt;b>>"],
  ["[a][b] [c]\n\n[B]: /d", "[ext[a|/d]] [c]"],
  [
    "www.a.org/b, c@d.org, README.md [e](file:///f/é)",
    "[[www.a.org/b|http://www.a.org/b]], [[c@d.org|mailto:c@d.org]], README.md [[e|file:///f/é]]",
  ],
  ["a\n| b | c | \n|:--|---|\t\n| 1 | 2 | *3* | \n", "a\n\n|!b |!c|h\n|1 |2|//3//|"],
  // Tags that are mentioned, and tags that are used.
  ["## a\n\nAdd a <style> block.\n\n- b\n\nc", "!! a\n\nAdd a &lt;style> block.\n\n* b\n\nc"],
  ['## <a name="x"/>a</br>b', "!! a<br>b"],
  ["<video>\n\na <video>b</video>", "&lt;video>\n\na &lt;video>b&lt;/video>"],
  ["git clone <url>, cd <my folder>", "git clone &lt;url>, cd &lt;my folder>"],
  [
    "<script> is *first*\n\n- <title>\n- <address>\n\n<!-- a\n\nb",
    "&lt;script> is //first//\n\n* &lt;title>\n* &lt;address>\n\n<!&#45;- a\n\nb",
  ],
  ["<b> and </b>, <button>a</button>, <id>1</id>", "&lt;b> and &lt;/b>, &lt;button>a&lt;/button>, &lt;id>1&lt;/id>"],
  [
    "<details>\n<summary>cd <dir></summary>\n\n<kbd>a</kbd><br><img src=b>\n\n</details>",
    "cd &lt;dir>\n\n<kbd>a</kbd><br>\n[img[b]]",
  ],
  ["|a|\n|-|\n|<ul><li>b<li>c</ul>|", "|!a|h\n|<ul><li>b</li><li>c</li></ul>|"],
  ["<b>\n\na</b> c\n\n<script>\nif (a<b) c\n\n</script>\n\nd", "''a'' c\n\nd"],
  ["**a**[^1] b[^n]\n\n[^1]: Smith2020\n[^n]: *c*", "''a''[^1] b[^n]\n\n[^1]: Smith2020\n\n[^n]: //c//"],
  // Lines that are indented less than their item's text.
  ["1. a\n - b\n   - c\n2. d\n  1. e\n  2. f\n3. g", "# a\n#* b\n#** c\n# d\n## e\n## f\n# g"],
  ["100. a\n  - b", '<ol start="100">\n<li>\n\na\n\n* b\n\n</li>\n</ol>'],
  ["> 1. a\n>\n>   - b\n>\n> 2. c", "<<<\n# a\n#* b\n# c\n<<<"],
  ["1. a\n  ```\n  b\n   c\n  ```\n2. d", "# <div>\n\na\n\n```\nb\n c\n```\n\n</div>\n# d"],
  ["-   a\n  - b\n- c\n - d\n - e", "* a\n** b\n* c\n** d\n** e"],
  ["1. a\n- b\n\n2. c\n- d\n\ne\n\n1. f\n- g", "# a\n#* b\n# c\n#* d\n\ne\n\n# f\n\n* g"],
  ["(www.a.org/b_(c)).", "([[www.a.org/b_(c)|http://www.a.org/b_(c)]])."],
  // A chat answer's maths, and brackets that are only escaped.
  [String.raw`\(n\), \( a_1 * b_2 * c \) and \[x^2\]`, "$$n$$, $$a_1 * b_2 * c$$ and $$x^2$$"],
  ["So:\n\\[\na\n- b\n\\]\nand\n\n\\[ \\frac{c}{d} \\]", "So:\n\n$$\na\n- b\n$$\n\nand\n\n$$\n\\frac{c}{d}\n$$"],
  ["\\[1\\]\n\n\\(see below\\) \\[my_file\\] `\\(x\\)`", "[1]\n\n(see below) [my_file] `\\(x\\)`"],
])("Markdown %j", (text, wikitext) => {
  expect(markdownToWikitext(text, { rules: ["latex-parser"] })).toBe(wikitext);
});

describe.each(["standard", "extended"])("in %s wikitext", (markup) => {
  const options = { rules: [markup] };

  test("the examples of the CommonMark specification keep their text and block structure", { tags: "slow" }, () => {
    const { tests } = createRequire(import.meta.url)("commonmark-spec");
    const withTabs = (text) => text.replaceAll("→", "\t");
    const differs = ({ markdown, html }) =>
      outlineOf(render(markdownToWikitext(withTabs(markdown), options), markup)) !== outlineOf(withTabs(html));
    const exceptions = tests.filter(differs).map(({ number }) => number);
    expect(tests).toHaveLength(652);
    // docs/pasting.md gives the causes.
    expect(exceptions).toEqual([79, 148, 163, 173, 186, 191, 201, 297, 301, 302, 308, 491, 494, 524, 536]);
  });

  /** Random HTML, whose text is made of wikitext's signs. */
  function anyHtml() {
    const some = (most, part) => joined(between(1, most, part));
    const escape = (text) => text.replace(/[&<]/g, (sign) => `&#${sign.charCodeAt(0)};`);
    const signs = (limit) => texts(limit, [...extendedFragments, ...customFragments]).map(escape);
    const text = template`${signs(3).map((each) => each.replace(/\s+/g, " "))}${pick(["", "w"])}`;
    const element = (tags, content) => fc.tuple(pick(tags), content).map(([tag, html]) => `<${tag}>${html}</${tag}>`);
    const atom = fc.oneof(
      template`<code>c${text}c</code>`,
      template`<a href="https://a.b/c">l${text}l</a>`,
      fc.constant("w<br>w"),
      fc.constant('<a href="https://a.b/d">https://a.b/d</a>'),
    );
    const styled = (depth) => element(["strong", "em", "s", "sup", "sub"], inline(depth + 1));
    const inline = (depth = 0) => some(3, depth > 1 ? text : fc.oneof(text, text, styled(depth), atom));
    const line = template`${inline()}w`;
    const leaves = [
      template`<p>${line}</p>`,
      template`<h2>${line}</h2>`,
      // Code editors copy spaces as no-break spaces, so code gets plain ones back.
      template`<pre>c${signs(4).map((each) => each.replace(/[\r\u00a0]/g, ""))}c</pre>`,
      template`<table>${some(2, template`<tr>${element(["td", "th"], inline())}<td>${inline()}</td></tr>`)}</table>`,
    ];
    const holdersOf = (inner) => [
      template`<blockquote>${inner}</blockquote>`,
      template`${element(["ul", "ol"], some(3, template`<li>${weighted([2, line], [1, inner])}</li>`))}${pick(["<hr>", "<p>w</p>"])}`,
    ];
    const blocks = (depth) => some(3, fc.oneof(...leaves, ...(depth > 2 ? [] : holdersOf(blocks(depth + 1)))));
    return blocks(0);
  }

  test("random texts keep their characters, styles and structure, whatever signs they hold", { tags: "random" }, () => {
    forAll({ runs: 150 }, [anyHtml(), pick([markup, markup, `${markup} custom`])], (html, rules) => {
      const wikitext = htmlToWikitext(html, { rules: rules.split(" ") });
      expect(outlineOf(render(wikitext, rules), true), wikitext).toBe(outlineOf(html, true));
    });
  });

  test("the documentation's prose pages render the same after a round trip", { tags: "slow" }, () => {
    const pages = corpus().filter(
      ({ path, text }) => path.startsWith("editions/tw5.com/") && !/<[\w$<%]|\{\{|@@|^\\|\$\$\$/m.test(text),
    );
    expect(pages.length).toBeGreaterThan(200);
    for (const { path, text } of pages) {
      const html = wiki.renderText("text/html", WIKITEXT, text);
      const wikitext = htmlToWikitext(html, options);
      expect(outlineOf(render(wikitext, markup)), path).toBe(outlineOf(html));
    }
  });
});
