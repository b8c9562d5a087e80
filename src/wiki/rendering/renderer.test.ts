// @vitest-environment jsdom
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { documentation } from "../../../test/support/long-texts.js";
import { DrivenPane } from "../../../test/support/pane.js";
import { EFFORT, Random, customFragments, customPragmas, extendedFragments } from "../../../test/support/random.js";
import { checkShrinking } from "../../../test/support/shrink.js";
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
const settled = () => new Promise((resolve) => setTimeout(resolve, 10));

function checkEdits(wiki, text, random, ...options) {
  checkShrinking(text, (each) => editAndCompare(wiki, each, random.copy(), ...options));
}

function editAndCompare(wiki, text, random, edits, extraFragments = [], config = {}) {
  try {
    parseWithMarkup(wiki, text, config.rules?.join(" ") ?? "");
  } catch {
    // Core's parser throws on a few texts, such as a style block that it steps back to from a table's cell.
    return;
  }
  const pane = new DrivenPane(wiki, text, config);
  for (let step = 0; step < edits; step++) {
    const before = pane.text;
    const changes = Array.from({ length: random.pick([1, 1, 1, 2]) }, () => random.edit(before));
    if (extraFragments.length > 0 && random.below(3) === 0) changes[0].insert = random.pick(extraFragments);
    try {
      pane.edit(changes);
    } catch {
      expect(() => pane.freshHtml(), JSON.stringify({ before, changes })).toThrow();
      continue;
    }
    let fresh;
    try {
      fresh = pane.freshHtml();
    } catch {
      expect(pane.container.querySelector(".cm-tw-preview-error")).not.toBeNull();
      continue;
    }
    expect(pane.container.innerHTML, JSON.stringify({ before, changes })).toBe(fresh);
  }
  pane.rendering.destroy();
}

