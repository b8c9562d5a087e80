// @vitest-environment jsdom
import { describe, expect, test, vi } from "vitest";
import { documentation } from "../../../test/support/long-texts.js";
import { DrivenPane } from "../../../test/support/pane.js";
import { EFFORT, Random, customFragments, customPragmas, extendedFragments } from "../../../test/support/random.js";
import { checkShrinking } from "../../../test/support/shrink.js";
import { WIKITEXT, bootTiddlyWiki, bootWithMarkup, corpus } from "../../../test/support/tiddlywiki.js";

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
  const pane = new DrivenPane(wiki, text, config);
  for (let step = 0; step < edits; step++) {
    const before = pane.text;
    const changes = Array.from({ length: random.pick([1, 1, 1, 2]) }, () => random.edit(before));
    if (extraFragments.length > 0 && random.below(3) === 0) changes[0].insert = random.pick(extraFragments);
    pane.edit(changes);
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

describe("after random edits the pane equals a fresh render", () => {
  test("in the package's documentation pages", () => {
    // Leaves out the pages that show the time.
    const pages = corpus().filter(({ path, text }) => path.startsWith("editions/tw5.com/") && !/\bnow\b/.test(text));
    for (let seed = 0; seed < 150 * EFFORT; seed++) {
      const random = new Random(seed);
      checkEdits($tw, random.pick(pages).text, random, 8);
    }
  });

  const randomBlocks = (random) => Array.from({ length: 6 }, () => random.text(20)).join("\n\n");

  test("in random texts", () => {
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

test("a keystroke in a long text has TiddlyWiki read only the blocks around it", () => {
  const pane = new DrivenPane($tw, `<!-- unclosed\n\n${documentation(60_000).replaceAll("-->", "")}\n\nLast words`);
  const lengths = [];
  const { prototype } = $tw.Wiki.parsers[WIKITEXT];
  const { parseBlock } = prototype;
  const spy = vi.spyOn(prototype, "parseBlock").mockImplementation(function (terminator) {
    lengths.push(this.source.length);
    return parseBlock.call(this, terminator);
  });
  pane.typeAfter("Last words", "!");
  spy.mockRestore();
  pane.rendering.destroy();
  expect(lengths.length).toBeGreaterThan(0);
  expect(lengths.reduce((sum, length) => sum + length)).toBeLessThan(3000);
});

test("a long block that is slow to read is left alone until it is released, and the others follow", () => {
  const apart = "\n\nA paragraph that is long enough to stand between them.\n\n";
  const pane = new DrivenPane($tw, `Above${apart}<div>\n\nInside ${"word ".repeat(12_000)}\n\n</div>`);
  pane.releasesSlowBlocks = false;
  const { prototype } = $tw.Wiki.parsers[WIKITEXT];
  const { parseBlocks } = prototype;
  const slowParse = vi.spyOn(prototype, "parseBlocks").mockImplementation(function (terminator) {
    for (const end = Date.now() + 130; terminator && Date.now() < end;);
    return parseBlocks.call(this, terminator);
  });
  const shown = () => pane.container.textContent.match(/Above\d*|Inside\d*/g).join(" ");

  pane.typeAfter("Inside", "1");
  expect([shown(), pane.rendering.held]).toEqual(["Above Inside1", null]);
  slowParse.mockClear();
  pane.typeAfter("Inside1", "2");
  pane.typeAfter("Above", "3");
  pane.typeAfter("Inside12", "4");
  expect(shown()).toBe("Above3 Inside1");
  expect(slowParse.mock.calls.filter(([terminator]) => terminator === "</div>")).toEqual([]);
  slowParse.mockRestore();

  pane.rendering.held.release();
  pane.draw(pane.state.changes([]));
  expect([pane.container.innerHTML, pane.rendering.held]).toEqual([pane.freshHtml(), null]);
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

test("a slow block that swallowed the text below is drawn again as soon as it is closed", () => {
  const pane = new DrivenPane($tw, `<$button>${"Some words.\n\n".repeat(200)}`);
  pane.releasesSlowBlocks = false;
  let now = 0;
  const slowClock = vi.spyOn(Date, "now").mockImplementation(() => (now += 300));
  for (const key of "ab") pane.typeAfter("<$button>", key);
  expect(pane.rendering.held).not.toBeNull();
  pane.typeAfter("ba", "</$button>");
  slowClock.mockRestore();
  expect([pane.container.innerHTML, pane.rendering.held]).toEqual([pane.freshHtml(), null]);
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
