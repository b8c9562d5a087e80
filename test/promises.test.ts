// What was written against a release, or stored with one, keeps working. Each release has a folder of fixtures,
// which record-release.mjs made from that release. They are never edited.
import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { projectPath } from "../scripts/files.mjs";
import { lazy } from "./support/lazy.js";
import { libraryNames, pluginNames, pluginsOf } from "./support/public-names.mjs";
import { bootTiddlyWiki } from "./support/tiddlywiki.js";

const RELEASES = projectPath("test/fixtures/releases");
const releases = readdirSync(RELEASES);
const plugins = pluginsOf(projectPath());
const inPlugins = lazy(() => pluginNames(projectPath()));

function expectKept(released, present) {
  expect(released.length).toBeGreaterThan(0);
  expect(released.filter((name) => !present.includes(name))).toEqual([]);
}

test("each release has its folder", () => {
  expect(releases).toEqual(expect.arrayContaining(["0.1.0", "0.2.0"]));
});

test("the programs that use each release's types and options compile", { tags: "slow" }, () => {
  const options = "--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target es2022".split(" ");
  const programs = releases.map((release) => `${RELEASES}/${release}/program.ts`);
  const tsc = [projectPath("node_modules/typescript/bin/tsc"), ...options, ...programs];
  expect(spawnSync(process.execPath, tsc, { encoding: "utf8" })).toMatchObject({ stdout: "", status: 0 });
});

describe.each(releases)("release %s", (release) => {
  const read = (name) => JSON.parse(readFileSync(`${RELEASES}/${release}/${name}.json`, "utf8"));
  const { exports, nodes, filterNodes, warningCodes, settings, ...inWiki } = read("names");

  test("the library has its exports, nodes and warning codes", { tags: "slow" }, async () => {
    const now = await libraryNames(projectPath());
    expect(Object.keys(now.exports)).toEqual(expect.arrayContaining(Object.keys(exports)));
    for (const [entry, names] of Object.entries(exports)) expectKept(names, now.exports[entry]);
    expectKept(nodes, now.nodes);
    expectKept(filterNodes, now.filterNodes);
    expectKept(warningCodes, now.warningCodes);
  });

  test.each(Object.keys(inWiki))("the plugins have its %s", (kind) => expectKept(inWiki[kind], inPlugins()[kind]));

  test("its settings and shortcuts have the same defaults", () => {
    expectKept(Object.keys(settings), Object.keys(inPlugins().settings));
    expect(inPlugins().settings).toMatchObject(settings);
  });

  test("TiddlyWiki takes the plugins as an upgrade, and renders the same from what was stored", () => {
    const stored = read("stored");
    expect(stored.filter(({ html }) => html).length).toBeGreaterThan(100);
    const { wiki, utils } = bootTiddlyWiki([...plugins, ...stored.map(({ fields }) => fields)]);
    expect(plugins.map(({ version }) => utils.compareVersions(version, release))).toEqual([1, 1, 1]);
    const now = stored.map(({ fields }) => ({ fields, html: wiki.renderTiddler("text/html", fields.title) }));
    expect(now).toEqual(stored);
  });
});
