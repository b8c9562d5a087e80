// The values that attributes and macro arguments share:
//
//   "string" 'string' """string""" [[string]]
//   {{{ filter }}} {{reference}} ((variable)) `substituted` ```substituted```
//
// Each function plans a value at `pos` and returns its end, or plans nothing and returns -1.

import * as term from "../generated/terms.js";
import { APOSTROPHE, BACKTICK, CLOSE_BRACE, OPEN_BRACE, OPEN_BRACKET, OPEN_PAREN, QUOTE } from "../../markup/chars.js";
import { literal, pattern, type Pattern } from "../reading/pattern.js";
import type { Reader } from "../reading/reader.js";
import type { Scanner } from "../scanner.js";
import { addReference } from "./transclusion.js";

const TRIPLE_QUOTE = literal('"""');
const DOUBLE_QUOTE = literal('"');
const SINGLE_QUOTE = literal("'");
const BRACKETS = literal("]]");
const TRIPLE_BACKTICK = literal("```");
const ONE_BACKTICK = literal("`");
const FILTER_CLOSE = literal("}}}");
const BRACE = literal("}");
const VARIABLE_END = pattern(/[\s>"'=:)]/);

/** The end of a value with a mark as wide as `close` on each side, or -1. */
function enclosedEnd(text: Reader, pos: number, open: string, close: Pattern): number {
  const found = text.has(pos, open) ? text.find(close, pos + open.length) : -1;
  return found < 0 ? -1 : found + close.width;
}

function stringEnd(text: Reader, pos: number): number {
  switch (text.at(pos)) {
    case QUOTE: {
      const end = enclosedEnd(text, pos, '"""', TRIPLE_QUOTE);
      return end >= 0 ? end : enclosedEnd(text, pos, '"', DOUBLE_QUOTE);
    }
    case APOSTROPHE:
      return enclosedEnd(text, pos, "'", SINGLE_QUOTE);
    case OPEN_BRACKET:
      return enclosedEnd(text, pos, "[[", BRACKETS);
    default:
      return -1;
  }
}

/** Plans a string value at `pos` and returns its end, or returns -1 if none starts there. */
export function addString(scan: Scanner, pos: number): number {
  const end = stringEnd(scan.text, pos);
  if (end >= 0) scan.add(term.StringValue, end);
  return end;
}

/** Any value that TiddlyWiki works out when it renders, but for a macro call. */
export function addComputedValue(scan: Scanner, pos: number): number {
  switch (scan.text.at(pos)) {
    case OPEN_BRACE: {
      const end = addFilter(scan, pos);
      return end >= 0 ? end : addIndirect(scan, pos);
    }
    case OPEN_PAREN:
      return addVariable(scan, pos);
    case BACKTICK:
      return addSubstituted(scan, pos);
    default:
      return -1;
  }
}

function addFilter(scan: Scanner, pos: number): number {
  const close = scan.text.has(pos, "{{{") ? scan.text.find(FILTER_CLOSE, pos + 4) : -1;
  if (close < 0) return -1;
  scan.add(term.filterOpen, pos + 3);
  scan.add(term.Filter, close);
  scan.add(term.filterClose, close + 3);
  return close + 3;
}

function addIndirect(scan: Scanner, pos: number): number {
  const close = scan.text.has(pos, "{{") ? scan.text.find(BRACE, pos + 2) : -1;
  if (close <= pos + 2 || scan.text.at(close + 1) !== CLOSE_BRACE) return -1;
  scan.add(term.transclusionOpen, pos + 2);
  addReference(scan, pos + 2, close);
  scan.add(term.transclusionClose, close + 2);
  return close + 2;
}

function addVariable(scan: Scanner, pos: number): number {
  const { text } = scan;
  if (!text.has(pos, "((")) return -1;
  const nameEnd = text.seek(VARIABLE_END, pos + 2);
  const close = text.skipTagSpace(nameEnd);
  if (nameEnd === pos + 2 || !text.has(close, "))")) return -1;
  scan.add(term.multiValueOpen, pos + 2);
  scan.add(term.VariableName, nameEnd);
  scan.addGap(nameEnd);
  scan.add(term.multiValueClose, close + 2);
  return close + 2;
}

function addSubstituted(scan: Scanner, pos: number): number {
  let end = enclosedEnd(scan.text, pos, "```", TRIPLE_BACKTICK);
  if (end < 0) end = enclosedEnd(scan.text, pos, "`", ONE_BACKTICK);
  if (end >= 0) scan.add(term.SubstitutedValue, end);
  return end;
}
