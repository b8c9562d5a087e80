// The `tiddlywiki` package, booted under Node.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { projectPath } from "./files.mjs";

/** @typedef {Record<string, string>} Fields */
/** @typedef {{ getFieldStrings(): Fields }} Tiddler */

/**
 * @typedef {object} Wiki
 * @property {(title: string) => Tiddler | undefined} getTiddler
 * @property {(filter: string) => string[]} filterTiddlers
 * @property {(type: string, title: string) => string} renderTiddler
 */

/**
 * @typedef {object} TiddlyWiki The parts of `$tw` that the scripts use.
 * @property {string} version
 * @property {Wiki} wiki
 * @property {new (fields: object) => Tiddler} Tiddler
 * @property {(path: string) => object} loadPluginFolder
 * @property {(path: string) => { tiddlers: Fields[] }} loadTiddlersFromFile
 */

/**
 * @typedef {object} BootOptions
 * @property {Fields[]} [tiddlers] Tiddlers to add before booting, which may be plugins.
 * @property {string[]} [plugins] Names such as `tiddlywiki/katex`.
 * @property {string} [from] The package to boot, for another version.
 */

const require = createRequire(import.meta.url);

/**
 * The folder of an installed package.
 * @param {string} name
 */
export const rootOf = (name) => dirname(require.resolve(`${name}/package.json`));

/** The folder of the `tiddlywiki` package, which has its core, editions and plugins. */
export const packageRoot = rootOf("tiddlywiki");

/**
 * Boots a new TiddlyWiki on one of the package's editions, such as `empty` or `tw5.com`.
 * @param {string} edition
 * @param {BootOptions} options
 * @returns {TiddlyWiki}
 */
export function bootEdition(edition, { tiddlers = [], plugins = [], from = "tiddlywiki" } = {}) {
  // Said outright, because a test's DOM would pass for a browser.
  const prefix = require(`${from}/boot/bootprefix.js`).bootprefix({ browser: null });
  const $tw = require(from).TiddlyWiki(prefix);
  $tw.boot.argv = [...plugins.map((name) => `+plugins/${name}`), join(rootOf(from), "editions", edition)];
  $tw.preloadTiddlerArray(tiddlers);
  $tw.boot.boot();
  return $tw;
}

/**
 * The fields of a tiddler, as strings. Throws if the wiki lacks it.
 * @param {TiddlyWiki} $tw
 * @param {string} title
 */
export function fieldsOf({ wiki }, title) {
  const tiddler = wiki.getTiddler(title);
  if (!tiddler) throw new Error(`The wiki has no tiddler ${title}.`);
  return tiddler.getFieldStrings();
}

/**
 * The plugin tiddlers in a built file: by default the editor and the markup plugin.
 * @returns {Fields[]}
 */
export const builtPlugins = (file = "tiddlymirror.json") => JSON.parse(readFileSync(projectPath("dist", file), "utf8"));

/**
 * The HTML of a single-file wiki: the empty edition, with what `options` adds.
 * @param {BootOptions} [options]
 */
export function singleFileWiki(options) {
  return bootEdition("empty", options).wiki.renderTiddler("text/plain", "$:/core/save/all");
}
