import { parser } from "../../src/syntax/parser.js";
import { corpus } from "./tiddlywiki.js";

/** Whether a page leaves the next one to start a block of its own. */
function standsAlone(page) {
  const joined = `text\n\n${page}\n\n! End`;
  return parser.parse(joined).topNode.lastChild.from === joined.length - "! End".length;
}

let pages;

/** Pages of TiddlyWiki's documentation, joined to at least `size` characters. */
export function documentation(size, keep = () => true) {
  pages ??= corpus()
    .filter(({ path, text }) => path.startsWith("editions/tw5.com/") && !text.startsWith("\\"))
    .map(({ text }) => text.trim())
    .filter(standsAlone);
  const chosen = pages.filter(keep);
  let text = "";
  for (let i = 0; text.length < size; i++) text += `${chosen[i % chosen.length]}\n\n`;
  return text;
}

export function repeatTo(size, unit) {
  return unit.repeat(Math.ceil(size / unit.length));
}

/** Repeated, each makes an awkward text: one huge line, paragraph, list or table, or thousands of unclosed openers. */
export const AWKWARD_UNITS = [
  ...["word ", "a ''b''\n", "* a\n", "* a\n\tb\n", "\ta\n", "\t", "|a|b|\n", "|a"],
  ...["´ a\n", "/° a°/ ", "/° ", "''a\n\n", "`a\n\n", "`"],
  ...["<!-- ", "{{{ ", "{{a ", "<<a ", "<a ", "[[a ", "[img[", "[ext[", "(((a ", "<%if ", "</a>"],
];

/** Not for TiddlyWiki: it overflows its stack on the first, and searches the rest of the text at each of the others. */
export const EDITOR_ONLY_UNITS = ["<b>", "<<<\n", "\\define a()\n"];
