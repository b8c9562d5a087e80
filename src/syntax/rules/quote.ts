// <<<.class Citation
// blocks
// <<< Citation

import { Mode, type Terminator } from "../frame.js";
import * as term from "../generated/terms.js";
import { hashText, mix } from "../../markup/hash.js";
import { LESS } from "../../markup/chars.js";
import { isAtLineEnd } from "../../markup/lines.js";
import type { Rule, Scanner } from "../scanner.js";
import { addClasses, untilLineEnd } from "./line.js";

const QUOTE_HASH = hashText("<<<");

/**
 * Reads three or more `<` with classes and a citation, and enters the quote's blocks. It declines at the nesting
 * limit.
 */
export const quoteBlock: Rule = (scan, pos) => {
  const markEnd = scan.text.skipRepeats(LESS, pos);
  const width = markEnd - pos;
  if (width < 3 || !scan.frame.canNest) return false;
  scan.add(term.quoteOpen, markEnd);
  addCitation(scan, addClasses(scan, markEnd), (_, lineEnd) =>
    scan.add(term.enterBlocks, lineEnd, scan.frame.nest(Mode.Blocks, quoteEnd(width))),
  );
  return true;
};

/** A quote closes at a mark of its own width. */
function quoteEnd(width: number): Terminator {
  return {
    hash: mix(QUOTE_HASH, width),
    match(text, pos) {
      if (!text.isLineStart(pos)) return -1;
      const mark = text.skipSpace(pos);
      return text.skipRepeats(LESS, mark) === mark + width ? mark + width : -1;
    },
    close(scan, from, to) {
      if (to < 0) return scan.pop(term.MissingClose, from);
      scan.pop(term.quoteClose, to);
      addCitation(scan, to, (_, lineEnd) => scan.add(term.leave, lineEnd));
    },
  };
}

function addCitation(scan: Scanner, pos: number, then: (scan: Scanner, lineEnd: number) => void): void {
  const start = scan.text.skipLineSpace(pos);
  scan.addIfAny(term.blank, start);
  if (isAtLineEnd(scan.text, start)) then(scan, start);
  else scan.add(term.lineStart, start, scan.frame.nest(Mode.Inline, untilLineEnd(then)));
}
