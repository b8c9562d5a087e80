// ''bold'' //italic// __underline__ ~~strikethrough~~ ^^superscript^^ ,,subscript,,
//
// """
// each line end here
// is a break
// """

import { Mode, closeWith, terminatedBy } from "../frame.js";
import * as term from "../generated/terms.js";
import type { Rule, Scanner } from "../scanner.js";
import { enterStyle } from "./running-text.js";

function opens(scan: Scanner, pos: number, mark: string, open: number): boolean {
  if (!scan.text.has(pos, mark) || !scan.frame.canNest) return false;
  scan.add(open, pos + mark.length);
  return true;
}

function between(mark: string, open: number): Rule {
  const style = { mark, open, enter: term.enterInline, end: terminatedBy(mark, closeWith(term.emphasisClose)) };
  return (scan, pos) => {
    if (!opens(scan, pos, mark, open)) return false;
    enterStyle(scan, pos + mark.length, style);
    return true;
  };
}

/** Opens `''bold''` text. */
export const bold = between("''", term.boldOpen);
/** Opens `//italic//` text. */
export const italic = between("//", term.italicOpen);
/** Opens `__underlined__` text. */
export const underline = between("__", term.underlineOpen);
/** Opens `~~struck~~` text. */
export const strikethrough = between("~~", term.strikethroughOpen);
/** Opens `^^raised^^` text. */
export const superscript = between("^^", term.superscriptOpen);
/** Opens `,,lowered,,` text. */
export const subscript = between(",,", term.subscriptOpen);

const HARD_BREAKS = '"""';
const hardBreaksEnd = terminatedBy(HARD_BREAKS, closeWith(term.hardBreaksClose));

/** Opens text between `"""` marks, in which every line end is a break. */
export const hardBreaks: Rule = (scan, pos) => {
  const { frame } = scan;
  if (!opens(scan, pos, HARD_BREAKS, term.hardBreaksOpen)) return false;
  const inner = frame.nest(Mode.Inline, hardBreaksEnd, frame.region, frame.rules.without("softbreak"));
  scan.add(term.enterInline, pos + HARD_BREAKS.length, inner);
  return true;
};
