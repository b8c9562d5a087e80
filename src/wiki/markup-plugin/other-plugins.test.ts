// Each mechanism by which we meet another plugin, with a small plugin of our own in its place.
import { EditorState } from "@codemirror/state";
import { describe, expect, test } from "vitest";
import { WIKITEXT, bootTiddlyWiki, bootWithMarkup } from "../../../test/support/tiddlywiki.js";
import { diagnose, tiddlywiki } from "../../index.js";
import { wikiHost } from "../../preview.js";
import { DEFAULT_MARKUP } from "../core/switches.js";

const moduleTiddler = (title, type, text) => ({ title, type: "application/javascript", "module-type": type, text });

/** Like Relink, it walks a text with a subclass of core's parser that collects no parse nodes. */
const renamer = moduleTiddler(
  "$:/plugins/flibbles/relink/js/utils.js",
  "library",
  `const Parser = require("$:/core/modules/parsers/wikiparser/wikiparser.js")["${WIKITEXT}"];
  class Walker extends Parser {
    parseBlock() {
      const links = [];
      const collect = (node) => (node.type === "link" ? links.push(node) : node.children?.forEach(collect));
      super.parseBlock().forEach(collect);
      return links;
    }
  }
  const linksIn = (nodes) => nodes.flatMap((node) => (node.type === "link" ? node : linksIn(node.children ?? [])));
  const walk = (exports.walk = (text) => new Walker("${WIKITEXT}", text, { wiki: $tw.wiki }).tree);
  const titleOf = (link) => link.attributes.to.value;
  const handlers = {
    wikitext: {
      report: (text, callback) => linksIn(walk(text)).forEach((link) => callback(titleOf(link))),
      relink(text, from, to) {
        const links = linksIn(walk(text)).filter((link) => titleOf(link) === from);
        const rename = (all, { start, end }) => all.slice(0, start) + all.slice(start, end).replace(from, to) + all.slice(end);
        return links.length > 0 ? { output: links.reduceRight(rename, text) } : undefined;
      },
    },
    filter: {
      report: (filter, callback) => $tw.utils.parseStringArray(filter).forEach((title) => callback(title)),
      relink: (filter, from, to) => ({ output: filter.replace(from, to) }),
    },
  };
  exports.getType = (name) => handlers[name];`,
);

test("another plugin's parser reads every text as it would without us", () => {
  const walks = [bootWithMarkup([renamer]), bootTiddlyWiki([renamer])].map(
    ($tw) => $tw.modules.execute(renamer.title).walk,
  );
  for (const pragma of ["\\rules use extended", "\\custom tick=x", "\\importcustom A"]) {
    const [ours, stock] = walks.map((walk) => JSON.stringify(walk(`${pragma}\n\n* [[A]]\n\n´x [[B]]`)));
    expect(ours).toBe(stock);
    expect(ours.match(/"type":"link"/g).length).toBeGreaterThanOrEqual(2);
  }
});

describe("Relink", () => {
  const $tw = bootWithMarkup([renamer]);
  const { wiki } = $tw;
  const handler = $tw.modules.getModulesByTypeAsHashmap("relinktext", "type")[WIKITEXT];
  const options = { wiki, settings: { parent: { title: "Page" } } };
  const switches = [
    ["the field", "", { markup: "extended" }, ""],
    ["the default", "", {}, "extended"],
    ["a pragma", "\\rules use extended\n", {}, ""],
  ];

  // `Live` marks the titles that must follow a rename.
  describe.each([
    "* a\n\t```\n\t[[Old]]\n\t```\n* [[Live]]",
    "* a\r\n\t$$$text/plain\r\n\t[[Old]]\r\n\t$$$\r\n* [[Live]]",
    "* `[[Old]]\n* [[Live]] `[[Old]]`",
    "\t```\n\t[[Old]]\n[[Live]] \ue0000\ue002",
    "* a\n\t<<<\n\t[[Live]]\n\t<<<\n* <<b>>",
    "\\importcustom [[Live]]\n\\\\ [[Old]]\n\\define a() b\n[[Live]]",
    "\\custom tick=x _element=$link to=Live\n´x a",
  ])("in %j", (marked) => {
    test.each(switches)("switched on by %s", (_, pragma, fields, byDefault) => {
      const text = pragma + marked.replaceAll("Live", "Old");
      wiki.addTiddlers([
        { title: DEFAULT_MARKUP, text: byDefault },
        { title: "Page", text, ...fields },
      ]);
      expect(handler.relink(text, "Old", "New", options).output).toBe(pragma + marked.replaceAll("Live", "New"));
      const reported = [];
      handler.report(text, (title) => reported.push(title), options);
      expect(reported).toEqual(marked.match(/Live/g).map(() => "Old"));
    });
  });

  test("a text with nothing to rename has no result", () => {
    expect(handler.relink("\\rules use extended\n* `[[Old]]\n* a", "Old", "New", options)).toBeUndefined();
  });
});

const ruleModule = (title, name, type, pattern, node) =>
  moduleTiddler(
    title,
    "wikirule",
    `Object.assign(exports, { name: "${name}", types: { ${type}: true },
    init(parser) { this.parser = parser; this.matchRegExp = ${pattern}; },
    parse() { this.parser.pos = this.matchRegExp.lastIndex; return [${node}]; } });`,
  );

test("beside space-space-newline, our rule decides in the texts that ask for it", () => {
  const { wiki } = bootWithMarkup([
    ruleModule("$:/a.js", "ssnl", "inline", "/  $/gm", '{ type: "element", tag: "hr" }'),
  ]);
  const render = (pragmas) => wiki.renderText("text/html", WIKITEXT, `${pragmas}* a\n\t|b  \n\tc  \n\nd  \ne`);
  expect(render("\\rules use extended\n")).toBe("<ul><li>a<br>|b<br>c  </li></ul><p>d<br>e</p>");
  for (const pragmas of ["", "\\rules use extended\n\\rules except softbreak\n"])
    expect(render(pragmas)).toContain("<p>d<hr>\ne</p>");
});

test("a fence directly above its closer is read as the wiki reads it", () => {
  const code = '{ type: "codeblock", attributes: { code: { type: "string", value: this.match[1] } } }';
  const as55 = ruleModule(
    "$:/core/modules/parsers/wikiparser/rules/codeblock.js",
    "codeblock",
    "block",
    "/```\\n([^]*?)^```$/gm",
    code,
  );
  const warningsIn = ($tw) => {
    const extensions = tiddlywiki({ wiki: wikiHost($tw) });
    return diagnose(EditorState.create({ doc: "\\rules only codeblock\n```\n```\n\na", extensions })).map(
      (each) => each.code,
    );
  };
  expect(warningsIn(bootTiddlyWiki([as55]))).toEqual([]);
  expect(warningsIn(bootTiddlyWiki())).toEqual(["unclosed-fence"]);
});

test("aliases of uni-link, and titles that come and go, get no hint", () => {
  const doc = "[[a|?]] [[b|?c]] [[$:/temp/a]] {{$:/state/b}} [[?Really]] [[$:/config/c]]";
  const hints = diagnose(EditorState.create({ doc, extensions: tiddlywiki({ wiki: wikiHost(bootTiddlyWiki()) }) }));
  expect(hints.map(({ from, to }) => doc.slice(from, to))).toEqual(["?Really", "$:/config/c"]);
});
