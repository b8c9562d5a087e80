// `npm run bench` prints tables. One or more of the names below run just those parts, as in `npm run bench -- wiki`.
import { cpus } from "node:os";
import { benchCompletion } from "./completion.js";
import { benchConvert } from "./convert.js";
import { benchGrowth } from "./growth.js";
import { benchLag, benchMemory, benchOpening } from "./lag.js";
import { benchLongTable } from "./long-table.js";
import { benchParsers } from "./parsers.js";
import { benchGrid, benchInPlace, benchLongBlocks, benchTitles, benchWiki } from "./wiki.js";

const wants = (part) => process.argv.length < 3 || process.argv.includes(part);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}. A ratio above 1 is in our favour.\n`);
console.log("| Measure | Ours | Against | Ratio |\n|---|---|---|---|");
if (wants("parsers")) benchParsers();
if (wants("growth")) benchGrowth();
if (wants("convert")) await benchConvert();
if (wants("in-place")) await benchInPlace();
if (wants("grid")) await benchGrid();
if (wants("long-table")) await benchLongTable();
if (wants("titles")) await benchTitles();
if (wants("long-blocks")) await benchLongBlocks();
if (wants("lag")) await benchLag();
if (wants("opening")) await benchOpening();
if (wants("memory")) await benchMemory();
if (wants("wiki")) await benchWiki();
if (wants("completion")) await benchCompletion();
