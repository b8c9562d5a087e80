// @@color:red;.class
// blocks
// @@
//
// @@color:red;.class inline text@@

import { Mode, closeWith, terminatedBy, type Terminator } from "../frame.js";
import * as term from "../generated/terms.js";
import { hashText } from "../../markup/hash.js";
import { COLON, DOT, EOF, SEMICOLON } from "../../markup/chars.js";
import { pattern } from "../reading/pattern.js";
import type { Reader } from "../reading/reader.js";
import type { Rule, Scanner } from "../scanner.js";
import { containerEnd, enterStyle, type Style } from "./running-text.js";

const PROPERTY_END = pattern(/[\s.:]/);
const VALUE_END = pattern(/[\r\n;]/);
const SPACE = pattern(/\s/);

const closeStyle = closeWith(term.styleClose);

const inlineEnd = terminatedBy("@@", closeStyle);
const inlineStyle: Style = { mark: "@@", open: term.styleOpen, enter: term.lineStart, end: inlineEnd };

const blockEnd: Terminator = {
  hash: hashText("\n@@"),
  match: (text, pos) => (text.has(pos, "@@") && text.isLineStart(pos) ? pos + 2 : -1),
  close: closeStyle,
};

function skipDeclarations(text: Reader, pos: number): number {
  for (;;) {
    const colon = text.seek(PROPERTY_END, pos);
    if (colon === pos || text.at(colon) !== COLON) return pos;
    const semicolon = text.seek(VALUE_END, colon + 1);
    if (semicolon === colon + 1 || text.at(semicolon) !== SEMICOLON) return pos;
    pos = semicolon + 1;
  }
}

/** Skips `.a.b`, which here runs to the next white space whatever it holds. */
export function skipClassList(text: Reader, pos: number): number {
  if (text.at(pos) !== DOT) return pos;
  const end = text.seek(SPACE, pos);
  return end > pos + 1 ? end : pos;
}

/** Plans one opening line of a style block, and returns the start of the next line or -1. */
function addStyleLine(scan: Scanner, pos: number): number {
  const { text } = scan;
  if (!text.has(pos, "@@")) return -1;
  const declarationsEnd = skipDeclarations(text, pos + 2);
  const classesEnd = skipClassList(text, declarationsEnd);
  const nextLine = text.afterNewline(classesEnd);
  if (nextLine < 0) return -1;
  scan.add(term.styleLineMark, pos + 2);
  scan.addIfAny(term.StyleDeclarations, declarationsEnd);
  scan.addIfAny(term.ClassName, classesEnd);
  scan.add(term.blank, nextLine);
  return nextLine;
}

/** Reads one or more `@@` lines of styles and classes, and enters the blocks that they apply to. */
export const styleBlock: Rule = (scan, pos) => {
  if (!scan.frame.canNest) return false;
  scan.add(term.styleBlockStart, pos);
  let content = pos;
  for (let next; (next = addStyleLine(scan, content)) >= 0;) content = next;
  if (content === pos) return false;
  scan.add(term.enterBlocks, content, scan.frame.nest(Mode.Blocks, blockEnd));
  return true;
};

/** Reads `@@` with its styles and classes in running text, and enters the text that they apply to. */
export const styledText: Rule = (scan, pos) => {
  const { text, frame } = scan;
  if (!text.has(pos, "@@") || !frame.canNest) return false;
  const declarationsEnd = skipDeclarations(text, pos + 2);
  const classesEnd = skipClassList(text, declarationsEnd);
  // Classes count only with white space after them.
  const hasClasses = classesEnd > declarationsEnd && text.at(classesEnd) !== EOF;
  let content = hasClasses ? text.skipSpace(classesEnd) : declarationsEnd;
  const spills = frame.rules.on.contain && containerEnd(scan, pos + 2, (at) => at >= content) < content;

  scan.add(term.styleOpen, pos + 2);
  if (spills) {
    content = pos + 2;
  } else {
    scan.addIfAny(term.StyleDeclarations, declarationsEnd);
    if (hasClasses) scan.add(term.ClassName, classesEnd);
  }
  enterStyle(scan, content, inlineStyle);
  return true;
};
