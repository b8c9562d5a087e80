// The `tiddlywiki` package, booted under Node.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const require = createRequire(import.meta.url);

export const packageRoot = dirname(require.resolve("tiddlywiki/package.json"));

/** `plugins` are names such as `tiddlywiki/katex`. */
export function bootEdition(edition, { tiddlers = [], plugins = [] } = {}) {
  // Said outright, because a test's DOM would pass for a browser.
  const prefix = require("tiddlywiki/boot/bootprefix.js").bootprefix({ browser: null });
  const $tw = require("tiddlywiki").TiddlyWiki(prefix);
  $tw.boot.argv = [...plugins.map((name) => `+plugins/${name}`), join(packageRoot, "editions", edition)];
  $tw.preloadTiddlerArray(tiddlers);
  $tw.boot.boot();
  return $tw;
}
