// `npm run bench` prints a table. `npm run bench -- parsers` or `wiki` runs one half.
import { cpus } from "node:os";
import { benchParsers } from "./parsers.js";
import { benchWiki } from "./wiki.js";

const wants = (half) => process.argv.length < 3 || process.argv.includes(half);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}. A ratio above 1 is in our favour.\n`);
console.log("| Measure | Ours | Against | Ratio |\n|---|---|---|---|");
if (wants("parsers")) benchParsers();
if (wants("wiki")) await benchWiki();
