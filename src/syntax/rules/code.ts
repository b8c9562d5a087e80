// ```language          $$$image/svg+xml > text/html          `code` ``code with ` in it``
// code                 text of that type
// ```                  $$$
//
// Each runs to the end of the text if it is not closed.

import { startOfIndentation } from "../../markup/lines.js";
import * as term from "../generated/terms.js";
import { BACKTICK, GREATER, RETURN, SPACE } from "../../markup/chars.js";
import { literal, pattern, type Pattern } from "../reading/pattern.js";
import type { Rule, Scanner } from "../scanner.js";
import { containerEnd, containerOf } from "./running-text.js";
import { cellEnd } from "./table.js";

const FENCE_WIDTH = 3;
const LANGUAGE_END = pattern(/[^\w-]/);
const TYPE_END = pattern(/[ >\r\n]/);
const RENDER_TYPE_END = pattern(/[ \r\n]/);
const CODE_FENCE = literal("```");
const TYPED_FENCE = literal("$$$");
const TWO_DOLLARS = literal("$$");
const ONE_BACKTICK = literal("`");
const TWO_BACKTICKS = literal("``");

/** Reads a block of code between fences of three backticks, with its language. */
export const codeBlock: Rule = (scan, pos) => {
  if (!scan.text.has(pos, "```")) return false;
  const languageEnd = scan.text.seek(LANGUAGE_END, pos + FENCE_WIDTH);
  scan.add(term.fenceOpen, pos + FENCE_WIDTH);
  scan.addIfAny(term.CodeInfo, languageEnd);
  return addFencedText(scan, languageEnd, CODE_FENCE, scan.frame.rules.on.emptyfence);
};

/** Reads a block between `$$$` fences, with its type and the type to render it as. */
export const typedBlock: Rule = (scan, pos) => {
  const { text } = scan;
  if (!text.has(pos, "$$$")) return false;
  let end = text.seek(TYPE_END, pos + FENCE_WIDTH);
  scan.add(term.typedOpen, pos + FENCE_WIDTH);
  scan.addIfAny(term.CodeInfo, end);

  const arrow = text.skipRepeats(SPACE, end);
  if (text.at(arrow) === GREATER) {
    const renderType = text.skipRepeats(SPACE, arrow + 1);
    end = text.seek(RENDER_TYPE_END, renderType);
    if (end === renderType) return false;
    scan.addIfAny(term.blank, arrow);
    scan.add(term.Separator, arrow + 1);
    scan.addIfAny(term.blank, renderType);
    scan.add(term.RenderType, end);
  }
  return addFencedText(scan, end, TYPED_FENCE);
};

/**
 * The closing fence needs a line end of its own before it, so a block holds at least one line.
 * With `mayBeEmpty`, the start of any line will do.
 */
function addFencedText(scan: Scanner, headEnd: number, fence: Pattern, mayBeEmpty = false): boolean {
  const { text } = scan;
  const start = text.afterNewline(headEnd);
  if (start < 0) return false;
  scan.add(term.blank, start);

  /** Where the code ends if the fence at `pos` closes it, or -1. */
  const codeEndBefore = (pos: number): number => {
    if (!text.isLineStart(pos) || !text.isLineEnd(pos + FENCE_WIDTH)) return -1;
    const lineFeed = startOfIndentation(text, pos) - 1;
    if (lineFeed >= start) return text.at(lineFeed - 1) === RETURN ? lineFeed - 1 : lineFeed;
    return !mayBeEmpty ? -1 : lineFeed < 0 ? pos : start;
  };
  let close = text.find(fence, start);
  while (close >= 0 && codeEndBefore(close) < 0) close = text.find(fence, close + 1);
  if (close < 0) {
    scan.addIfAny(term.CodeText, text.limit);
    scan.add(term.MissingClose, text.limit);
  } else {
    scan.addIfAny(term.CodeText, codeEndBefore(close));
    scan.add(term.blank, close);
    scan.add(term.fenceClose, close + FENCE_WIDTH);
  }
  return true;
}

/** Reads code between single or double backticks. The caller has seen the first backtick. */
export const inlineCode: Rule = (scan, pos) => {
  const { text } = scan;
  const mark = text.at(pos + 1) === BACKTICK ? TWO_BACKTICKS : ONE_BACKTICK;
  const end = scan.frame.rules.on.contain ? containedCodeEnd(scan, pos, mark) : text.seek(mark, pos + mark.width);
  scan.add(term.codeOpen, pos + mark.width);
  scan.addIfAny(term.CodeText, end);
  if (end < scan.frame.region.end && text.at(end) === BACKTICK && text.findWithin(mark, end, text.limit) === end)
    scan.add(term.codeClose, end + mark.width);
  else scan.add(term.MissingClose, end);
  return true;
};

/** Reads `$$…$$`, as the KaTeX plugin does. It declines at `$$$`. */
export const maths: Rule = (scan, pos) => {
  const { text } = scan;
  if (!text.has(pos, "$$") || text.has(pos, "$$$")) return false;
  const end = text.seek(TWO_DOLLARS, pos + 2);
  scan.add(term.mathsOpen, pos + 2);
  scan.addIfAny(term.CodeText, end);
  if (end < scan.frame.region.end) scan.add(term.codeClose, end + 2);
  else scan.add(term.MissingClose, end);
  return true;
};

/** The closer, or the end of the container if that comes first. Code that closes within its row may hold `|`. */
function containedCodeEnd(scan: Scanner, pos: number, mark: Pattern): number {
  const { text, frame } = scan;
  const start = pos + mark.width;
  const closerIn = (from: number, to: number): number => text.findWithin(mark, from, to);
  if (containerOf(frame.terminator) === cellEnd && closerIn(start, frame.region.end) >= 0)
    return closerIn(start, frame.region.end);
  const isCloser = (at: number): boolean => text.at(at) === BACKTICK && text.at(at + mark.width - 1) === BACKTICK;
  return containerEnd(scan, start, isCloser);
}
