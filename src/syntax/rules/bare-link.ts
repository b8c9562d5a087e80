// https://example.com   $:/core   WikiWord
//
// A `~` in front of any of them stops the link.

import * as term from "../generated/terms.js";
import { COLON, SLASH, charClass, isWordChar } from "../../markup/chars.js";
import type { RuleSet } from "../../markup/rule-set.js";
import { pattern } from "../reading/pattern.js";
import type { Reader } from "../reading/reader.js";
import type { Rule } from "../scanner.js";

const UPPER = "A-Z\u00c0-\u00d6\u00d8-\u00de\u0150\u0170";
const LOWER = "a-z\u00df-\u00f6\u00f8-\u00ff\u0151\u0171";

const SCHEMES = ["data", "file", "ftp", "http", "https", "irc", "mailto", "news", "skype"];

/** Matches a capital letter that can start a WikiWord, so that a run of plain text stops there. */
export const WIKI_WORD_START = new RegExp(`[${UPPER}]`);

const isSchemeStart = charClass(new RegExp(`[${SCHEMES.map((scheme) => scheme[0]).join("")}]`));
const isUpper = charClass(WIKI_WORD_START);
const blocksWikiWord = charClass(new RegExp(`[${UPPER}${LOWER}0-9_-]`));

const URL_END = pattern(/[\s<>{}[\]`|"\\^]/);
const SYSTEM_TITLE_END = pattern(new RegExp(`[^${UPPER}${LOWER}0-9/._-]`));
const NOT_UPPER = pattern(new RegExp(`[^${UPPER}]`));
const NOT_LOWER = pattern(new RegExp(`[^${LOWER}]`));
const WIKI_WORD_END = pattern(new RegExp(`[^${UPPER}${LOWER}0-9]`));

/** The position after the scheme and colon at `pos`, or -1. */
function afterScheme(text: Reader, pos: number): number {
  const first = text.at(pos);
  if (!isSchemeStart(first)) return -1;
  for (const scheme of SCHEMES) {
    if (scheme.charCodeAt(0) === first && text.has(pos, scheme) && text.at(pos + scheme.length) === COLON)
      return pos + scheme.length + 1;
  }
  return -1;
}

/** The start of the scheme that the colon at `colon` ends, or -1. */
export function schemeBefore(text: Reader, colon: number): number {
  for (const scheme of SCHEMES) if (text.has(colon - scheme.length, scheme)) return colon - scheme.length;
  return -1;
}

/** A quick test that spares most plain text the rule. */
export const mayStartBareLink = ({ on }: RuleSet, first: number): boolean => on.wikilink || isSchemeStart(first);

/** A URL sheds trailing punctuation: it ends after a slash or at the edge of an ASCII word. */
function urlEnd(text: Reader, pos: number): number {
  const path = afterScheme(text, pos);
  if (path < 0) return -1;
  for (let end = text.seek(URL_END, path); end > path; end--) {
    if (text.at(end) === SLASH) return end + 1;
    if (isWordChar(text.at(end - 1)) !== isWordChar(text.at(end))) return end;
  }
  return -1;
}

function systemTitleEnd(text: Reader, pos: number): number {
  if (!text.has(pos, "$:/")) return -1;
  const end = text.seek(SYSTEM_TITLE_END, pos + 3);
  return end > pos + 3 ? end : -1;
}

/** Capitals, small letters, a capital, then any letters and digits. */
function wikiWordEnd(text: Reader, pos: number): number {
  if (!isUpper(text.at(pos))) return -1;
  const small = text.seek(NOT_UPPER, pos);
  const hump = text.seek(NOT_LOWER, small);
  return hump > small && isUpper(text.at(hump)) ? text.seek(WIKI_WORD_END, hump) : -1;
}

/** If no WikiWord starts at a capital, none starts at those directly after it. */
export function pastFailedWikiWord(text: Reader, pos: number): number {
  return isUpper(text.at(pos)) ? text.seek(NOT_UPPER, pos) : pos;
}

/** Reads a URL, a system title or a WikiWord that has no brackets, if the rule for it is on. */
export const bareLink: Rule = (scan, pos) => {
  const { text } = scan;
  const { on } = scan.frame.rules;
  let end;
  if (on.extlink && (end = urlEnd(text, pos)) >= 0) {
    scan.add(term.URL, end);
  } else if (on.syslink && (end = systemTitleEnd(text, pos)) >= 0) {
    scan.add(term.SystemLink, end);
  } else if (on.wikilink && (end = wikiWordEnd(text, pos)) >= 0) {
    scan.add(term.wordStart, pos);
    scan.add(blocksWikiWord(text.at(pos - 1)) ? term.text : term.LinkTarget, end);
  } else {
    return false;
  }
  return true;
};

/** Reads `~` and the bare link after it as plain text. It declines where no such link follows. */
export const escape: Rule = (scan, pos) => {
  const { text } = scan;
  const { on } = scan.frame.rules;
  const end = Math.max(
    on.extlink ? urlEnd(text, pos + 1) : -1,
    on.syslink ? systemTitleEnd(text, pos + 1) : -1,
    on.wikilinkprefix || on.wikilink ? wikiWordEnd(text, pos + 1) : -1,
  );
  if (end < 0) return false;
  scan.add(term.EscapeMark, pos + 1);
  scan.add(term.text, end);
  return true;
};
