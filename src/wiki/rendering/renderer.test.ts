// @vitest-environment jsdom
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { lazy } from "../../../test/support/lazy.js";
import { documentation } from "../../../test/support/long-texts.js";
import { DrivenPane } from "../../../test/support/pane.js";
import {
  about,
  below,
  between,
  changeIn,
  customFragments,
  customPragmas,
  edits,
  extendedFragments,
  forAll,
  joined,
  pick,
  share,
  template,
  texts,
  weighted,
} from "../../../test/support/random.js";
import { WIKITEXT, bootTiddlyWiki, bootWithMarkup, corpus, parseWithMarkup } from "../../../test/support/tiddlywiki.js";
import { dividing } from "../../preview/pane/outline.js";

const moduleTiddler = (type, text) => ({
  title: `$:/${type}.js`,
  type: "application/javascript",
  "module-type": type,
  text,
});

const brittleWidget = moduleTiddler(
  "widget",
  `const { widget } = require("$:/core/modules/widgets/widget.js");
  exports.brittle = class extends widget {
    render(parent, next) {
      if (this.wiki.getTiddlerText("Mended")) return super.render(parent, next);
      parent.insertBefore(this.document.createElement("hr"), next);
      throw new Error("snapped");
    }
  };`,
);

/** `%%…%%`, which is markup only if it is closed, however far away. */
const spanningRule = moduleTiddler(
  "wikirule",
  `Object.assign(exports, { name: "percent", types: { inline: true, pragma: true },
    init(parser) { this.parser = parser; this.matchRegExp = this.is.pragma ? /\\\\percent.*/g : /%%[^]*?%%/g; },
    parse() { this.parser.pos = this.matchRegExp.lastIndex; return this.is.pragma ? [] : [{ type: "text", text: "%" }]; },
  });`,
);

const $tw = bootTiddlyWiki([brittleWidget]);
const withMarkup = bootWithMarkup();
const settled = () => new Promise((resolve) => setTimeout(resolve, 10));

/** Transactions of one edit or two. A third of them insert one of `inserts`, if there are any. */
function sessions(length, { extra = [], inserts = [] } = {}) {
  const edit = edits(extra);
  const inserting = () => fc.tuple(edit, pick(inserts)).map(([each, insert]) => ({ ...each, insert }));
  const first = inserts.length > 0 ? weighted([2, edit], [1, inserting()]) : edit;
  return about(length, weighted([3, fc.tuple(first)], [1, fc.tuple(first, edit)]));
}

/** What `action` returns, or null if it throws. */
function unlessThrown(action) {
  try {
    return action();
  } catch {
    return null;
  }
}

/**
 * Checks that the pane equals a fresh render after each transaction. Core's parser throws on a few texts, such as a
 * style block that it steps back to from a table's cell. At least nine tenths of the transactions must be compared.
 */
function holdsFor(wiki, runs, anyText, anySession, rules = []) {
  const counts = { transactions: 0, compared: 0 };
  const parsed = anyText.filter((text) => unlessThrown(() => parseWithMarkup(wiki, text, rules.join(" "))) !== null);
  forAll({ runs }, [parsed, anySession], (text, session) => {
    const pane = new DrivenPane(wiki, text, { rules });
    for (const transaction of session) {
      const before = pane.text;
      const changes = transaction.map((edit) => changeIn(before, edit));
      const label = JSON.stringify({ before, changes });
      const hasThrown = unlessThrown(() => pane.edit(changes)) === null;
      const fresh = unlessThrown(() => pane.freshHtml());
      counts.transactions++;
      if (fresh === null) {
        expect(hasThrown || pane.container.querySelector(".cm-tw-preview-error") !== null, label).toBe(true);
      } else {
        expect([hasThrown, pane.container.innerHTML], label).toEqual([false, fresh]);
        counts.compared++;
      }
    }
    pane.rendering.destroy();
  });
  expect(counts.compared / counts.transactions).toBeGreaterThan(0.9);
}

