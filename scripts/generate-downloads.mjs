// Writes the files that the playground links to: the built plugins, a ready wiki and TiddlyWiki's licence.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { projectPath, writeFile } from "./files.mjs";
import { builtPlugins, packageRoot, singleFileWiki } from "./tiddlywiki.mjs";

/** The `publicDir` of demo/vite.config.ts. */
const FOLDER = "demo/generated/public";

writeFile(`${FOLDER}/tiddlywiki-license.txt`, readFileSync(join(packageRoot, "license"), "utf8"));
for (const file of ["tiddlymirror.json", "tiddlymirror-vim.json"])
  writeFile(`${FOLDER}/${file}`, readFileSync(projectPath("dist", file), "utf8"));

const tiddlers = [
  ...builtPlugins(),
  { title: "$:/SiteTitle", text: "tiddlymirror" },
  { title: "$:/SiteSubtitle", text: "an empty wiki with the plugins installed" },
  { title: "$:/DefaultTiddlers", text: "[[Try it]]" },
  { title: "$:/themes/tiddlywiki/vanilla/options/sidebarlayout", text: "fluid-fixed" },
  { title: "Try it", text: readFileSync(projectPath("demo/wiki-welcome.txt"), "utf8") },
  // TiddlyWiki's plugin comes without the notice.
  { title: "$:/licenses/KaTeX", type: "text/plain", text: readFileSync(projectPath("demo/katex-license.txt"), "utf8") },
];
writeFile(`${FOLDER}/wiki.html`, singleFileWiki({ tiddlers, plugins: ["tiddlywiki/katex"] }));
