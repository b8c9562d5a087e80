// The parts that headings, list items and quotes share:
//
//   !.class.class text up to the end of the line

import type { Frame, Terminator } from "../frame.js";
import * as term from "../generated/terms.js";
import { hashText } from "../hash.js";
import { DOT } from "../../markup/chars.js";
import { pattern } from "../reading/pattern.js";
import type { Scanner } from "../scanner.js";

const CLASS_END = pattern(/[\s.]/);
const LINE_HASH = hashText("\n");

/** Plans each `.class` at `pos`, and returns their end. */
export function addClasses(scan: Scanner, pos: number): number {
  while (scan.text.at(pos) === DOT) {
    const end = scan.text.seek(CLASS_END, pos + 1);
    if (end === pos + 1) break;
    scan.add(term.ClassName, (pos = end));
  }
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

export const lineEnd = untilLineEnd();

/** Plans the classes and white space after a mark, and enters the line's text. */
export function startLine(scan: Scanner, markEnd: number, frame: Frame): void {
  scan.add(term.lineStart, scan.text.skipLineSpace(addClasses(scan, markEnd)), frame);
}
