// The real TiddlyWiki, booted under Node, and the wikitext that ships with it.
import { globSync } from "tinyglobby";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const require = createRequire(import.meta.url);

export const WIKITEXT = "text/vnd.tiddlywiki";
export const packageRoot = dirname(require.resolve("tiddlywiki/package.json"));

export function bootTiddlyWiki(tiddlers = [], plugins = []) {
  const $tw = require("tiddlywiki").TiddlyWiki();
  $tw.boot.argv = [...plugins.map((name) => `+plugins/${name}`), join(packageRoot, "editions/empty")];
  $tw.preloadTiddlerArray(tiddlers);
  $tw.boot.boot();
  return $tw;
}

export const wikiLinksOn = { title: "$:/config/WikiParserRules/Inline/wikilink", text: "enable" };

/** The body of every wikitext `.tid` file in the package, exactly as stored. */
export function corpus() {
  return globSync("**/*.tid", { cwd: packageRoot, ignore: "node_modules/**" })
    .sort()
    .flatMap((path) => {
      const file = readFileSync(join(packageRoot, path), "utf8");
      const blankLine = /\r?\n\r?\n/.exec(file);
      if (!blankLine) return [];
      const type = /^type:(.*)/m.exec(file.slice(0, blankLine.index))?.[1].trim() || WIKITEXT;
      return type === WIKITEXT ? [{ path, text: file.slice(blankLine.index + blankLine[0].length) }] : [];
    });
}
