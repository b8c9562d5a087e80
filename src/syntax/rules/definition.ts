// \procedure name(parameters) a body on one line
//
// \define name(parameters)
// a body of several lines
// \end name
//
// `\function` and `\widget` are written alike. A body is read as a text of its own.

import { Mode, type Terminator } from "../frame.js";
import * as term from "../generated/terms.js";
import { CLOSE_PAREN, NEWLINE, OPEN_PAREN, RETURN, isLineEdge, isSpace } from "../../markup/chars.js";
import { literal, pattern } from "../reading/pattern.js";
import type { Reader } from "../reading/reader.js";
import type { Rule, Scanner } from "../scanner.js";
import { addParameters, macroParameter, procedureParameter } from "./parameters.js";

/** Finds the end of a line as TiddlyWiki's regular expressions see it: LF, CR or one of Unicode's two separators. */
export const LINE_EDGE = pattern(/[\n\r\u2028\u2029]/);
const NAME_END = pattern(/[\s(]/);
const PAREN = literal(")");
const END = literal("\\end");
const NOT_BLANK = pattern(/[\S\r\n]/);
const TEXT_OR_LINE_EDGE = pattern(/[\S\n\r\u2028\u2029]/);

interface EndLine {
  bodyEnd: number;
  keyword: number;
  /** Where the repeated name starts, or -1. */
  name: number;
}

/** Reads a `\define` pragma with its parameters and body. */
export const macroDefinition: Rule = (scan, pos) => definition(scan, pos, "\\define");

/** Reads a `\procedure`, `\function` or `\widget` pragma with its parameters and body. */
export const procedureDefinition: Rule = (scan, pos) =>
  ["\\procedure", "\\function", "\\widget"].some((keyword) => definition(scan, pos, keyword));

function definition(scan: Scanner, pos: number, keyword: string): boolean {
  const { text } = scan;
  if (!text.has(pos, keyword)) return false;
  const keywordEnd = pos + keyword.length;
  const nameStart = text.skipSpace(keywordEnd);
  const open = text.seek(NAME_END, nameStart);
  if (nameStart === keywordEnd || open === nameStart || text.at(open) !== OPEN_PAREN) return false;
  const isMacro = keyword === "\\define";
  const close = isMacro ? text.find(PAREN, open) : findProcedureParametersClose(text, open);
  if (close < 0 || !scan.frame.canNest) return false;

  scan.add(term.definitionStart, pos);
  scan.add(term.PragmaKeyword, keywordEnd);
  scan.add(term.gap, nameStart);
  scan.add(term.DefinitionName, open);
  addParameters(scan, open, close, isMacro ? macroParameter : procedureParameter);

  const isFilter = keyword === "\\function";
  let bodyStart = text.skipSpace(close + 1);
  while (bodyStart > close + 1 && text.at(bodyStart - 1) !== NEWLINE) bodyStart--;
  if (bodyStart > close + 1) addLongBody(scan, close + 1, bodyStart, text.slice(nameStart, open), isFilter);
  else addOneLineBody(scan, close + 1, isFilter);
  return true;
}

/** A default may be `((variable))`, so `))` closes the list only if no `)` follows. */
function findProcedureParametersClose(text: Reader, open: number): number {
  let close = text.find(PAREN, open);
  while (close >= 0 && text.at(close + 1) === CLOSE_PAREN) {
    const next = text.find(PAREN, close + 2);
    if (next < 0) break;
    close = next;
  }
  return close;
}

function addOneLineBody(scan: Scanner, signatureEnd: number, isFilter: boolean): void {
  const from = scan.text.skipTagSpace(signatureEnd);
  const to = scan.text.seek(LINE_EDGE, from);
  addBody(scan, from, to, isFilter ? null : Mode.PragmasThenInline, () => scan.add(term.leave, to));
}

function addLongBody(scan: Scanner, signatureEnd: number, from: number, name: string, isFilter: boolean): void {
  const endLine = findEndLine(scan.text, from, name);
  if (!endLine) {
    // The definition is then empty, and what follows is the tiddler's own text.
    scan.add(term.MissingClose, signatureEnd);
    return scan.add(term.leave, signatureEnd);
  }
  addBody(scan, from, endLine.bodyEnd, isFilter ? null : Mode.Pragmas, () => {
    let end = endLine.keyword + END.width;
    scan.addIfAny(term.blank, endLine.keyword);
    scan.add(term.PragmaKeyword, end);
    if (endLine.name >= 0) {
      scan.add(term.blank, endLine.name);
      scan.add(term.DefinitionName, (end = endLine.name + name.length));
    }
    scan.add(term.leave, end);
  });
}

/** Plans a body that is wikitext in `mode`, or a filter if that is null, and after it runs `then`. */
function addBody(scan: Scanner, from: number, to: number, mode: Mode | null, then: () => void): void {
  if (from === to) return then();
  scan.addIfAny(term.blank, from);
  if (mode === null) {
    scan.add(term.Filter, to);
    return then();
  }
  const bodyEnd: Terminator = {
    hash: 0,
    match: () => -1,
    close() {
      scan.pop(term.leave, to);
      then();
    },
  };
  const region = { end: to, limit: to, sealed: true, margin: 0, level: 0 };
  scan.add(term.enterPragmas, from, scan.frame.nest(mode, bodyEnd, region, scan.definitionRules));
}

/** The first line that holds only `\end`, or `\end` and this name. */
function findEndLine(text: Reader, bodyStart: number, name: string): EndLine | null {
  const endsLine = (pos: number): boolean => text.isLineEnd(text.seek(TEXT_OR_LINE_EDGE, pos));
  for (let keyword = text.find(END, bodyStart); keyword >= 0; keyword = text.find(END, keyword + 1)) {
    let lineStart = keyword;
    while (isSpace(text.at(lineStart - 1)) && !isLineEdge(text.at(lineStart - 1))) lineStart--;
    if (!text.isLineStart(lineStart)) continue;

    const next = text.seek(NOT_BLANK, keyword + END.width);
    const isNamed = text.has(next, name) && endsLine(next + name.length);
    if (!isNamed && !endsLine(keyword + END.width)) continue;

    let bodyEnd = lineStart;
    if (text.at(bodyEnd - 1) === NEWLINE) bodyEnd -= text.at(bodyEnd - 2) === RETURN ? 2 : 1;
    return { bodyEnd: Math.max(bodyStart, bodyEnd), keyword, name: isNamed ? next : -1 };
  }
  return null;
}
