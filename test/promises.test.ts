// What was written against a release, or stored with one, keeps working. Each release has a folder of fixtures,
// made with that release. They are never edited.
import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { globSync } from "tinyglobby";
import { describe, expect, test } from "vitest";
import { projectPath } from "../scripts/files.mjs";
import { builtPlugins } from "../scripts/tiddlywiki.mjs";
import { filterParser, parser } from "../src/index.js";
import { bootTiddlyWiki } from "./support/tiddlywiki.js";

const RELEASES = projectPath("test/fixtures/releases");
const lacking = (wanted, present) => wanted.filter((name) => !present.includes(name));

describe.each(readdirSync(RELEASES))("release %s", (release) => {
  const read = (name) => JSON.parse(readFileSync(`${RELEASES}/${release}/${name}.json`, "utf8"));
  const names = read("names");

  test.each(Object.entries(names.exports))("%s has its exports (slow)", async (entry, exported) => {
    expect(lacking(exported, Object.keys(await import(entry)))).toEqual([]);
  });

  test("a program that uses its types and options compiles (slow)", () => {
    const options = "--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target es2022".split(" ");
    const tsc = [projectPath("node_modules/typescript/bin/tsc"), ...options, `${RELEASES}/${release}/program.ts`];
    expect(spawnSync(process.execPath, tsc, { encoding: "utf8" })).toMatchObject({ stdout: "", status: 0 });
  });

  test("its nodes and warning codes are still there", () => {
    const nodesOf = ({ nodeSet }) => nodeSet.types.map(({ name }) => name);
    expect(lacking(names.nodes, nodesOf(parser))).toEqual([]);
    expect(lacking(names.filterNodes, nodesOf(filterParser))).toEqual([]);
    const checks = globSync("src/editor/**/warnings/*.ts", { ignore: "**/*.test.ts" })
      .map((file) => readFileSync(file, "utf8"))
      .join();
    expect(names.warningCodes.filter((code) => !checks.includes(`"${code}"`))).toEqual([]);
  });

  test("the plugins have its tiddlers, settings and modules, and TiddlyWiki takes them as an upgrade", () => {
    const $tw = bootTiddlyWiki(builtPlugins());
    const { wiki } = $tw;
    expect([...names.plugins, ...names.tiddlers].filter((title) => !wiki.getTiddler(title))).toEqual([]);
    const settings = Object.keys(names.settings).map((title) => [title, wiki.getTiddlerText(title)]);
    expect(Object.fromEntries(settings)).toEqual(names.settings);
    expect(lacking(names.widgets, Object.keys($tw.rootWidget.widgetClasses))).toEqual([]);
    expect(lacking(names.filterOperators, Object.keys(wiki.getFilterOperators()))).toEqual([]);
    expect(lacking(names.macros, Object.keys($tw.macros))).toEqual([]);
    for (const { version } of builtPlugins()) expect($tw.utils.compareVersions(version, release)).toBe(1);
  });

  test("what was stored with it renders the same", () => {
    const stored = read("stored");
    const { wiki } = bootTiddlyWiki([...builtPlugins(), ...stored.map(({ fields }) => fields)]);
    const now = stored.map(({ fields }) => ({ fields, html: wiki.renderTiddler("text/html", fields.title) }));
    expect(now).toEqual(stored);
  });
});
