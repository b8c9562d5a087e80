import { ContextTracker, ExternalTokenizer } from "@lezer/lr";
import { Mode, type Frame } from "./frame.js";
import { followingBlock, nextBlock } from "./rules/blocks.js";
import { nextIndented } from "./rules/indented.js";
import { nextInline } from "./rules/inline.js";
import { nextListItem } from "./rules/list.js";
import { nextPragma } from "./rules/pragmas.js";
import { nextTableCell, nextTableRow } from "./rules/table.js";
import type { Scanner } from "./scanner.js";

function decide(scan: Scanner, pos: number): void {
  switch (scan.frame.mode) {
    case Mode.Inline:
      return nextInline(scan, pos);
    case Mode.Blocks:
    case Mode.FirstBlock:
      return nextBlock(scan, pos);
    case Mode.Indented:
      return nextIndented(scan, pos);
    case Mode.Following:
      return followingBlock(scan, pos);
    case Mode.ListItems:
      return nextListItem(scan, pos);
    case Mode.TableRows:
      return nextTableRow(scan, pos);
    case Mode.TableCells:
      return nextTableCell(scan, pos);
    case Mode.Pragmas:
    case Mode.PragmasThenInline:
      return nextPragma(scan, pos);
    case Mode.Done:
      return;
  }
}

/** Plans more tokens if none is left. Returns whether there is one. */
export function planAhead(frame: Frame, pos: number): boolean {
  const { scanner } = frame;
  if (!scanner.hasToken) scanner.plan(frame, pos, decide);
  return scanner.hasToken;
}

/** The wikitext grammar's only tokenizer. It hands Lezer the next token that the rules have planned. */
export const tokenizer = new ExternalTokenizer(
  (input, stack) => {
    const frame = stack.context as Frame;
    if (planAhead(frame, stack.pos)) input.acceptTokenTo(frame.scanner.nextTerm, frame.scanner.nextEnd);
  },
  { contextual: true },
);

/** A tracker for one parse, whose frames all lead back to its scanner. */
export function trackFrames(root: Frame): ContextTracker<Frame> {
  return new ContextTracker({ start: root, shift, reuse, hash });
}

const shift = (frame: Frame): Frame => frame.scanner.take();

const hash = (frame: Frame): number => frame.hash;

function reuse(frame: Frame): Frame {
  frame.scanner.discardPlan();
  return frame;
}

/** The grammar needs a tracker to name. Each parse replaces it: see `trackFrames`. */
export const frames = new ContextTracker<null>({ start: null });
