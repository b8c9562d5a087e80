// <!-- comment -->

import * as term from "../generated/terms.js";
import { literal } from "../reading/pattern.js";
import type { Rule } from "../scanner.js";

const OPEN = "<!--";
const CLOSE = literal("-->");

/** Reads an HTML comment. It declines if no `-->` follows, which leaves the opener as text. */
export const comment: Rule = (scan, pos) => {
  const close = scan.text.has(pos, OPEN) ? scan.text.find(CLOSE, pos + OPEN.length) : -1;
  if (close < 0) return false;
  scan.add(term.comment, close + CLOSE.width);
  return true;
};
