// name   name=value   name="value"   name=<<macro>>

import * as term from "../generated/terms.js";
import { EQUALS } from "../../markup/chars.js";
import { pattern } from "../reading/pattern.js";
import type { Scanner } from "../scanner.js";
import { MACRO_CLOSE, addMacroCall } from "./macro-call.js";
import { addComputedValue, addString } from "./values.js";

const NAME_END = pattern(/[\s/>"'`=]/);
const UNQUOTED_END = pattern(/[\s/<>"'`=]/);

/** Plans the attribute at `pos` and returns its end, or returns -1. */
export function addAttribute(scan: Scanner, pos: number): number {
  const { text } = scan;
  const nameEnd = text.seek(NAME_END, pos);
  if (nameEnd === pos) return -1;
  scan.add(term.AttributeName, nameEnd);
  if (text.at(text.skipTagSpace(nameEnd)) !== EQUALS) return nameEnd;

  const equals = scan.addGap(nameEnd);
  scan.add(term.Is, equals + 1);
  const value = scan.addGap(equals + 1);
  let end = addString(scan, value);
  if (end < 0) end = addComputedValue(scan, value);
  if (end < 0) end = addMacroCall(scan, value);
  if (end >= 0) return end;

  // A broken macro call spoils the tag, unless nothing could ever close it.
  if (text.has(value, "<<") && text.find(MACRO_CLOSE, value) >= 0) return -1;
  end = text.seek(UNQUOTED_END, value);
  scan.addIfAny(term.UnquotedValue, end);
  return end;
}
