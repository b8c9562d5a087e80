// Compiles grammar/wikitext.grammar into src/syntax/generated/.
import { readFileSync } from "node:fs";
import { buildParserFile } from "@lezer/generator";
import { projectPath, writeFile } from "./files.mjs";

const { parser, terms } = buildParserFile(readFileSync(projectPath("grammar/wikitext.grammar"), "utf8"), {
  fileName: "wikitext.grammar",
  typeScript: true,
  warn(message) {
    throw new Error(message);
  },
});

writeFile("src/syntax/generated/parser.ts", parser);
writeFile("src/syntax/generated/terms.ts", terms);
