// Compiles grammar/wikitext.grammar into src/syntax/generated/.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { buildParserFile } from "@lezer/generator";

const grammar = new URL("../grammar/wikitext.grammar", import.meta.url);
const output = new URL("../src/syntax/generated/", import.meta.url);

const { parser, terms } = buildParserFile(readFileSync(grammar, "utf8"), {
  fileName: "wikitext.grammar",
  typeScript: true,
  warn(message) {
    throw new Error(message);
  },
});

mkdirSync(output, { recursive: true });
writeFileSync(new URL("parser.ts", output), parser);
writeFileSync(new URL("terms.ts", output), terms);