describe("after random edits the pane equals a fresh render", { tags: "random" }, () => {
  test("in the package's documentation pages", () => {
    // Leaves out the pages that show the time.
    const pages = corpus().filter(({ path, text }) => path.startsWith("editions/tw5.com/") && !/\bnow\b/.test(text));
    for (let seed = 0; seed < 150 * EFFORT; seed++) {
      const random = new Random(seed);
      checkEdits($tw, random.pick(pages).text, random, 8);
    }
  });

  const randomBlocks = (random) => Array.from({ length: 6 }, () => random.text(20)).join("\n\n");

  test("in random texts", { tags: "random" }, () => {
    for (let seed = 0; seed < 150 * EFFORT; seed++) {
      const random = new Random(seed);
      checkEdits($tw, randomBlocks(random), random, 10);
    }
  });

  test("with the opt-in rules", () => {
    const withMarkup = bootWithMarkup();
    for (let seed = 0; seed < 80 * EFFORT; seed++) {
      const random = new Random(seed, seed % 2 ? extendedFragments : [...extendedFragments, ...customFragments]);
      checkEdits(withMarkup, (seed % 2 ? "" : customPragmas) + randomBlocks(random), random, 10, [], {
        rules: ["extended"],
      });
    }
  });

  describe("with every block divided", () => {
    const { from } = dividing;
    beforeAll(() => void (dividing.from = 0));
    afterAll(() => void (dividing.from = from));

    const some = (random, make) => Array.from({ length: 4 + random.below(12) }, make).join("\n");
    const words = (random) => (random.below(5) ? "a few plain words in a line" : random.text(2));
    const item = (random) => `${random.pick(["*", "*", "*", "**", "*#", "-", "*..c", "\t*", "\n*"])} ${words(random)}`;
    const cell = (random) => (random.below(9) ? words(random) : random.pick(["~", "<", ">"]));
    const row = (random) =>
      `|${cell(random)}|${cell(random)}|${random.below(6) ? "" : random.pick(["h", "f", "c", "k", "a|"])}`;
    const wrappers = [
      ["<div>", "</div>"],
      ["a <$let>", "</$let>"],
      ["<<<", "<<<"],
      ["<%if a %>", "<%else%>\n\nb\n\nc<%endif%>"],
      ["<b><pre>", "</pre></b>"],
    ];
    function longBlock(random, depth = 0) {
      const kind = random.below(depth < 2 ? 4 : 3);
      if (kind < 3) return kind === 2 ? words(random) : some(random, () => [item, row][kind](random));
      const [opener, closer] = random.pick(wrappers);
      return `${opener}\n\n${some(random, () => `${random.below(2) ? words(random) : longBlock(random, depth + 1)}\n`)}${closer}`;
    }

    test.each([
      ["standard", [], undefined],
      ["extended", ["extended"], extendedFragments],
    ])("in %s texts", (_, rules, fragments) => {
      const wiki = bootWithMarkup([spanningRule]);
      for (let seed = 0; seed < 40 * EFFORT; seed++) {
        const random = new Random(seed, fragments);
        checkEdits(
          wiki,
          `${longBlock(random)}\n\n${longBlock(random)}`,
          random,
          10,
          ["\n|x|y|", "\n* z", "|~|", "w", "%%"],
          { rules },
        );
      }
    });

    const keys = ["x", "x", " ", "|", "|h", "|~|", "''", "[[", "`", "*", "#", "..c", "\t", "\n", "\n* y", "\n|y|z|"];
    const cuts = (blocks = []) => blocks.map(({ from, to, division }) => [from, to, cuts(division?.parts)]);
    const places = (blocks) => blocks.map((block) => [block.from, block.to, places(block.parts())]);

    test("in lists and tables that are typed in, where it also keeps their lines' places", () => {
      const wiki = bootWithMarkup();
      for (let seed = 0; seed < 16 * EFFORT; seed++) {
        const random = new Random(seed);
        const plain = seed % 2 ? "* a few plain words in a line" : "|a few plain words|in a line|";
        const text = some(random, () => (random.below(8) ? plain : [row, item][seed % 2](random)));
        const config = { rules: random.pick([[], ["extended"]]) };
        const pane = new DrivenPane(wiki, random.pick([text, `${text}\n\nb`, `<div>\n\n${text}\n\nb\n</div>`]), config);
        for (let step = 0; step < 10; step++) {
          const before = pane.text;
          const from = random.pick([before.length, random.below(before.length), random.below(before.length)]);
          const change = random.below(4)
            ? { from, insert: random.pick(keys) }
            : { from: Math.max(0, from - 1), to: from };
          pane.edit(change);
          const fresh = new DrivenPane(wiki, pane.text, config);
          const edit = JSON.stringify({ before, change, config });
          expect(pane.container.innerHTML, edit).toBe(pane.freshHtml());
          expect(cuts(pane.outline.blocks), edit).toEqual(cuts(fresh.outline.blocks));
          expect(places(pane.rendering.blocks()), edit).toEqual(places(fresh.rendering.blocks()));
          fresh.rendering.destroy();
        }
        pane.rendering.destroy();
      }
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
    for (let seed = 0; seed < 20 * EFFORT; seed++) {
      const random = new Random(seed, ["word ", "''", "\n\n", "[[x]] ", "1"]);
      const some = (from) => Array.from({ length: 3 }, () => random.pick([...from, "word", "\n\n"])).join(" ");
      const head = `\\procedure a()\nplain words\n\\end\n\\define b(p)\n$p$ $(a)$ ${some(["<<a>>"])}\n\\end\n\\function d.e() [<a>] other words\n\\procedure c()\n${some(uses.slice(0, 2))}\n\\end\n\\widget $f.g()\n<$slot $name=ts-raw/> ${some(["<<c>>"])}\n\\end\n`;
      checkEdits(
        $tw,
        `${head}${random.pick(["", "\\parameters (q:<<a>>)\n"])}<<q>> ${some(uses)}\n\n${some([...uses, ...wrapped])}`,
        random,
        10,
      );
    }
  });

  test("with other plugins' rules, which may span blocks", () => {
    const withPlugins = bootTiddlyWiki([spanningRule], ["tiddlywiki/katex"]);
    expect(new DrivenPane(withPlugins, "$$a\n\n^2$$").container.children).toHaveLength(1);
    for (let seed = 0; seed < 100 * EFFORT; seed++) {
      const random = new Random(seed);
      checkEdits(withPlugins, random.pick(["", "\\percent\n"]) + randomBlocks(random), random, 10, ["$$", "%%"]);
    }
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
  const withMarkup = bootWithMarkup();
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
    for (const [wiki, rules] of [
      [$tw, []],
      [withMarkup, ["extended"]],
    ]) {
      const pane = new DrivenPane(wiki, text, { rules });
      const pushText = vi.spyOn(wiki.Wiki.parsers[WIKITEXT].prototype, "pushTextWidget");
      const made = vi.spyOn(document, "createElement");
      pane.typeAfter("''250''", text.includes("|row") ? "|c|\n|new" : "!");
      const counts = [pushText.mock.calls.length, made.mock.calls.length];
      vi.restoreAllMocks();
      expect(pane.container.innerHTML).toBe(pane.freshHtml());
      expect(counts[0]).toBeGreaterThan(0);
      expect(Math.max(...counts)).toBeLessThan(40);

      const flatten = (block) => [block, ...block.parts().flatMap(flatten)];
      const drawn = pane.rendering
        .blocks()
        .flatMap(flatten)
        .filter((block) => /^(item|row) 49\d/.test(block.nodes()[0]?.textContent));
      for (const block of drawn)
        expect(pane.text.slice(block.from)).toMatch(
          new RegExp(`^[*|] ?\\w+ ''${/\d+/.exec(block.nodes()[0].textContent)}`),
        );
      pane.rendering.destroy();
    }
  });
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
