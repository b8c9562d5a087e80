// Copies TiddlyWiki's documentation into demo/generated/, as the wiki that the playground draws with.
import { writeFile } from "./files.mjs";
import { bootEdition, fieldsOf } from "./tiddlywiki.mjs";

const $tw = bootEdition("tw5.com");
const titles = $tw.wiki.filterTiddlers(`
  [all[tiddlers]!has[plugin-type]!prefix[$:/boot/]!prefix[$:/library/]!prefix[$:/temp/]] -[[$:/theme]] -[[$:/isEncrypted]]
  -[prefix[$:/config/WikiParserRules/]] -[all[tiddlers]tag[$:/tags/StartupAction]] -[all[tiddlers]tag[$:/tags/StartupAction/Browser]]
  $:/themes/tiddlywiki/vanilla $:/plugins/tiddlywiki/railroad`);
writeFile("demo/generated/documentation.json", JSON.stringify(titles.map((title) => fieldsOf($tw, title))));