describe("after random edits the pane equals a fresh render", { tags: "random" }, () => {
  const anyBlocks = (extra) => joined(about(6, texts(20, extra)), "\n\n");

  test("in the package's documentation pages", () => {
    // Leaves out the pages that show the time.
    const pages = corpus().filter(({ path, text }) => path.startsWith("editions/tw5.com/") && !/\bnow\b/.test(text));
    holdsFor($tw, 150, pick(pages.map(({ text }) => text)), sessions(8));
  });

  test("in random texts", () => holdsFor($tw, 150, anyBlocks(), sessions(10)));

  test.each([
    ["the extended rules", "", extendedFragments],
    ["Custom Markup too", customPragmas, [...extendedFragments, ...customFragments]],
  ])("with %s", (_, head, extra) => {
    holdsFor(
      withMarkup,
      40,
      anyBlocks(extra).map((text) => head + text),
      sessions(10, { extra }),
      ["extended"],
    );
  });

  describe("with every block divided", () => {
    const { from } = dividing;
    beforeAll(() => void (dividing.from = 0));
    afterAll(() => void (dividing.from = from));

    const some = (line) => joined(between(4, 15, line), "\n");
    function linesOf(extra) {
      const words = weighted([4, fc.constant("a few plain words in a line")], [1, texts(2, extra)]);
      const cell = weighted([8, words], [1, pick(["~", "<", ">"])]);
      const item = template`${pick(["*", "*", "*", "**", "*#", "-", "*..c", "\t*", "\n*"])} ${words}`;
      const row = template`|${cell}|${cell}|${weighted([5, fc.constant("")], [1, pick(["h", "f", "c", "k", "a|"])])}`;
      return { words, item, row };
    }
    const wrappers = pick([
      ["<div>", "</div>"],
      ["a <$let>", "</$let>"],
      ["<<<", "<<<"],
      ["<%if a %>", "<%else%>\n\nb\n\nc<%endif%>"],
      ["<b><pre>", "</pre></b>"],
    ]);
    function longBlock(extra, depth = 0) {
      const { words, item, row } = linesOf(extra);
      const leaves = [words, some(item), some(row)];
      if (depth === 2) return fc.oneof(...leaves);
      const inner = some(template`${fc.oneof(words, longBlock(extra, depth + 1))}\n`);
      const wrapped = fc.tuple(wrappers, inner).map(([[opener, closer], body]) => `${opener}\n\n${body}${closer}`);
      return fc.oneof(...leaves, wrapped);
    }

    const withRule = lazy(() => bootWithMarkup([spanningRule]));
    test.each([
      ["standard", [], []],
      ["extended", ["extended"], extendedFragments],
    ])("in %s texts", (_, rules, extra) => {
      const inserts = ["\n|x|y|", "\n* z", "|~|", "w", "%%"];
      const anyText = template`${longBlock(extra)}\n\n${longBlock(extra)}`;
      holdsFor(withRule(), 40, anyText, sessions(10, { extra, inserts }), rules);
    });

    const keys = ["x", "x", " ", "|", "|h", "|~|", "''", "[[", "`", "*", "#", "..c", "\t", "\n", "\n* y", "\n|y|z|"];
    const cuts = (blocks = []) => blocks.map(({ from, to, division }) => [from, to, cuts(division?.parts)]);
    const places = (blocks) => blocks.map((block) => [block.from, block.to, places(block.parts())]);

    test("in lists and tables that are typed in, where it also keeps their lines' places", () => {
      const { item, row } = linesOf();
      const mostly = (plain, line) => some(weighted([7, fc.constant(plain)], [1, line]));
      const block = fc.oneof(
        mostly("* a few plain words in a line", item),
        mostly("|a few plain words|in a line|", row),
      );
      const anyText = fc.oneof(block, template`${block}\n\nb`, template`<div>\n\n${block}\n\nb\n</div>`);
      const press = fc.tuple(
        weighted([2, share], [1, fc.constant(1)]),
        weighted([3, pick(keys)], [1, fc.constant("Backspace")]),
      );
      let divided = 0;
      const runs = forAll(
        { runs: 16 },
        [anyText, pick([[], ["extended"]]), about(10, press)],
        (text, rules, presses) => {
          const pane = new DrivenPane(withMarkup, text, { rules });
          for (const [at, key] of presses) {
            const before = pane.text;
            const from = below(before.length, at);
            const change = key === "Backspace" ? { from: Math.max(0, from - 1), to: from } : { from, insert: key };
            pane.edit(change);
            const fresh = new DrivenPane(withMarkup, pane.text, { rules });
            const edit = JSON.stringify({ before, change });
            expect(pane.container.innerHTML, edit).toBe(pane.freshHtml());
            expect(cuts(pane.outline.blocks), edit).toEqual(cuts(fresh.outline.blocks));
            expect(places(pane.rendering.blocks()), edit).toEqual(places(fresh.rendering.blocks()));
            if (pane.outline.blocks.some(({ division }) => division)) divided++;
            fresh.rendering.destroy();
          }
          pane.rendering.destroy();
        },
      );
      expect(divided).toBeGreaterThan(runs);
    });
  });

  test("in texts whose definitions use each other", () => {
    const uses = [
      "<<a>>",
      "<<b x>>",
      "<<c>>",
      "{{{ [d.e[]] }}}",
      "<$text text=<<a>>/>",
      "<$f.g>h</$f.g>",
      "<i title=`$(a)$`/>",
    ];
    const wrapped = [
      "<$wikify name=w text=<<b>>><<w>></$wikify>",
      "<$list filter=<<a>>/>",
      "<$let v=<<c>>><<v>></$let>",
    ];
    const some = (from) => joined(about(3, pick([...from, "word", "\n\n"])), " ");
    const head = template`\\procedure a()\nplain words\n\\end\n\\define b(p)\n$p$ $(a)$ ${some(["<<a>>"])}\n\\end\n\\function d.e() [<a>] other words\n\\procedure c()\n${some(uses.slice(0, 2))}\n\\end\n\\widget $f.g()\n<$slot $name=ts-raw/> ${some(["<<c>>"])}\n\\end\n`;
    const anyText = template`${head}${pick(["", "\\parameters (q:<<a>>)\n"])}<<q>> ${some(uses)}\n\n${some([...uses, ...wrapped])}`;
    holdsFor($tw, 20, anyText, sessions(10, { extra: ["word ", "''", "\n\n", "[[x]] ", "1"] }));
  });

  test("with other plugins' rules, which may span blocks", () => {
    const withPlugins = bootTiddlyWiki([spanningRule], ["tiddlywiki/katex"]);
    expect(new DrivenPane(withPlugins, "$$a\n\n^2$$").container.children).toHaveLength(1);
    const anyText = template`${pick(["", "\\percent\n"])}${anyBlocks()}`;
    holdsFor(withPlugins, 100, anyText, sessions(10, { inserts: ["$$", "%%"] }));
  });
});

