// The `tiddlywiki` package, booted under Node.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { projectPath } from "./files.mjs";

const require = createRequire(import.meta.url);

export const rootOf = (name) => dirname(require.resolve(`${name}/package.json`));

export const packageRoot = rootOf("tiddlywiki");

/** `plugins` are names such as `tiddlywiki/katex`. `from` names the package, for another version. */
export function bootEdition(edition, { tiddlers = [], plugins = [], from = "tiddlywiki" } = {}) {
  // Said outright, because a test's DOM would pass for a browser.
  const prefix = require(`${from}/boot/bootprefix.js`).bootprefix({ browser: null });
  const $tw = require(from).TiddlyWiki(prefix);
  $tw.boot.argv = [...plugins.map((name) => `+plugins/${name}`), join(rootOf(from), "editions", edition)];
  $tw.preloadTiddlerArray(tiddlers);
  $tw.boot.boot();
  return $tw;
}

/** The plugin tiddlers in a built file: by default the editor and the markup plugin. */
export const builtPlugins = (file = "tiddlymirror.json") => JSON.parse(readFileSync(projectPath("dist", file), "utf8"));

/** The HTML of a single-file wiki. */
export function singleFileWiki(options) {
  return bootEdition("empty", options).wiki.renderTiddler("text/plain", "$:/core/save/all");
}
