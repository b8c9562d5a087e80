// ((variable))   ((variable||separator))   (((filter||separator)))

import * as term from "../generated/terms.js";
import { literal, pattern } from "../reading/pattern.js";
import type { Rule, Scanner } from "../scanner.js";

const FILTER_CLOSE = literal(")))");
const NAME_END = pattern(/[()|]/);
const PAREN = literal(")");

/** Reads `((variable))` or `(((filter)))`, which show all the values of a list. */
export const multiValue: Rule = (scan, pos) => {
  if (!scan.text.has(pos, "((")) return false;
  return scan.text.has(pos, "(((") ? filterValues(scan, pos + 3) : variableValues(scan, pos + 2);
};

function filterValues(scan: Scanner, start: number): boolean {
  const close = scan.text.find(FILTER_CLOSE, start + 1);
  if (close < 0) return false;
  const separator = scan.text.slice(start, close).lastIndexOf("||");
  const filterEnd = separator < 0 ? close : start + separator;
  scan.add(term.multiValueOpen, start);
  scan.addIfAny(term.Filter, filterEnd);
  addJoinText(scan, filterEnd, close);
  scan.add(term.multiValueClose, close + 3);
  return true;
}

function variableValues(scan: Scanner, start: number): boolean {
  const { text } = scan;
  const nameEnd = text.seek(NAME_END, start);
  const close = text.has(nameEnd, "||") ? text.seek(PAREN, nameEnd) : nameEnd;
  if (nameEnd === start || !text.has(close, "))")) return false;
  scan.add(term.multiValueOpen, start);
  scan.add(term.VariableName, nameEnd);
  addJoinText(scan, nameEnd, close);
  scan.add(term.multiValueClose, close + 2);
  return true;
}

function addJoinText(scan: Scanner, from: number, to: number): void {
  if (from === to) return;
  scan.add(term.Separator, from + 2);
  scan.addIfAny(term.JoinText, to);
}
