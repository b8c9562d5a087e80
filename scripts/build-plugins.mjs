// Builds dist/plugins/ for Node wikis, and dist/tiddlymirror.json and dist/tiddlymirror-vim.json to drop on any wiki.
import { cpSync, readFileSync, rmSync } from "node:fs";
import { bundle, bundleExtension, licenceNotices } from "./bundle.mjs";
import { projectPath, writeFile } from "./files.mjs";
import { bootEdition } from "./tiddlywiki.mjs";

/** @typedef {{ file: string, type: string, entry: string }} Module A bundle's name, `module-type` and source. */

const plugins = {
  editor: [
    { file: "widgets.js", type: "widget", entry: "src/wiki/editor-plugin/widgets/index.ts" },
    { file: "startup.js", type: "startup", entry: "src/wiki/editor-plugin/startup.ts" },
    { file: "codemirror.js", type: "library", entry: "src/wiki/editor-plugin/index.ts" },
  ],
  markup: [{ file: "markup.js", type: "library", entry: "src/wiki/markup-plugin/index.ts" }],
  vim: [{ file: "vim.js", type: "tiddlymirror-extension", entry: "src/wiki/vim-plugin/index.ts" }],
};

/** The plugins in each file. */
const downloads = { "tiddlymirror.json": ["editor", "markup"], "tiddlymirror-vim.json": ["vim"] };

/** The markup plugin's typed modules, which share the state in markup.js. Each name ends in its `module-type`. */
const markupParts = {
  wikirule: "markup.rule",
  startup: "markup.startup",
  macro: "markup.shareMacro",
  filteroperator: "{ markuprules: markup.markuprules }",
  indexer: "{ TiddlymirrorIndexer: markup.DefinitionIndex }",
  relinktext: "markup.relinkText",
  "transclude.widget-subclass": "markup.transclusionSubclass",
  "view.widget-subclass": "markup.viewSubclass",
};

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(projectPath(path), "utf8"));

const $tw = bootEdition("empty");

/** @type {{ tiddlers: object[], phrases: string[], PHRASES: string, asWikitext(phrase: string): string }} */
const shadows = new Function("exports", `${(await bundle("src/wiki/editor-plugin/shadows.ts")).code}\nreturn exports;`)(
  {},
);

/** All the English that the plugins show, so that a translator has the list. */
const phrases = new Set(shadows.phrases);

/**
 * Notes each text that these files pass to CodeMirror's `phrase`.
 * @param {string[]} files
 */
function notePhrasesIn(files) {
  // Of the merge package we use only its comparison.
  for (const file of files.filter((file) => !file.includes("@codemirror/merge"))) {
    const calls = readFileSync(file, "utf8").matchAll(/\bphrase\(\s*(?:\w+, )?("(?:[^"\\]|\\.)*")/g);
    for (const [, literal] of calls) phrases.add(JSON.parse(literal));
  }
}

/**
 * Has each of a built plugin's language tiddlers look its text up among the phrases.
 * @param {string} folder
 */
function translateThroughPhrases(folder) {
  const path = projectPath(folder, "language.multids");
  const tiddlers = $tw.loadTiddlersFromFile(path).tiddlers.map(({ title, text: phrase }) => {
    phrases.add(phrase);
    return { title, phrase, text: shadows.asWikitext(phrase) };
  });
  rmSync(path);
  writeFile(`${folder}/language.json`, JSON.stringify(tiddlers, null, 1));
}

/**
 * @param {string} name
 * @param {Module[]} modules
 */
async function buildFolder(name, modules) {
  const folder = `dist/plugins/${name}`;
  const prefix = `$:/plugins/tiddlymirror/${name}`;
  const sources = [];
  /** @type {(file: string, type: string, code: string) => void} */
  const writeModule = (file, type, code) => {
    const fields = `title: ${prefix}/${file}\ntype: application/javascript\nmodule-type: ${type}`;
    writeFile(`${folder}/${file}`, `/*\\\n${fields}\n\nLicences: ${prefix}/license\n\\*/\n${code}`);
  };
  cpSync(projectPath(`src/wiki/${name}-plugin/tiddlers`), projectPath(folder), { recursive: true });
  const info = { ...readJson(`${folder}/plugin.info`), version: readJson("package.json").version };
  writeFile(`${folder}/plugin.info`, JSON.stringify(info, null, 2));

  for (const { file, type, entry } of modules) {
    const { code, files } = await (type === "tiddlymirror-extension" ? bundleExtension : bundle)(entry);
    // Under Node a module runs in a sandbox, where each use of a global is slow.
    const locals = name === "markup" ? "const { Map, Math, Number, Object, RegExp, String } = globalThis;\n" : "";
    writeModule(file, type, `${locals}{${code}\n}`);
    sources.push(...files);
  }
  writeFile(`${folder}/license.tid`, `title: ${prefix}/license\ntype: text/plain\n\n${licenceNotices(sources)}`);
  if (name === "markup") {
    for (const [file, part] of Object.entries(markupParts)) {
      const type = file.replace(/.*\./, "");
      writeModule(`${file}.js`, type, `const markup = require("./markup.js");\nObject.assign(exports, ${part});\n`);
    }
  }
  notePhrasesIn(sources);
  translateThroughPhrases(folder);
}

rmSync(projectPath("dist/plugins"), { recursive: true, force: true });
for (const [name, modules] of Object.entries(plugins)) await buildFolder(name, modules);

const dictionary = JSON.stringify(Object.fromEntries([...phrases].sort().map((text) => [text, text])), null, 1);
const generated = [...shadows.tiddlers, { title: shadows.PHRASES, type: "application/json", text: dictionary }];
writeFile("dist/plugins/editor/generated.json", JSON.stringify(generated, null, 1));

for (const [file, names] of Object.entries(downloads)) {
  const packed = names.map((name) => new $tw.Tiddler($tw.loadPluginFolder(projectPath("dist/plugins", name))));
  writeFile(`dist/${file}`, JSON.stringify(packed.map((tiddler) => tiddler.getFieldStrings())));
}
