// Chooses the construct at the start of a block. Where none fits, a paragraph begins.

import { Mode, closerOf, leave, type Terminator } from "../frame.js";
import * as term from "../generated/terms.js";
import * as char from "../../markup/chars.js";
import { markerEnd } from "../../markup/lists.js";
import type { Scanner } from "../scanner.js";
import { codeBlock, typedBlock } from "./code.js";
import { comment } from "./comment.js";
import { conditional } from "./conditional.js";
import { blockElement } from "./element.js";
import { blockFilteredTransclusion } from "./filtered-transclusion.js";
import { customBlock } from "./custom.js";
import { dotParagraph, heading, horizontalRule } from "./heading.js";
import { indent } from "./indented.js";
import { list } from "./list.js";
import { blockMacroCall } from "./macro-call.js";
import { quoteBlock } from "./quote.js";
import { styleBlock } from "./style.js";
import { isTableRow, table } from "./table.js";
import { blockTransclusion } from "./transclusion.js";

/** Plans what comes next among blocks: white space, the frame's closer, or a block. */
export function nextBlock(scan: Scanner, pos: number): void {
  const { text, frame } = scan;
  if (pos >= frame.region.end) return frame.terminator.close(scan, pos, -1);

  const start = text.skipSpace(pos);
  if (start > pos) return scan.add(term.blank, start);

  if (frame.mode === Mode.FirstBlock) {
    // This block is there even where the frame's terminator matches.
    scan.frame = frame.amend(Mode.Following);
  } else {
    const closerEnd = frame.terminator.match(text, pos);
    if (closerEnd >= 0) return frame.terminator.close(scan, pos, closerEnd);
  }
  addBlock(scan, pos);
}

/** Plans a block in `Mode.Following`, unless the terminator matches before the white space that leads to it. */
export function followingBlock(scan: Scanner, pos: number): void {
  const { text, frame } = scan;
  if (frame.terminator.match(text, pos) >= 0) return frame.terminator.close(scan, pos, pos);
  const start = text.skipSpace(pos);
  if (start >= frame.region.end) return frame.terminator.close(scan, pos, -1);
  scan.addIfAny(term.blank, start);
  addBlock(scan, start);
}

function addBlock(scan: Scanner, pos: number): void {
  const { frame } = scan;
  const { rules, region } = frame;
  if (rules.isExtended) scan.looksBack(pos);
  if (indent(scan, pos, region.level) || startBlock(scan, pos)) return;
  const enclosing = closerOf(frame);
  const line = rules.isExtended ? { host: { kind: "paragraph", indent: region.level } as const, enclosing } : undefined;
  scan.add(term.paragraphStart, pos, frame.soleInlinePart(paragraphEnd(enclosing, line)));
}

/** Plans the construct that starts a block at `pos`. Returns false if there is none, and so a paragraph begins. */
function startBlock(scan: Scanner, pos: number): boolean {
  const { on } = scan.frame.rules;
  if (on.custom && customBlock(scan, pos)) return true;
  switch (scan.text.at(pos)) {
    case char.MIDDLE_DOT:
      return on.dotparagraph && dotParagraph(scan, pos);
    case char.BANG:
      return on.heading && scan.attempt(heading, pos);
    case char.PIPE:
      return on.table && scan.attempt(table, pos);
    case char.HYPHEN:
      return list(scan, pos) || (on.horizrule && scan.attempt(horizontalRule, pos));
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
      return list(scan, pos);
  }
}

/** A paragraph ends before an empty line, or before the terminator of the blocks around it. */
function paragraphEnd(outer: Terminator, line: Terminator["line"]): Terminator {
  return {
    hash: outer.hash,
    match(text, pos) {
      const nextLine = text.afterNewline(pos);
      return nextLine >= 0 && text.afterNewline(nextLine) >= 0 ? pos : outer.match(text, pos);
    },
    close: leave,
    line,
  };
}

/** Whether a block other than a paragraph starts at `pos`, whatever its indentation. */
export function startsBlock(scan: Scanner, pos: number): boolean {
  const { text, frame } = scan;
  if (markerEnd(text, frame.rules, pos) > pos) return true;
  return (frame.rules.on.table && isTableRow(text, pos)) || scan.probe(startBlock, pos);
}
