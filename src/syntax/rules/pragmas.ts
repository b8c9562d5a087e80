// \import filter   \parameters (a, b:"default")
// \rules except html   \parsermode inline   \whitespace trim
//
// Pragmas and comments count as such only before the first other text.

import { Mode } from "../frame.js";
import * as term from "../generated/terms.js";
import { BACKSLASH, OPEN_PAREN } from "../../markup/chars.js";
import { isLineSpace } from "../../markup/lines.js";
import { literal, pattern } from "../reading/pattern.js";
import type { Reader } from "../reading/reader.js";
import type { Rule, Scanner } from "../scanner.js";
import { comment } from "./comment.js";
import { LINE_EDGE, macroDefinition, procedureDefinition } from "./definition.js";
import { addParameters, procedureParameter } from "./parameters.js";
import { customPragma } from "./custom.js";

const SPACE = pattern(/\s/);
const PAREN = literal(")");

/** Plans the next pragma at the top of a text. At the first thing that is none, it enters the text's body. */
export function nextPragma(scan: Scanner, pos: number): void {
  const { text, frame } = scan;
  const start = text.skipSpace(pos);
  if (start > pos) return scan.add(term.blank, start);
  if (startPragma(scan, pos)) return;
  if (!frame.parent) scan.bodyRules = frame.rules;
  if (frame.mode === Mode.PragmasThenInline) scan.add(term.enterInline, pos, frame.amend(Mode.Inline));
  else scan.add(term.enterBlocks, pos, frame.amend(Mode.Blocks));
}

function startPragma(scan: Scanner, pos: number): boolean {
  const { on } = scan.frame.rules;
  if (scan.text.at(pos) !== BACKSLASH) return on.commentblock && scan.attempt(comment, pos);
  return (
    customPragma(scan, pos) ||
    (on.fnprocdef && scan.attempt(procedureDefinition, pos)) ||
    (on.macrodef && scan.attempt(macroDefinition, pos)) ||
    (on.import && scan.attempt(importPragma, pos)) ||
    (on.parameters && scan.attempt(parametersPragma, pos)) ||
    (on.whitespace && scan.attempt(whitespacePragma, pos)) ||
    (on.parsermode && scan.attempt(parserModePragma, pos)) ||
    (on.rules && scan.attempt(rulesPragma, pos))
  );
}

/** The end of `keyword`, if white space other than a line feed follows it, or -1. */
function afterKeyword(text: Reader, pos: number, keyword: string): number {
  const end = pos + keyword.length;
  return text.has(pos, keyword) && isLineSpace(text.at(end)) ? end : -1;
}

const importPragma: Rule = (scan, pos) => {
  const keywordEnd = afterKeyword(scan.text, pos, "\\import");
  if (keywordEnd < 0) return false;
  const end = scan.text.seek(LINE_EDGE, keywordEnd + 1);
  scan.add(term.PragmaKeyword, keywordEnd);
  scan.add(term.blank, keywordEnd + 1);
  scan.addIfAny(term.Filter, end);
  scan.add(term.leave, end);
  return true;
};

const parametersPragma: Rule = (scan, pos) => {
  const { text } = scan;
  const keyword = "\\parameters";
  if (!text.has(pos, keyword)) return false;
  const open = text.skipSpace(pos + keyword.length);
  const close = text.at(open) === OPEN_PAREN ? text.find(PAREN, open) : -1;
  if (close < 0) return false;
  scan.add(term.PragmaKeyword, pos + keyword.length);
  scan.addIfAny(term.blank, open);
  addParameters(scan, open, close, procedureParameter);
  scan.add(term.leave, close + 1);
  return true;
};

/** A pragma whose arguments are the words on the rest of its line. `apply` may change the frame. */
function wordsPragma(keyword: string, apply?: (scan: Scanner, words: string[]) => void): Rule {
  return (scan, pos) => {
    const { text } = scan;
    let end = afterKeyword(text, pos, keyword);
    if (end < 0) return false;
    scan.add(term.PragmaKeyword, end);
    const words: string[] = [];
    for (;;) {
      const wordStart = text.skipLineSpace(end);
      const wordEnd = text.seek(SPACE, wordStart);
      if (wordEnd === wordStart) break;
      scan.add(term.blank, wordStart);
      scan.add(term.PragmaWord, (end = wordEnd));
      words.push(text.slice(wordStart, wordEnd));
    }
    if (apply) {
      scan.neverReuse();
      apply(scan, words);
    }
    scan.add(term.leave, end);
    return true;
  };
}

const whitespacePragma = wordsPragma("\\whitespace");

const parserModePragma = wordsPragma("\\parsermode", (scan, words) => {
  if (words.at(-1) === "inline") scan.frame = scan.frame.amend(Mode.PragmasThenInline);
  if (words.at(-1) === "block") scan.frame = scan.frame.amend(Mode.Pragmas);
});

const rulesPragma = wordsPragma("\\rules", (scan, [action = "", ...names]) => {
  scan.frame = scan.frame.amend(scan.frame.mode, scan.frame.rules.amend(action, names));
});
