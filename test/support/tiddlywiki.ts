// The real TiddlyWiki, booted under Node, and the wikitext that ships with it.
import { globSync } from "tinyglobby";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { bootEdition, packageRoot } from "../../scripts/tiddlywiki.mjs";
import { WIKITEXT } from "../../src/wiki/types.js";

export { WIKITEXT };

export const bootTiddlyWiki = (tiddlers = [], plugins = []) => bootEdition("empty", { tiddlers, plugins });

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
