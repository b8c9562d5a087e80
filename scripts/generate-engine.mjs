// Copies TiddlyWiki's boot code, its core plugin and our markup plugin into a module, for `tiddlymirror/engine`.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { writeFile } from "./files.mjs";
import { bootEdition, builtPlugins, fieldsOf, packageRoot } from "./tiddlywiki.mjs";

/** @param {string} path */
const read = (path) => readFileSync(join(packageRoot, path), "utf8");
const $tw = bootEdition("empty");

const parts = {
  version: $tw.version,
  sjcl: read("boot/sjcl.js"),
  bootprefix: read("boot/bootprefix.js"),
  boot: read("boot/boot.js"),
  plugins: JSON.stringify([fieldsOf($tw, "$:/core"), builtPlugins()[1]]),
};

const constants = Object.entries(parts).map(
  ([name, text]) => `export const ${name}: string = ${JSON.stringify(text)};`,
);
writeFile("src/wiki/generated/core.ts", [`/*! ${read("license")}*/`, "", ...constants, ""].join("\n"));