describe("what an edit does not touch keeps its DOM", () => {
  const elements = (pane) => [...pane.container.querySelectorAll("*")];
  const replacedBy = (pane, change) => {
    const before = new Set(elements(pane));
    change();
    expect(pane.container.innerHTML.replace(' open=""', "")).toBe(pane.freshHtml());
    return elements(pane).flatMap((element) => (before.has(element) ? [] : element.localName));
  };

  test.each([
    ["in other blocks", "! Title\n\nSome text\n\n* a list", "Some", " ''bold''", ["strong"]],
    ["in the same list", "* one\n* two\n* three", "one", "\n* more", ["li"]],
    ["when a block is split", "! Title\n\nSome text\n\n* a list", "Some", "\n\n", ["p"]],
    ["when a comment above the pragmas changes", "<!-- a -->\n\\define m() b\n\n<<m>>", "<!-- a", "b", []],
    [
      "when a procedure changes",
      "\\procedure p()\n! Title\n\nSome\n\\end\n\n<<p>>\n\nBelow",
      "Some",
      " ''bold''",
      ["strong"],
    ],
    ["when a function changes", "\\function f.a() b\n\n{{{ [f.a[]] }}}\n\n[[c]]", "() b", "b", ["div", "a"]],
    ["inside a widget that sets variables", "<$let a=b>\n\n! Title\n\nSome text\n\n</$let>", "Some", "thing", []],
  ])("%s", (_, text, anchor, typed, expected) => {
    const pane = new DrivenPane($tw, text);
    expect(replacedBy(pane, () => pane.typeAfter(anchor, typed))).toEqual(expected);
  });

  test("between two cursors", () => {
    const middle = "\n\nA paragraph that is long enough to stand apart from its neighbours.".repeat(3);
    const pane = new DrivenPane($tw, `a${middle}\n\nz`);
    const changes = [0, pane.text.length].map((from) => ({ from, insert: "\n\n---\n\n" }));
    expect(replacedBy(pane, () => pane.edit(changes))).toEqual(["hr", "hr"]);
  });

  test("so an open details element stays open, even while its content is edited", () => {
    const pane = new DrivenPane($tw, "Above\n\n<details>\n\nInside\n\n</details>");
    pane.container.querySelector("details").open = true;
    pane.typeAfter("Above", "\n\nMore");
    pane.typeAfter("Inside", " it");
    expect(pane.container.querySelector("details[open]").textContent).toBe("Inside it");
  });
});

