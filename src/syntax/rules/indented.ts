// The blocks that indentation puts in an item or an indent.
//
// * An item
//
//     Its second paragraph
//     |and |a table |

import { readMarker } from "../../markup/custom/marker.js";
import { mix } from "../../markup/hash.js";
import { endOfRun, indentationBefore } from "../../markup/lines.js";
import { endsIndent, isInItem, startsIndent } from "../../markup/lists.js";
import { Mode, leave, never, type IndentedBody, type Terminator } from "../frame.js";
import * as term from "../generated/terms.js";
import type { Scanner } from "../scanner.js";
import { startsBlock } from "./blocks.js";
import { withEndStrings } from "./custom.js";
import { untilLinesEnd } from "./line.js";
import { list } from "./list.js";

/** Ends the frame after its one block. */
const afterOneBlock = ({ endStrings }: Terminator): Terminator => ({
  ...never,
  match: (_, pos) => pos,
  paragraphs: withEndStrings(never, endStrings),
});

function holds({ text, frame }: Scanner, { host, enclosing }: IndentedBody, pos: number): boolean {
  if (pos >= frame.region.end || enclosing.match(text, pos) >= 0) return false;
  return host.kind !== "item" || isInItem(text, frame.rules, host, pos);
}

function enter(scan: Scanner, pos: number, body: IndentedBody): void {
  const hash = mix(mix(body.enclosing.hash, body.host.indent), body.host.isTerm ? 0 : body.host.kind.length);
  scan.add(term.enterIndented, pos, scan.frame.nest(Mode.Indented, { hash, match: never.match, close: leave, body }));
}

/** Plans the start of an item's further blocks, if it has any after `pos`. */
export function addItemBlocks(scan: Scanner, pos: number, body: IndentedBody): void {
  const { text, frame } = scan;
  if (frame.rules.on.listblocks && frame.canNest && holds(scan, body, text.skipSpace(pos))) enter(scan, pos, body);
}

/** Opens an indent if the line at `pos` has more tabs than `level`. */
export function indent(scan: Scanner, pos: number, level: number): boolean {
  if (!startsIndent(scan.text, scan.frame.rules, level, pos) || !scan.frame.canNest) return false;
  const enclosing: Terminator = {
    hash: mix(level, 1),
    match: (text, at) => (endsIndent(text, level + 1, at) ? at : -1),
    close: leave,
  };
  scan.add(term.IndentMark, pos);
  enter(scan, pos, { host: { kind: "paragraph", indent: level + 1 }, enclosing });
  return true;
}

/** Plans the next block of an item or an indent, or leaves the frame where the indented lines end. */
export function nextIndented(scan: Scanner, pos: number): void {
  const { text, frame } = scan;
  const { body } = frame.terminator;
  const start = text.skipSpace(pos);
  scan.looksBack(pos);
  if (!body || !holds(scan, body, start)) return leave(scan, pos, pos);
  if (start > pos) return scan.add(term.blank, start);

  const { host, enclosing } = body;
  const isItem = host.kind === "item";
  const indentation = indentationBefore(text, pos);
  if (indentation) {
    if (!isItem && indent(scan, pos, host.indent)) return;
    const isRedefined = readMarker(text, frame.rules, pos, true) !== null;
    if (!isRedefined && list(scan, pos, isItem ? host.indent : -1)) return;
    if (startsBlock(scan, pos)) return dedent(scan, pos, body, indentation.column);
  }
  scan.add(term.paragraphStart, pos, frame.soleInlinePart(untilLinesEnd(frame, host, enclosing)));
}

function dedent(scan: Scanner, pos: number, body: IndentedBody, column: number): void {
  const { text, frame } = scan;
  const { kind, indent } = body.host;
  // A paragraph may have run over lines that are not indented, and so past the end that is known.
  if (body.end === undefined || body.end <= pos) {
    body.end = endOfRun(text, pos, (line) => (kind === "item" ? line.column > indent : line.tabs >= indent));
  }
  // The block depends on where the run ends, even if an earlier one found that out.
  text.at(text.skipSpace(body.end));
  const { end } = body;
  const margin = Math.max(column, frame.region.margin);
  const region = { end, limit: end, sealed: true, margin, level: kind === "item" ? 0 : indent };
  scan.add(term.enterDedented, pos, frame.part(Mode.FirstBlock, afterOneBlock(body.enclosing), region));
}
