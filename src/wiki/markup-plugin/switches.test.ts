import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { projectPath } from "../../../scripts/files.mjs";
import { packageRoot } from "../../../scripts/tiddlywiki.mjs";
import { WIKITEXT, bootTiddlyWiki, bootWithMarkup, corpus } from "../../../test/support/tiddlywiki.js";
import { DEFAULT_MARKUP } from "../core/switches.js";

const LIST = "<ul><li>a</li></ul>";
const PROSE = "<p>- a</p>";
const extendedByDefault = { title: DEFAULT_MARKUP, text: "extended" };
const settled = () => new Promise((resolve) => setTimeout(resolve));

describe("installing changes nothing", () => {
  const stock = bootTiddlyWiki();

  test("every tiddler in the package parses exactly as before", { tags: "slow" }, () => {
    const { wiki } = bootWithMarkup();
    const treeIn = (each, text) => JSON.stringify(each.parseText(WIKITEXT, text).tree);
    expect(corpus().length).toBeGreaterThan(5000);
    expect(corpus().filter(({ text }) => treeIn(wiki, text) !== treeIn(stock.wiki, text))).toEqual([]);
  });

  test("with the default set to extended, core's interface and stylesheets are the same", { tags: "slow" }, () => {
    const [withDefault, without] = [bootWithMarkup([extendedByDefault]).wiki, bootWithMarkup().wiki];
    const trees = (wiki) =>
      wiki
        .filterTiddlers(
          "$:/core $:/themes/tiddlywiki/vanilla +[plugintiddlers[]!prefix[$:/core/config/Build]!prefix[$:/info/]]",
        )
        .map((title) => JSON.stringify(wiki.parseTiddler(title).tree));
    const before = trees(without);
    expect(before.length).toBeGreaterThan(1000);
    expect(trees(withDefault)).toEqual(before);
    const styles = (wiki) => wiki.renderTiddler("text/plain", "$:/core/ui/PageStylesheet");
    expect(styles(without)).toContain(".tc-tiddler-frame");
    expect(styles(withDefault)).toBe(styles(without));
  });

  test("TiddlyWiki's own test edition passes", { tags: "slow" }, () => {
    const output = mkdtempSync(join(tmpdir(), "tiddlymirror-edition-"));
    const plugins = ["editor", "markup"].map((name) => `++${projectPath("dist/plugins", name)}`);
    const command = [
      join(packageRoot, "tiddlywiki.js"),
      ...plugins,
      join(packageRoot, "editions/test"),
      "--output",
      output,
      "--test",
    ];
    const report = execFileSync(process.execPath, command, { encoding: "utf8" });
    rmSync(output, { recursive: true });
    expect(report).toMatch(/\d{3,} specs, 0 failures/);
  });
});

describe("switches", () => {
  const { wiki } = bootWithMarkup([extendedByDefault]);

  test.each([
    ["the default", { title: "A" }, LIST],
    ["a field of standard", { title: "A", markup: "standard" }, PROSE],
    ["a field of another rule", { title: "A", markup: "indent" }, PROSE],
    ["a system tiddler", { title: "$:/A" }, PROSE],
    ["a system tiddler with the field", { title: "$:/A", markup: "dashlist" }, LIST],
    ["an edited shadow", { title: "GettingStarted" }, PROSE],
    ["the draft of a system tiddler", { title: "D", "draft.of": "$:/A", "draft.title": "$:/A" }, PROSE],
    ["a stylesheet with the field", { title: "A", tags: "$:/tags/Stylesheet", markup: "extended" }, PROSE],
  ])("%s", (_, fields, html) => {
    wiki.addTiddler({ ...fields, text: "- a" });
    expect(wiki.renderTiddler("text/html", fields.title)).toBe(html);
    expect(wiki.renderText("text/html", WIKITEXT, `{{${fields.title}}}`)).toBe(html);
  });

  test("they reach no other field, macro body or transcluded tiddler", () => {
    wiki.addTiddler({ title: "Other", text: "- a", markup: "standard" });
    wiki.addTiddler({ title: "A", text: "\\define m() - a\n\n<<m>>\n\n{{A!!caption}}\n\n{{Other}}", caption: "- a" });
    expect(wiki.renderTiddler("text/html", "A")).toBe(PROSE.repeat(3));
  });
});

test("views and backlinks follow the field, the default and a global definition", async () => {
  const $tw = bootWithMarkup([{ title: "A", text: "`a\n\n´x [[B]]" }]);
  const { wiki } = $tw;
  const view = wiki.makeTranscludeWidget("A");
  const container = $tw.fakeDocument.createElement("div");
  view.render(container, null);
  wiki.addEventListener("change", (changes) => view.refresh(changes));
  const after = async (tiddler) => (
    wiki.addTiddler(tiddler),
    await settled(),
    [container.innerHTML, wiki.getTiddlerBacklinks("B")]
  );

  expect(wiki.getTiddlerBacklinks("B")).toEqual([]);
  expect(await after(extendedByDefault)).toEqual([expect.stringContaining("´x <a"), ["A"]]);
  expect(await after({ ...wiki.getTiddler("A").fields, markup: "custom" })).toEqual([
    expect.not.stringContaining("<a"),
    [],
  ]);
  await after({ ...wiki.getTiddler("A").fields, markup: "contain custom" });
  expect((await after({ title: "G", tags: "$:/tags/Pragma", text: "\\custom tick=x _element=nav" }))[0]).toContain(
    "<nav",
  );
});