describe("a key has TiddlyWiki read only what is around it", () => {
  const setups = [
    [$tw, []],
    [withMarkup, ["extended"]],
  ];
  const lines = (make) => Array.from({ length: 500 }, (_, n) => make(n)).join("\n");
  const blocks = documentation(30_000, (page) => !/<\/?div|<<<|<%|<!--/.test(page));
  const [list, table] = [
    lines((n) => `* item ''${n}''\n** inner`),
    `|a|b|h\n${lines((n) => `|row ''${n}''|b|`)}\n|end|c`,
  ];

  test.each([
    ["a long text", `<!-- unclosed\n\n${blocks}\n\nrow ''250''\n\n${blocks}`],
    ["an element", `<div>\n\n${blocks}\n\nrow ''250''\n\n${blocks}</div>`],
    ["a list", list],
    ["a table", table],
    [
      "a table in a quote in a widget in a condition",
      `<%if a %><$let>\n\n<<<\n${table}\n\nb\n<<<\n\nc</$let><%endif%>`,
    ],
  ])("in %s", (_, text) => {
    for (const [wiki, rules] of setups) {
      const pane = new DrivenPane(wiki, text, { rules });
      const pushText = vi.spyOn(wiki.Wiki.parsers[WIKITEXT].prototype, "pushTextWidget");
      const made = vi.spyOn(document, "createElement");
      pane.typeAfter("''250''", text.includes("|row") ? "|c|\n|new" : "!");
      const counts = [pushText.mock.calls.length, made.mock.calls.length];
      vi.restoreAllMocks();
      expect(pane.container.innerHTML).toBe(pane.freshHtml());
      expect(counts[0]).toBeGreaterThan(0);
      expect(Math.max(...counts)).toBeLessThan(40);
      pane.rendering.destroy();
    }
  });

  test.each([
    ["list", list, "!"],
    ["table", table, "|c|\n|new"],
  ])("and the lines of a %s below the key keep their places", (_, text, typed) => {
    for (const [wiki, rules] of setups) {
      const pane = new DrivenPane(wiki, text, { rules });
      pane.typeAfter("''250''", typed);
      const numberOf = (block) => /^(?:item|row) (49\d)/.exec(block.nodes()[0].textContent)?.[1];
      const drawn = pane.rendering.blocks()[0].parts().filter(numberOf);
      expect(drawn).toHaveLength(10);
      for (const block of drawn)
        expect(pane.text.slice(block.from)).toMatch(new RegExp(`^[*|] ?\\w+ ''${numberOf(block)}`));
      pane.rendering.destroy();
    }
  });
});

