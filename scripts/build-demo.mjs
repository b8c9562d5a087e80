// Builds the demo, with TiddlyWiki's documentation, into site/.
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { projectPath, writeFile } from "./files.mjs";
import { bootEdition, packageRoot } from "./tiddlywiki.mjs";

const { wiki } = bootEdition("tw5.com");
const titles = wiki.filterTiddlers(`
  [all[tiddlers]!has[plugin-type]!prefix[$:/boot/]!prefix[$:/library/]!prefix[$:/temp/]] -[[$:/theme]] -[[$:/isEncrypted]]
  -[prefix[$:/config/WikiParserRules/]] -[all[tiddlers]tag[$:/tags/StartupAction]] -[all[tiddlers]tag[$:/tags/StartupAction/Browser]]
  $:/themes/tiddlywiki/vanilla $:/plugins/tiddlywiki/railroad`);
writeFile(
  "demo/generated/documentation.json",
  JSON.stringify(titles.map((title) => wiki.getTiddler(title).getFieldStrings())),
);

await build({ configFile: projectPath("demo/vite.config.ts"), logLevel: "warn" });
copyFileSync(join(packageRoot, "license"), projectPath("site/tiddlywiki-license.txt"));
