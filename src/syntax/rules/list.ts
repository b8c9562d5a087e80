// * item
// *#.class inner item
//
// A list goes on, across blank lines, while each marker starts with the same kind.

import { Mode, type Terminator } from "../frame.js";
import * as term from "../generated/terms.js";
import { COLON, GREATER, HASH, SEMICOLON, STAR } from "../../markup/chars.js";
import type { Rule, Scanner } from "../scanner.js";
import { lineEnd, startLine } from "./line.js";

/** Ends a list before the first line that is not one of its items. */
function listEnd(kind: number, sameKind = kind): Terminator {
  return {
    hash: kind,
    match(text, pos) {
      const next = text.at(text.skipSpace(pos));
      return next === kind || next === sameKind ? -1 : pos;
    },
    close: (scan, pos) => scan.pop(term.leave, pos),
  };
}

const definitionsEnd = listEnd(SEMICOLON, COLON);

const endByMarker = new Map([
  [STAR, listEnd(STAR)],
  [HASH, listEnd(HASH)],
  [GREATER, listEnd(GREATER)],
  [SEMICOLON, definitionsEnd],
  [COLON, definitionsEnd],
]);

export const list: Rule = (scan, pos) => {
  const terminator = endByMarker.get(scan.text.at(pos));
  if (!terminator) return false;
  scan.add(term.listStart, pos);
  startItem(scan, pos, scan.frame.part(Mode.ListItems, terminator));
  return true;
};

export function nextListItem(scan: Scanner, pos: number): void {
  const { text, frame } = scan;
  if (pos >= frame.region.end || frame.terminator.match(text, pos) >= 0) return frame.terminator.close(scan, pos, pos);
  const start = text.skipSpace(pos);
  scan.add(term.blank, start);
  startItem(scan, start);
}

function startItem(scan: Scanner, pos: number, listFrame = scan.frame): void {
  while (endByMarker.has(scan.text.at(pos))) pos++;
  scan.add(term.ListMark, pos);
  startLine(scan, pos, listFrame.soleInlinePart(lineEnd));
}
