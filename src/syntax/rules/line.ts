// The parts that headings, list items and quotes share:
//
//   !.class.class text up to the end of the line

import { leave, never, type Frame, type Terminator } from "../frame.js";
import * as term from "../generated/terms.js";
import { hashText, mix } from "../../markup/hash.js";
import type { Host } from "../../markup/line-breaks.js";
import { classEnd } from "../../markup/lists.js";
import type { Scanner } from "../scanner.js";

const LINE_HASH = hashText("\n");

/** Plans each `.class` at `pos`, and returns their end. */
export function addClasses(scan: Scanner, pos: number, forList = false): number {
  for (let end; (end = classEnd(scan.text, pos, forList)) > pos;) scan.add(term.ClassName, (pos = end));
  return pos;
}

/** Ends inline text before the next LF or CRLF. `then` plans what follows it. */
export function untilLineEnd(then?: (scan: Scanner, pos: number) => void): Terminator {
  return {
    hash: LINE_HASH,
    match: (text, pos) => text.afterNewline(pos),
    close(scan, pos) {
      scan.pop(term.leave, pos);
      then?.(scan, pos);
    },
  };
}

/** The terminator of text that ends with its line. It leaves the line end itself unread. */
export const lineEnd = untilLineEnd();

/** Plans the classes and white space after a mark, and enters the line's text. */
export function startLine(scan: Scanner, markEnd: number, frame: Frame, forList = false): void {
  scan.add(term.lineStart, scan.text.skipLineSpace(addClasses(scan, markEnd, forList)), frame);
}

/** Ends a text that the extended rules may carry over several lines. `around` is the frame that holds it. */
export function untilLinesEnd(around: Frame, host: Host, enclosing: Terminator, close = leave): Terminator {
  return { hash: mix(mix(LINE_HASH, around.hash), host.indent), match: never.match, close, line: { host, enclosing } };
}