test("a formula in an item renders, and the numbering goes on", () => {
  const { wiki } = bootWithMarkup([], ["tiddlywiki/katex"]);
  const html = wiki.renderText("text/html", WIKITEXT, "\\rules use extended\n# one\n\n\t$$\n\ta^2\n\t$$\n# two");
  expect(html).toMatch(/^<ol><li><p>one<\/p><p><span><span class="katex-display">.*<\/p><\/li><li>two<\/li><\/ol>$/s);
});

const ruleModule = (title, name, pattern, tag) => ({
  title,
  type: "application/javascript",
  "module-type": "wikirule",
  text: `Object.assign(exports, { name: "${name}", types: { block: true },
    init(parser) { this.parser = parser; this.matchRegExp = ${pattern}; },
    parse() { this.parser.pos = this.matchRegExp.lastIndex; return [{ type: "element", tag: "${tag}" }]; } });`,
});

test("another plugin's block rule works in an item, and wins over a dash", () => {
  const { wiki } = bootWithMarkup([ruleModule("$:/a.js", "todo", "/^- \\[ \\]|%%%/gm", "meter")]);
  expect(wiki.renderText("text/html", WIKITEXT, "\\rules use extended\n- [ ]\n\n* a\n\t%%%")).toBe(
    "<meter></meter><ul><li>a<meter></meter></li></ul>",
  );
});

test("beside the original Custom Markup plugin, each text is read by one of the two", () => {
  const { wiki } = bootWithMarkup([
    ruleModule("$:/plugins/wikilabs/custom-markup/wikirules/ticktext.js", "ticktext", "/´.*/g", "output"),
  ]);
  expect(wiki.renderText("text/html", WIKITEXT, "´ a")).toBe("<output></output>");
  expect(wiki.renderText("text/html", WIKITEXT, "\\rules use custom\n´ a")).toBe('<div class="wltc-l1 wltc">a</div>');
});

test("an export holds the definitions that a tiddler uses, and renders the same in an empty wiki", () => {
  const { wiki } = bootWithMarkup([
    { title: DEFAULT_MARKUP, text: "extended" },
    { title: "A", text: "\\importcustom [tag[defs]]\n´x a\n´g b\n\n- c" },
    { title: "Outer", tags: "defs", text: "\\importcustom Inner" },
    { title: "Inner", text: "\\custom tick=x _element=b" },
    { title: "Used", tags: "$:/tags/Pragma", text: "\\custom tick=g _element=i" },
    { title: "Unused", tags: "$:/tags/Pragma", text: "\\custom tick=h _element=i" },
  ]);
  const options = { variables: { exportFilter: "[[A]]" } };
  const exported = JSON.parse(wiki.renderTiddler("text/plain", "$:/plugins/tiddlymirror/markup/exporter", options));
  expect(exported.map(({ title }) => title).sort()).toEqual(["A", "Inner", "Outer", "Used"]);
  expect(bootWithMarkup(exported).wiki.renderTiddler("text/html", "A")).toBe(wiki.renderTiddler("text/html", "A"));
});

test("$view reads a text with its switches in the formats that wikify, and follows them", async () => {
  const $tw = bootWithMarkup([{ title: "A", text: "- a", caption: "- a", markup: "extended" }]);
  const { wiki } = $tw;
  const views = [
    "format=htmlwikified",
    "format=plainwikified",
    "format=htmlencodedplainwikified",
    "format=plainwikified field=caption",
  ];
  const root = wiki.makeWidget(wiki.parseText(WIKITEXT, views.map((each) => `<$view tiddler=A ${each}/>`).join()));
  const container = $tw.fakeDocument.createElement("div");
  root.render(container, null);
  wiki.addEventListener("change", (changes) => root.refresh(changes));
  expect(container.textContent).toBe(`${LIST},a,a,- a`);
  for (const [change, html] of [
    [{ title: "A", text: "- a" }, PROSE],
    [extendedByDefault, LIST],
  ]) {
    wiki.addTiddler(change);
    await settled();
    expect(container.textContent).toContain(html);
  }
});

test("definitions are imported from plain text too", () => {
  const { wiki } = bootWithMarkup([{ title: "D", type: "text/plain", text: "\\custom tick=x _element=b" }]);
  expect(wiki.renderText("text/html", WIKITEXT, "\\importcustom D\n´x a")).toBe('<b class="wltc-l1 wltc">a</b>');
});
