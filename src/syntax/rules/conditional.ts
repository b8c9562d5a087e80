// <%if filter %> … <%elseif filter %> … <%else%> … <%endif%>

import type { Terminator } from "../frame.js";
import * as term from "../generated/terms.js";
import { hashText } from "../../markup/hash.js";
import { literal } from "../reading/pattern.js";
import type { Reader } from "../reading/reader.js";
import type { Rule, Scanner } from "../scanner.js";
import { enterContent } from "./element.js";

const CLOSE = literal("%>");

type Keyword = "if" | "elseif" | "else" | "endif";

interface Tag {
  keyword: Keyword;
  keywordStart: number;
  /** The position of the `%>`. */
  close: number;
}

/** The position of the `%>` after a keyword, or -1. */
function findClose(text: Reader, keyword: Keyword, keywordEnd: number): number {
  const next = text.skipSpace(keywordEnd);
  if (keyword === "else" || keyword === "endif") return text.has(next, "%>") ? next : -1;
  if (next === keywordEnd) return -1;
  if (keyword === "if") return text.find(CLOSE, next);
  // The filter of an `elseif` cannot be empty. Failing all else, a second space serves as one.
  const close = text.find(CLOSE, next + 1);
  return close < 0 && next > keywordEnd + 1 && text.has(next, "%>") ? next : close;
}

function readTag(text: Reader, pos: number, keywords: readonly Keyword[]): Tag | null {
  if (!text.has(pos, "<%")) return null;
  const keywordStart = text.skipSpace(pos + 2);
  for (const keyword of keywords) {
    const close = text.has(keywordStart, keyword) ? findClose(text, keyword, keywordStart + keyword.length) : -1;
    if (close >= 0) return { keyword, keywordStart, close };
  }
  return null;
}

function addTag(scan: Scanner, pos: number, { keyword, keywordStart, close }: Tag): void {
  const keywordEnd = keywordStart + keyword.length;
  scan.add(term.conditionOpen, pos + 2);
  scan.addIfAny(term.gap, keywordStart);
  scan.add(keyword === "endif" ? term.endIfKeyword : term.ConditionKeyword, keywordEnd);
  scan.addIfAny(term.gap, scan.text.skipSpace(keywordEnd));
  scan.addIfAny(term.Filter, close);
  scan.add(term.conditionClose, close + CLOSE.width);
  if (keyword !== "endif") enterContent(scan, close + CLOSE.width, keyword === "else" ? lastBranchEnd : branchEnd);
}

function endingAt(keywords: readonly Keyword[]): Terminator {
  return {
    hash: hashText(keywords.join("%")),
    match(text, pos) {
      const tag = readTag(text, pos, keywords);
      return tag ? tag.close + CLOSE.width : -1;
    },
    close(scan, from, to) {
      const tag = to < 0 ? null : readTag(scan.text, from, keywords);
      scan.pop(term.leave, from);
      if (tag) addTag(scan, from, tag);
      else scan.add(term.MissingClose, from);
    },
  };
}

const branchEnd = endingAt(["endif", "else", "elseif"]);
const lastBranchEnd = endingAt(["endif"]);

/** Reads an `<%if … %>` tag and enters its first branch. It declines at the nesting limit. */
export const conditional: Rule = (scan, pos) => {
  const tag = scan.frame.canNest ? readTag(scan.text, pos, ["if"]) : null;
  if (!tag) return false;
  scan.add(term.conditionalStart, pos);
  addTag(scan, pos, tag);
  return true;
};
