// !!.class Heading
//
// ·.class A paragraph of one line
//
// ---

import { Mode, closerOf } from "../frame.js";
import * as term from "../generated/terms.js";
import { BANG, HYPHEN } from "../../markup/chars.js";
import type { Rule, Scanner } from "../scanner.js";
import { lineEnd, startLine, untilLinesEnd } from "./line.js";

const marks = [
  term.headingMark1,
  term.headingMark2,
  term.headingMark3,
  term.headingMark4,
  term.headingMark5,
  term.headingMark6,
];

/** Reads up to six `!` and any classes, and enters the heading's line. The caller has seen the first `!`. */
export const heading: Rule = (scan, pos) => {
  let level = 1;
  while (level < marks.length && scan.text.at(pos + level) === BANG) level++;
  scan.add(marks[level - 1], pos + level);
  return addLine(scan, pos + level);
};

/** Reads `·` and any classes, and enters a paragraph that ends with its line. The caller has seen the dot. */
export const dotParagraph: Rule = (scan, pos) => {
  scan.add(term.DotMark, pos + 1);
  return addLine(scan, pos + 1);
};

function addLine(scan: Scanner, markEnd: number): true {
  const { frame } = scan;
  const host = { kind: "line", indent: frame.region.level } as const;
  const end = frame.rules.isExtended ? untilLinesEnd(frame, host, closerOf(frame)) : lineEnd;
  startLine(scan, markEnd, frame.part(Mode.Inline, end));
  return true;
}

/** Reads three or more hyphens. It declines if anything follows them on the line. */
export const horizontalRule: Rule = (scan, pos) => {
  const end = scan.text.skipRepeats(HYPHEN, pos);
  if (end - pos < 3 || !scan.text.isLineEnd(end)) return false;
  scan.add(term.rule, end);
  return true;
};
