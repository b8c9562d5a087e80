// The names that users of a built checkout can depend on.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { globSync } from "tinyglobby";
import { bootEdition } from "../../scripts/tiddlywiki.mjs";

const read = (root, path) => readFileSync(join(root, path), "utf8");

/** The plugin tiddlers that were built in the checkout at `root`. */
export const pluginsOf = (root) =>
  ["tiddlymirror", "tiddlymirror-vim"].flatMap((name) => JSON.parse(read(root, `dist/${name}.json`)));

/** What the package exports, and the nodes and warning codes that a program may meet. */
export async function libraryNames(root) {
  const entries = { tiddlymirror: "index", "tiddlymirror/preview": "preview", "tiddlymirror/engine": "engine" };
  const load = (file) => import(pathToFileURL(join(root, `dist/lib/${file}.js`)).href);
  const exports = {};
  for (const [entry, file] of Object.entries(entries)) exports[entry] = Object.keys(await load(file)).sort();

  const { parser, filterParser } = await load("index");
  const nodesOf = ({ nodeSet }) => nodeSet.types.flatMap(({ name }) => (/^[A-Z]/.test(name) ? name : [])).sort();
  const checks = globSync(["src/editor/**/warnings/*.ts", "src/syntax/roles.ts"], {
    cwd: root,
    ignore: "**/*.test.ts",
  });
  const codes = checks.flatMap((path) => read(root, path).match(/(?<=")[a-z]+(-[a-z]+)+(?=")/g) ?? []);
  return {
    exports,
    nodes: [...new Set(nodesOf(parser))],
    filterNodes: [...new Set(nodesOf(filterParser))],
    warningCodes: [...new Set(codes)].sort(),
  };
}

/** What the plugins add to a wiki. `settings` has each default, shortcuts among them. */
export function pluginNames(root) {
  const plugins = pluginsOf(root);
  const tiddlers = Object.assign({}, ...plugins.map(({ text }) => JSON.parse(text).tiddlers));
  const titles = Object.keys(tiddlers).sort();
  const isSetting = (title) => title.startsWith("$:/config/");
  const [$tw, stock] = [plugins, []].map((each) => bootEdition("empty", { tiddlers: each }));
  const added = (modulesOf) => Object.keys(modulesOf($tw)).filter((name) => !(name in modulesOf(stock)));
  return {
    plugins: plugins.map(({ title }) => title),
    tiddlers: titles.filter((title) => !isSetting(title)),
    settings: Object.fromEntries(titles.filter(isSetting).map((title) => [title, tiddlers[title].text])),
    phrases: Object.keys($tw.wiki.getTiddlerData("$:/language/tiddlymirror/Phrases")),
    widgets: added(({ rootWidget }) => rootWidget.widgetClasses),
    filterOperators: added(({ wiki }) => wiki.getFilterOperators()),
    macros: added(({ macros }) => macros),
  };
}
