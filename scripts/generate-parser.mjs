// Compiles the grammars into src/syntax/generated/.
import { readFileSync } from "node:fs";
import { buildParserFile } from "@lezer/generator";
import { projectPath, writeFile } from "./files.mjs";

/** @param {string} fileName */
function compile(fileName) {
  return buildParserFile(readFileSync(projectPath("grammar", fileName), "utf8"), {
    fileName,
    typeScript: true,
    warn(message) {
      throw new Error(message);
    },
  });
}

const wikitext = compile("wikitext.grammar");
writeFile("src/syntax/generated/parser.ts", wikitext.parser);
writeFile("src/syntax/generated/terms.ts", wikitext.terms);
writeFile("src/syntax/generated/filter.ts", compile("filter.grammar").parser);
