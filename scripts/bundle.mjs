// Bundles one entry point as a TiddlyWiki module.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { projectPath } from "./files.mjs";

/**
 * Bundles `entry` as CommonJS. Resolves to the code, and the files that went into it.
 * @param {string} entry
 * @param {RegExp[]} external The packages to leave to `require`.
 */
export async function bundle(entry, external = []) {
  const result = await build({
    configFile: false,
    logLevel: "warn",
    resolve: { alias: { entities: projectPath("src/wiki/editor-plugin/entities.ts") } },
    build: {
      write: false,
      target: "es2022",
      lib: { entry: projectPath(entry), formats: ["cjs"] },
      rolldownOptions: { external },
    },
  });
  if (!Array.isArray(result)) throw new Error(`Vite gave no list of bundles for ${entry}.`);
  const [{ code, modules }] = result[0].output;
  return { code, files: Object.keys(modules).filter((id) => !id.startsWith("\0") && modules[id].renderedLength > 0) };
}

/**
 * Like `bundle`, for a module of type `tiddlymirror-extension`. Its imports of CodeMirror and of src/index.ts are
 * served from what the editor passes to `extension`, so the code is evaluated at the first call of that.
 * @param {string} entry
 */
export async function bundleExtension(entry) {
  const { code, files } = await bundle(entry, [/^@codemirror\//, /^\.\.\/\.\.\/index\.js$/]);
  const wrapped = `function evaluate(exports, require) {${code}
return exports;
}
let evaluated;
exports.extension = (context) => {
  evaluated ??= evaluate({}, (name) => context.codemirror[name.replace("@codemirror/", "")] ?? context.tiddlymirror);
  return evaluated.extension(context);
};`;
  return { code: wrapped, files };
}

/**
 * Our licence, and those of the packages that `files` come from. Packages with the same terms share them, below their
 * own copyright lines.
 * @param {string[]} files
 */
export function licenceNotices(files) {
  const found = files.map((file) => /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)).filter((match) => !!match);
  const folders = new Map([["tiddlymirror", projectPath()]]);
  for (const [folder, name] of found) folders.set(name, folder);
  /** @type {Map<string, { terms: string, heads: string[] }>} */
  const byWording = new Map();
  for (const [name, folder] of folders) {
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${name} is bundled, but has no licence file.`);
    const text = readFileSync(join(folder, licence), "utf8").trim();
    const start = Math.max(0, text.indexOf("Permission is hereby granted"));
    const terms = text.slice(start);
    const wording = terms.replace(/\s+/g, " ");
    const heads = [...(byWording.get(wording)?.heads ?? []), `== ${name} ==\n\n${text.slice(0, start)}`];
    byWording.set(wording, { terms, heads });
  }
  return [...byWording.values()]
    .map(({ terms, heads }) => `${heads.join("")}${heads.length > 1 ? "== For each of those ==\n\n" : ""}${terms}\n`)
    .join("\n");
}
