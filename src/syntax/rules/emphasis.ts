// ''bold'' //italic// __underline__ ~~strikethrough~~ ^^superscript^^ ,,subscript,,
//
// """
// each line end here
// is a break
// """

import { Mode, terminatedBy } from "../frame.js";
import * as term from "../generated/terms.js";
import type { Rule } from "../scanner.js";

function between(mark: string, open: number, close: number = term.emphasisClose): Rule {
  const terminator = terminatedBy(mark, (scan, from, to) =>
    to < 0 ? scan.pop(term.MissingClose, from) : scan.pop(close, to),
  );
  return (scan, pos) => {
    if (!scan.text.has(pos, mark) || !scan.frame.canNest) return false;
    scan.add(open, pos + mark.length);
    scan.add(term.enterInline, pos + mark.length, scan.frame.nest(Mode.Inline, terminator));
    return true;
  };
}

export const bold = between("''", term.boldOpen);
export const italic = between("//", term.italicOpen);
export const underline = between("__", term.underlineOpen);
export const strikethrough = between("~~", term.strikethroughOpen);
export const superscript = between("^^", term.superscriptOpen);
export const subscript = between(",,", term.subscriptOpen);
export const hardBreaks = between('"""', term.hardBreaksOpen, term.hardBreaksClose);
