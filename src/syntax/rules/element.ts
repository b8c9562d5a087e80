// <div class="a">inline text</div>   <$widget/>   <br>
//
// An empty line after the opening tag makes the content blocks.

import { VERBATIM_ELEMENTS } from "../../markup/line-breaks.js";
import { Mode, terminatedBy, type Terminator } from "../frame.js";
import * as term from "../generated/terms.js";
import { DOLLAR, EOF, GREATER, SLASH, charClass, isTagSpace } from "../../markup/chars.js";
import { literal, pattern } from "../reading/pattern.js";
import type { Reader } from "../reading/reader.js";
import type { Rule, Scanner } from "../scanner.js";
import { addAttribute } from "./attributes.js";
import { DeadEnds } from "./dead-ends.js";

const isNameStart = charClass(/[a-zA-Z$.]/);
const NAME_END = pattern(/[^a-zA-Z0-9$.-]/);
const TAG_END = literal(">");
const NOT_BLANK = pattern(/[\S\r\n]/);

const voidElements = new Set(
  "area base br col command embed hr img input keygen link meta param source track wbr".split(" "),
);

const failedTags = new DeadEnds();

/** Reads the opening tag of an element or a widget in running text, and enters its content if it has any. */
export const inlineElement: Rule = (scan, pos) => element(scan, pos, false);

/** A tag starts a block only when an empty line follows it. */
export const blockElement: Rule = (scan, pos) => element(scan, pos, true);

/** Whether the rest of this line is empty, and then the next line or the rest of the text. */
function isBeforeEmptyLine(text: Reader, pos: number): boolean {
  const nextLine = text.afterNewline(text.seek(NOT_BLANK, pos));
  return nextLine >= 0 && (text.at(nextLine) === EOF || text.afterNewline(text.seek(NOT_BLANK, nextLine)) >= 0);
}

/** Enters the content after an opening tag, as blocks or as inline text. */
export function enterContent(scan: Scanner, pos: number, terminator: Terminator, tagName = ""): void {
  const { frame } = scan;
  let rules = frame.rules.without("indent");
  if (tagName) rules = VERBATIM_ELEMENTS.has(tagName) ? rules.without("softbreak") : rules.inside(tagName);
  const isBlocks = isBeforeEmptyLine(scan.text, pos);
  const inner = frame.nest(isBlocks ? Mode.Blocks : Mode.Inline, terminator, frame.region, rules);
  scan.add(isBlocks ? term.enterBlocks : term.enterInline, pos, inner);
}

function element(scan: Scanner, pos: number, asBlock: boolean): boolean {
  const { text } = scan;
  if (!isNameStart(text.at(pos + 1))) return false;
  const nameEnd = text.seek(NAME_END, pos + 1);
  const afterName = text.at(nameEnd);
  if (afterName !== GREATER && afterName !== SLASH && !isTagSpace(afterName)) return false;
  if (text.lacks(TAG_END, nameEnd)) return false;

  const start = scan.mark();
  const nameTerm = text.at(pos + 1) === DOLLAR ? term.WidgetName : term.TagName;
  scan.add(term.elementStart, pos);
  scan.add(term.tagOpen, pos + 1);
  scan.add(nameTerm, nameEnd);
  const tail = addAttributes(scan, nameEnd);
  if (tail < 0) return false;
  const selfClosing = text.at(tail) === SLASH;
  const end = selfClosing ? tail + 2 : tail + 1;
  scan.add(selfClosing ? term.selfClosingEnd : term.tagEnd, end);
  if (asBlock && !isBeforeEmptyLine(text, end)) return false;

  const name = text.slice(pos + 1, nameEnd);
  if (selfClosing || voidElements.has(name)) scan.retag(start, term.emptyElementStart);
  else if (scan.frame.canNest) enterContent(scan, end, closingTag(name, nameTerm), name);
  else return false;
  return true;
}

/** Plans a tag's attributes, and returns the position of its `>` or `/>`, or -1. */
function addAttributes(scan: Scanner, pos: number): number {
  const visited: number[] = [];
  for (let next = pos; next >= 0; next = addAttribute(scan, next)) {
    next = scan.addGap(next);
    if (scan.text.at(next) === GREATER || scan.text.has(next, "/>")) return next;
    if (failedTags.has(scan, next)) break;
    visited.push(next);
  }
  failedTags.add(scan, visited);
  return -1;
}

function closingTag(name: string, nameTerm: number): Terminator {
  return terminatedBy(`</${name}>`, (scan, from, to) => {
    scan.pop(term.leave, from);
    if (to < 0) return scan.add(term.MissingClose, from);
    scan.add(term.closeTagOpen, from + 2);
    scan.add(nameTerm, to - 1);
    scan.add(term.tagEnd, to);
  });
}
