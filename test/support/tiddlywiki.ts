// The real TiddlyWiki, booted under Node, and the wikitext that ships with it.
import { globSync } from "tinyglobby";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { bootEdition, builtPlugins, packageRoot } from "../../scripts/tiddlywiki.mjs";
import { WIKITEXT } from "../../src/wiki/core/types.js";
import { lazy } from "./lazy.js";

export { WIKITEXT };

export const bootTiddlyWiki = (tiddlers = [], plugins = []) => bootEdition("empty", { tiddlers, plugins });

/** With the markup plugin alone. */
export const bootWithMarkup = (tiddlers = [], plugins = []) =>
  bootTiddlyWiki([builtPlugins()[1], ...tiddlers], plugins);

/** Parses a text as the body of a tiddler whose `markup` field is given. */
export function parseWithMarkup($tw, text, markup) {
  if (!markup) return $tw.wiki.parseText(WIKITEXT, text);
  // As a draft, its definitions do not make the wiki forget all that it has parsed.
  $tw.wiki.addTiddler({ title: "Sample", "draft.of": "Sample", text, markup });
  const parser = $tw.wiki.parseTiddler("Sample");
  $tw.wiki.deleteTiddler("Sample");
  return parser;
}

/** A text's HTML. Outside any tiddler, core throws where a text calls itself without end, and that is its result. */
export function htmlOf({ wiki, utils }, text) {
  try {
    return wiki.renderText("text/html", WIKITEXT, text);
  } catch (error) {
    if (error instanceof utils.TranscludeRecursionError) return "endless recursion";
    throw error;
  }
}

export const wikiLinksOn = { title: "$:/config/WikiParserRules/Inline/wikilink", text: "enable" };

/** The body of every wikitext `.tid` file in the package, exactly as stored. */
export const corpus = lazy(() =>
  globSync("**/*.tid", { cwd: packageRoot, ignore: "node_modules/**" })
    .sort()
    .flatMap((path) => {
      const file = readFileSync(join(packageRoot, path), "utf8");
      const blankLine = /\r?\n\r?\n/.exec(file);
      if (!blankLine) return [];
      const type = /^type:(.*)/m.exec(file.slice(0, blankLine.index))?.[1].trim() || WIKITEXT;
      return type === WIKITEXT ? [{ path, text: file.slice(blankLine.index + blankLine[0].length) }] : [];
    }),
);
