// &copy; &#169;   -- and ---

import * as term from "../generated/terms.js";
import { HASH, HYPHEN, SEMICOLON, charClass } from "../../markup/chars.js";
import type { Rule } from "../scanner.js";

const isNameChar = charClass(/[a-zA-Z0-9]/);
const SHORTEST_NAME = 2;
const LONGEST_NAME = 8;

/** Reads an HTML entity by its shape alone: the name need not be one that exists. */
export const entity: Rule = (scan, pos) => {
  const { text } = scan;
  const name = text.at(pos + 1) === HASH ? pos + 2 : pos + 1;
  let end = name;
  while (end - name < LONGEST_NAME && isNameChar(text.at(end))) end++;
  if (end - name < SHORTEST_NAME || text.at(end) !== SEMICOLON) return false;
  scan.add(term.Entity, end + 1);
  return true;
};

/** In a longer run of hyphens, only the last three make a dash. */
export const dash: Rule = (scan, pos) => {
  if (!scan.text.has(pos, "--") || scan.text.has(pos, "----")) return false;
  scan.add(term.Dash, scan.text.at(pos + 2) === HYPHEN ? pos + 3 : pos + 2);
  return true;
};
