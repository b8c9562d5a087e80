// * item
// *#.class inner item
//
// A list goes on, across blank lines, while each marker starts with the same kind.

import { mix } from "../../markup/hash.js";
import { isRowOf, itemHost, listKind, markerColumn, markerEnd, type ListShape } from "../../markup/lists.js";
import { Mode, closerOf, leave, never, type Frame, type Terminator } from "../frame.js";
import * as term from "../generated/terms.js";
import type { Scanner } from "../scanner.js";
import { closeInnerMarkers, isOuterEnd } from "./custom.js";
import { addItemBlocks } from "./indented.js";
import { lineEnd, startLine, untilLinesEnd } from "./line.js";

/** `parentColumn` is given for a list that indentation opens inside an item. */
export function list(scan: Scanner, pos: number, parentColumn = -1): boolean {
  const { text, frame } = scan;
  const { rules } = frame;
  if (markerEnd(text, rules, pos) === pos) return false;

  const column = rules.isExtended ? markerColumn(text, pos) : 0;
  const shape: ListShape = { kind: listKind(text.at(pos)), column, parentColumn };
  const enclosing = rules.isExtended ? listEnd(closerOf(frame)) : never;
  const hash = mix(mix(mix(enclosing.hash, shape.kind), column), parentColumn);
  const terminator: Terminator = { hash, match: never.match, close: leave, list: { shape, enclosing } };
  scan.add(term.listStart, pos);
  startItem(scan, pos, frame.part(Mode.ListItems, terminator, frame.region, rules.without("indent")));
  return true;
}

/** What closes the blocks around a list ends the list, and so does the end string of any marker around those. */
function listEnd(closer: Terminator): Terminator {
  if (!closer.endStrings) return closer;
  return { ...closer, match: (text, pos) => (isOuterEnd(text, closer, pos) ? pos : closer.match(text, pos)) };
}

/** Plans the next item of the open list, or leaves the list if the next line is not one of its rows. */
export function nextListItem(scan: Scanner, pos: number): void {
  const { text, frame } = scan;
  const { list } = frame.terminator;
  const start = text.skipSpace(pos);
  const goesOn = list && start < frame.region.end && isRowOf(text, frame.rules, list.shape, start);
  if (!goesOn || list.enclosing.match(text, start) >= 0) {
    leave(scan, pos, pos);
    if (list && isOuterEnd(text, list.enclosing, start)) closeInnerMarkers(scan, pos, start);
    return;
  }
  scan.add(term.blank, start);
  startItem(scan, start, frame);
}

function startItem(scan: Scanner, pos: number, listFrame: Frame): void {
  const end = markerEnd(scan.text, listFrame.rules, pos);
  scan.add(term.ListMark, end);
  startLine(scan, end, itemFrame(scan, pos, listFrame), listFrame.rules.on.listclass);
}

function itemFrame({ text }: Scanner, pos: number, listFrame: Frame): Frame {
  const { list } = listFrame.terminator;
  if (!list || !listFrame.rules.isExtended) return listFrame.soleInlinePart(lineEnd);
  const host = itemHost(text, pos);
  const terminator = untilLinesEnd(listFrame, host, list.enclosing, (scan, end) => {
    leave(scan, end, end);
    addItemBlocks(scan, end, { host, enclosing: list.enclosing });
  });
  return host.indent === list.shape.column
    ? listFrame.soleInlinePart(terminator)
    : listFrame.part(Mode.Inline, terminator);
}
