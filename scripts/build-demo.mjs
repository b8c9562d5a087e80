// Builds the demo, with TiddlyWiki's documentation and a ready wiki, into site/.
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { projectPath, writeFile } from "./files.mjs";
import { bootEdition, builtPlugins, fieldsOf, packageRoot, singleFileWiki } from "./tiddlywiki.mjs";

const $tw = bootEdition("tw5.com");
const titles = $tw.wiki.filterTiddlers(`
  [all[tiddlers]!has[plugin-type]!prefix[$:/boot/]!prefix[$:/library/]!prefix[$:/temp/]] -[[$:/theme]] -[[$:/isEncrypted]]
  -[prefix[$:/config/WikiParserRules/]] -[all[tiddlers]tag[$:/tags/StartupAction]] -[all[tiddlers]tag[$:/tags/StartupAction/Browser]]
  $:/themes/tiddlywiki/vanilla $:/plugins/tiddlywiki/railroad`);
writeFile("demo/generated/documentation.json", JSON.stringify(titles.map((title) => fieldsOf($tw, title))));

await build({ configFile: projectPath("demo/vite.config.ts"), logLevel: "warn" });
copyFileSync(join(packageRoot, "license"), projectPath("site/tiddlywiki-license.txt"));
for (const file of ["tiddlymirror.json", "tiddlymirror-vim.json"])
  copyFileSync(projectPath("dist", file), projectPath("site", file));

const tiddlers = [
  ...builtPlugins(),
  { title: "$:/SiteTitle", text: "tiddlymirror" },
  { title: "$:/SiteSubtitle", text: "an empty wiki with the plugins installed" },
  { title: "$:/DefaultTiddlers", text: "[[Try it]]" },
  { title: "$:/themes/tiddlywiki/vanilla/options/sidebarlayout", text: "fluid-fixed" },
  { title: "Try it", text: readFileSync(projectPath("demo/wiki-welcome.txt"), "utf8") },
];
writeFile("site/wiki.html", singleFileWiki({ tiddlers }));
