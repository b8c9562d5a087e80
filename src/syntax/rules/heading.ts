// !!.class Heading
//
// ---

import { Mode } from "../frame.js";
import * as term from "../generated/terms.js";
import { BANG, HYPHEN } from "../../markup/chars.js";
import type { Rule } from "../scanner.js";
import { lineEnd, startLine } from "./line.js";

const marks = [
  term.headingMark1,
  term.headingMark2,
  term.headingMark3,
  term.headingMark4,
  term.headingMark5,
  term.headingMark6,
];

export const heading: Rule = (scan, pos) => {
  let level = 1;
  while (level < marks.length && scan.text.at(pos + level) === BANG) level++;
  scan.add(marks[level - 1], pos + level);
  startLine(scan, pos + level, scan.frame.part(Mode.Inline, lineEnd));
  return true;
};

export const horizontalRule: Rule = (scan, pos) => {
  const end = scan.text.skipRepeats(HYPHEN, pos);
  if (end - pos < 3 || !scan.text.isLineEnd(end)) return false;
  scan.add(term.rule, end);
  return true;
};
