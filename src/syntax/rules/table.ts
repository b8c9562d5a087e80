// |class names|k
// |Caption|c
// |!Header |^top |h
// |a cell | centred |
// |>|two columns|
// |~|<|

import { Mode, closeWith, leave, type Terminator } from "../frame.js";
import * as term from "../generated/terms.js";
import { hashText } from "../../markup/hash.js";
import { BANG, CARET, COMMA, EOF, GREATER, LESS, PIPE, SPACE, TILDE, charClass } from "../../markup/chars.js";
import type { Reader } from "../reading/reader.js";
import type { Rule, Scanner } from "../scanner.js";

const isRowType = charClass(/[fhck]/);

/** The end of the `|` and type letter at `pos` if they end a line, or -1. */
function matchRowEnd(text: Reader, pos: number): number {
  if (text.at(pos) !== PIPE) return -1;
  const end = isRowType(text.at(pos + 1)) ? pos + 2 : pos + 1;
  return text.isLineEnd(end) ? end : -1;
}

/** The position of the `|` that ends the row at `pos`, or -1 if no row starts there. */
function findLastPipe(text: Reader, pos: number): number {
  return text.at(pos) === PIPE && text.isLineStart(pos) ? lastPipeOnLine(text, pos) : -1;
}

function lastPipeOnLine(text: Reader, pos: number): number {
  for (let pipe = text.lineEnd(pos) - 1; pipe > pos; pipe--) if (matchRowEnd(text, pipe) >= 0) return pipe;
  return -1;
}

/** Whether a row would start at `pos` if that began a line. */
export const isTableRow = (text: Reader, pos: number): boolean =>
  text.at(pos) === PIPE && lastPipeOnLine(text, pos) >= 0;

const tableEnd: Terminator = { hash: hashText("table"), match: () => -1, close: leave };
const rowEnd: Terminator = { hash: hashText("row"), match: matchRowEnd, close: closeWith(term.rowEnd) };
/** The terminator of a cell's text. It leaves the `|` to be read as the start of the next cell. */
export const cellEnd: Terminator = {
  hash: PIPE,
  match: (text, pos) => (text.at(pos) === PIPE ? pos : -1),
  close: leave,
};

/** Starts a table and its first row. It declines if the line at `pos` is no row. */
export const table: Rule = (scan, pos) => {
  const lastPipe = findLastPipe(scan.text, pos);
  if (lastPipe < 0) return false;
  scan.add(term.tableStart, pos);
  scan.frame = scan.frame.part(Mode.TableRows, tableEnd, undefined, scan.frame.rules.without("softbreak"));
  startRow(scan, pos, lastPipe);
  return true;
};

/** Starts the row on the next line, or ends the table if that line is no row. */
export function nextTableRow(scan: Scanner, pos: number): void {
  const start = pos < scan.frame.region.end ? scan.text.afterNewline(pos) : -1;
  const lastPipe = start < 0 ? -1 : findLastPipe(scan.text, start);
  if (lastPipe < 0) return tableEnd.close(scan, pos, pos);
  scan.add(term.blank, start);
  startRow(scan, start, lastPipe);
}

function startRow(scan: Scanner, pos: number, lastPipe: number): void {
  const { text, frame } = scan;
  const end = matchRowEnd(text, lastPipe);
  switch (text.slice(lastPipe + 1, end)) {
    case "k":
      scan.add(term.TableMark, pos + 1);
      scan.addIfAny(term.ClassName, lastPipe);
      return scan.add(term.rowEnd, end);
    case "c":
      // Unlike a cell, a caption with markup left open does run on in TiddlyWiki.
      scan.add(term.TableMark, pos + 1);
      return scan.add(term.enterInline, pos + 1, frame.part(Mode.Inline, rowEnd));
    default: {
      const { limit, margin, level } = frame.region;
      const region = { end, limit, sealed: true, margin, level };
      scan.add(term.rowStart, pos, frame.part(Mode.TableCells, rowEnd, region));
    }
  }
}

/** Plans the `|` at `pos` and the start of the cell after it, or closes the row at its last `|`. */
export function nextTableCell(scan: Scanner, pos: number): void {
  const { text, frame } = scan;
  if (pos >= frame.region.end) return rowEnd.close(scan, pos, -1);
  if (matchRowEnd(text, pos) === frame.region.end) return rowEnd.close(scan, pos, frame.region.end);

  const start = pos + 1;
  scan.add(term.TableMark, start);
  if (isSpan(text, start)) return scan.add(term.CellSpan, start + 1);

  const aligned = isVerticalAlignment(text, start) ? start + 1 : start;
  let content = text.skipRepeats(SPACE, aligned);
  const isHeader = text.at(content) === BANG;
  scan.add(isHeader ? term.headerStart : term.cellStart, start);
  scan.addIfAny(term.CellAlignment, aligned);
  if (isHeader) {
    scan.addIfAny(term.blank, content);
    scan.add(term.HeaderMark, ++content);
  }
  scan.add(term.lineStart, content, frame.part(Mode.Inline, cellEnd));
}

function isSpan(text: Reader, pos: number): boolean {
  const mark = text.at(pos);
  // In the first column there is no cell for `<` to join.
  const joinsLeft = mark === LESS && !text.isLineStart(pos - 1);
  return (mark === TILDE || mark === GREATER || joinsLeft) && text.at(pos + 1) === PIPE;
}

/** `^` and `,` align a cell, unless exactly two open a superscript or subscript. */
function isVerticalAlignment(text: Reader, pos: number): boolean {
  const mark = text.at(pos);
  if (mark !== CARET && mark !== COMMA) return false;
  const next = text.at(pos + 1);
  return next === mark ? text.at(pos + 2) === mark : next !== EOF;
}