test("a table's rows are listed once for each drawing, and not at each move of the cursor", () => {
  const pane = new DrivenPane($tw, "|a|\n|b|");
  const rows = () => pane.rendering.blocks()[0].parts();
  expect(rows()).toBe(rows());
  pane.edit({ from: 2, insert: "x" });
  expect(rows().map(({ from }) => from)).toEqual([0, 5]);
  pane.rendering.destroy();
});

test("an edit that changes a long stretch is drawn in batches, from the top", () => {
  const pane = new DrivenPane($tw, `\`${"A paragraph of a long text. ".repeat(10).concat("\n\n").repeat(500)}End`);
  const update = vi.spyOn(pane.rendering, "update");
  pane.edit({ from: 0, to: 1 });
  // 141,000 characters: 60,000 at first, and then 20,000 at a time.
  expect(update).toHaveBeenCalledTimes(6);
  expect(pane.container.innerHTML).toBe(pane.freshHtml());
  pane.rendering.destroy();
});

test("it follows transcluded tiddlers and imported macros, and can still be edited afterwards", async () => {
  $tw.wiki.addTiddlers([
    { title: "Other", text: "old" },
    { title: "Macros", text: "\\define m() first" },
  ]);
  const pane = new DrivenPane($tw, "\\import Macros\n\nA {{Other}} <<m>>");
  pane.typeAfter("<<m>>", "\n\nB");
  $tw.wiki.addTiddlers([
    { title: "Other", text: "new" },
    { title: "Macros", text: "\\define m() second" },
  ]);
  await settled();
  pane.typeAfter("B", "!");
  expect(pane.container.innerHTML).toBe("<p>A new second</p><p>B!</p>");
  expect(pane.redraws).toBe(1);
});

test("a widget that throws shows its error in place of its block, until the cause is gone", async () => {
  const pane = new DrivenPane($tw, "Above\n\n<$brittle>\n\nInside\n\n</$brittle>\n\nBelow");
  pane.typeAfter("Below", "!");
  expect([...pane.container.children].map((child) => child.textContent)).toEqual(["Above", "Error: snapped", "Below!"]);
  $tw.wiki.addTiddler({ title: "Mended", text: "yes" });
  await settled();
  expect(pane.container.innerHTML).toBe("<p>Above</p><p>Inside</p><p>Below!</p>");
});

test.each(["<a ", "<<a ", "{{{ ", "[[a "])("it draws 50,000 unclosed %j", (opener) => {
  const text = opener.repeat(50_000);
  expect(new DrivenPane($tw, text).container.textContent).toBe(text);
});

test("a long text that transcludes itself is stopped after one round", () => {
  const text = `${"A paragraph.\n\n".repeat(2000)}{{}}`;
  const own = bootTiddlyWiki([{ title: "Page", text }]);
  const made = vi.spyOn(document, "createElement");
  const pane = new DrivenPane(own, text);
  expect(made.mock.calls.length).toBeLessThan(3 * 2000);
  made.mockRestore();
  expect(pane.container.lastChild.textContent).toMatch(/^Recursive transclusion error/);
});

test("drawn blocks know their place in the text, down to list items", () => {
  const pane = new DrivenPane($tw, "\\define a() b\n\nText\n\n<div>\n\n* one\n** two\n\n</div>");
  pane.typeAfter("Text", " grows");
  const flatten = (block) => [block, ...block.parts().flatMap(flatten)];
  const found = pane.rendering.blocks().flatMap(flatten);
  expect(found.map((block) => [block.nodes()[0].localName, pane.text.slice(block.from).split("\n")[0]])).toEqual([
    ["p", "Text grows"],
    ["div", "<div>"],
    ["li", "* one"],
    ["li", "** two"],
  ]);
});
