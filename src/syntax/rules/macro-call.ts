// <<name positional "positional" named:"string" named={{any value}}>>

import { MAX_DEPTH } from "../../markup/rule-names.js";
import * as term from "../generated/terms.js";
import { COLON, EOF, EQUALS } from "../../markup/chars.js";
import { isAtLineEnd } from "../../markup/lines.js";
import { literal, pattern } from "../reading/pattern.js";
import type { Rule, Scanner } from "../scanner.js";
import { DeadEnds } from "./dead-ends.js";
import { addComputedValue, addString } from "./values.js";

/** The `>>` that ends a call, as a pattern to search for. */
export const MACRO_CLOSE = literal(">>");
const NAME_END = pattern(/[\s>"'=:]/);
const ARGUMENT_NAME_END = pattern(/[\s/>"'`=:]/);
const NOT_IDENTIFIER = pattern(/[^\w-]/);
const UNQUOTED_END = pattern(/[\s"']|>(?=>)/);

const failedCalls = new DeadEnds();

/** Reads `<<name arguments>>` in running text. It declines if the call is not complete. */
export const inlineMacroCall: Rule = (scan, pos) => addMacroCall(scan, pos) >= 0;

/** A call is a block when it ends its line. */
export const blockMacroCall: Rule = (scan, pos) => {
  const end = addMacroCall(scan, pos);
  return end >= 0 && isAtLineEnd(scan.text, end);
};

/** Plans the call at `pos` and returns its end, or plans nothing and returns -1. */
export function addMacroCall(scan: Scanner, pos: number, depth = scan.frame.depth): number {
  const { text } = scan;
  if (!text.has(pos, "<<") || depth > MAX_DEPTH || text.lacks(MACRO_CLOSE, pos)) return -1;
  const nameEnd = text.seek(NAME_END, pos + 2);
  if (nameEnd === pos + 2) return -1;

  const mark = scan.mark();
  scan.add(term.macroOpen, pos + 2);
  scan.add(term.MacroName, nameEnd);
  const visited: number[] = [];
  for (let next = nameEnd; next >= 0; next = addArgument(scan, next, depth)) {
    next = scan.addGap(next);
    if (text.has(next, ">>")) {
      scan.add(term.macroClose, next + 2);
      return next + 2;
    }
    if (failedCalls.has(scan, next)) break;
    visited.push(next);
  }
  failedCalls.add(scan, visited);
  scan.rewind(mark, pos);
  return -1;
}

function addArgument(scan: Scanner, pos: number, depth: number): number {
  const { text } = scan;
  const nameEnd = text.seek(ARGUMENT_NAME_END, pos);
  const separator = nameEnd > pos ? text.at(text.skipTagSpace(nameEnd)) : EOF;
  // After anything but an identifier, a colon is part of a value, as in `$:/core`.
  if (separator === EQUALS || (separator === COLON && text.findWithin(NOT_IDENTIFIER, pos, nameEnd) < 0)) {
    scan.add(term.ArgumentName, nameEnd);
    const separatorEnd = scan.addGap(nameEnd) + 1;
    scan.add(term.Is, separatorEnd);
    pos = scan.addGap(separatorEnd);
  }

  let end = addString(scan, pos);
  if (end < 0 && separator === EQUALS) {
    end = addComputedValue(scan, pos);
    if (end < 0) end = addMacroCall(scan, pos, depth + 1);
  }
  if (end >= 0 || text.has(pos, "<<")) return end;

  end = text.seek(UNQUOTED_END, pos);
  if (end === pos) return -1;
  scan.add(term.UnquotedValue, end);
  return end;
}
