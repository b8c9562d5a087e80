// Chooses the construct at the start of a block. Where none fits, a paragraph begins.

import type { Terminator } from "../frame.js";
import * as term from "../generated/terms.js";
import * as char from "../../markup/chars.js";
import type { Scanner } from "../scanner.js";
import { codeBlock, typedBlock } from "./code.js";
import { comment } from "./comment.js";
import { conditional } from "./conditional.js";
import { blockElement } from "./element.js";
import { blockFilteredTransclusion } from "./filtered-transclusion.js";
import { heading, horizontalRule } from "./heading.js";
import { list } from "./list.js";
import { blockMacroCall } from "./macro-call.js";
import { quoteBlock } from "./quote.js";
import { styleBlock } from "./style.js";
import { table } from "./table.js";
import { blockTransclusion } from "./transclusion.js";

export function nextBlock(scan: Scanner, pos: number): void {
  const { text, frame } = scan;
  if (pos >= frame.region.end) return frame.terminator.close(scan, pos, -1);

  const start = text.skipSpace(pos);
  if (start > pos) return scan.add(term.blank, start);

  const closerEnd = frame.terminator.match(text, pos);
  if (closerEnd >= 0) return frame.terminator.close(scan, pos, closerEnd);

  if (!startBlock(scan, pos)) scan.add(term.paragraphStart, pos, frame.soleInlinePart(paragraphEnd(frame.terminator)));
}

function startBlock(scan: Scanner, pos: number): boolean {
  const { on } = scan.frame.rules;
  switch (scan.text.at(pos)) {
    case char.STAR:
    case char.HASH:
    case char.SEMICOLON:
    case char.COLON:
    case char.GREATER:
      return on.list && scan.attempt(list, pos);
    case char.BANG:
      return on.heading && scan.attempt(heading, pos);
    case char.PIPE:
      return on.table && scan.attempt(table, pos);
    case char.HYPHEN:
      return on.horizrule && scan.attempt(horizontalRule, pos);
    case char.BACKTICK:
      return on.codeblock && scan.attempt(codeBlock, pos);
    case char.DOLLAR:
      return on.typedblock && scan.attempt(typedBlock, pos);
    case char.AT:
      return on.styleblock && scan.attempt(styleBlock, pos);
    case char.OPEN_BRACE:
      return (
        (on.transcludeblock && scan.attempt(blockTransclusion, pos)) ||
        (on.filteredtranscludeblock && scan.attempt(blockFilteredTransclusion, pos))
      );
    case char.LESS:
      // `<<<` could start a macro call too. In TiddlyWiki the quote wins.
      return (
        (on.quoteblock && scan.attempt(quoteBlock, pos)) ||
        (on.macrocallblock && scan.attempt(blockMacroCall, pos)) ||
        (on.html && scan.attempt(blockElement, pos)) ||
        (on.conditional && scan.attempt(conditional, pos)) ||
        (on.commentblock && scan.attempt(comment, pos))
      );
    default:
      return false;
  }
}

/** A paragraph ends before an empty line, or before the terminator of the blocks around it. */
function paragraphEnd(outer: Terminator): Terminator {
  return {
    hash: outer.hash,
    match(text, pos) {
      const nextLine = text.afterNewline(pos);
      return nextLine >= 0 && text.afterNewline(nextLine) >= 0 ? pos : outer.match(text, pos);
    },
    close: leaveParagraph,
  };
}

function leaveParagraph(scan: Scanner, pos: number): void {
  scan.pop(term.leave, pos);
}
