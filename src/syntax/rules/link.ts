// [[text|Tiddler]]   [ext[text|./address]]   [img width=32 [tooltip|source]]

import * as term from "../generated/terms.js";
import { CLOSE_BRACKET, OPEN_BRACKET } from "../../markup/chars.js";
import { literal, pattern } from "../reading/pattern.js";
import type { Rule, Scanner } from "../scanner.js";
import { addAttribute } from "./attributes.js";
import { DeadEnds } from "./dead-ends.js";

const CLOSE = literal("]]");
const CLOSE_OR_LINE_END = pattern(/\](?=\])|[\n\r\u2028\u2029]/);
const BRACKET = literal("]");
const PIPE = literal("|");

/** The targets that TiddlyWiki links out to, rather than to a tiddler. */
const EXTERNAL_TARGET = /^(?:data|file|ftp|https?|irc|mailto|news|obsidian|skype):[^\s<>{}[\]`|"\\^]+(?:\b|\/)/i;

/** Reads `[[Title]]` or `[[text|target]]`. It declines unless the link closes on the same line. */
export const link: Rule = (scan, pos) => {
  const { text } = scan;
  if (!text.has(pos, "[[")) return false;
  const close = text.seek(CLOSE_OR_LINE_END, pos + 2);
  if (!text.has(close, "]]")) return false;
  scan.add(term.linkOpen, pos + 2);

  const pipe = text.findWithin(PIPE, pos + 2, close);
  // With nothing after the pipe, the text is the target.
  const hasText = pipe >= 0 && pipe + 1 < close;
  const targetEnd = hasText || pipe < 0 ? close : pipe;
  if (hasText) addLabel(scan, term.LinkText, pipe);
  const target = text.slice(hasText ? pipe + 1 : pos + 2, targetEnd);
  scan.addIfAny(EXTERNAL_TARGET.test(target) ? term.LinkURL : term.LinkTarget, targetEnd);
  scan.addIfAny(term.Separator, close);
  scan.add(term.linkClose, close + 2);
  return true;
};

/** Reads `[ext[text|address]]`, whose target is never a tiddler. It declines if no `]]` follows. */
export const externalLink: Rule = (scan, pos) => {
  const open = "[ext[";
  const start = pos + open.length;
  const close = scan.text.has(pos, open) ? scan.text.find(CLOSE, start) : -1;
  if (close < 0) return false;
  scan.add(term.externalLinkOpen, start);
  const pipe = scan.text.findWithin(PIPE, start, close);
  if (pipe >= 0) addLabel(scan, term.LinkText, pipe);
  scan.addIfAny(term.LinkURL, close);
  scan.add(term.linkClose, close + 2);
  return true;
};

const failedImages = new DeadEnds();

/** Reads `[img[source]]` with its attributes and tooltip. It declines if the source is missing or unclosed. */
export const image: Rule = (scan, pos) => {
  const { text } = scan;
  const open = "[img";
  if (!text.has(pos, open) || text.lacks(CLOSE, pos)) return false;
  scan.add(term.imageOpen, pos + open.length);

  const visited: number[] = [];
  for (let next = pos + open.length; next >= 0; next = addAttribute(scan, next)) {
    next = scan.addGap(next);
    if (failedImages.has(scan, next)) break;
    visited.push(next);
    if (text.at(next) !== OPEN_BRACKET) continue;
    if (addImageSource(scan, next)) return true;
    break;
  }
  failedImages.add(scan, visited);
  return false;
};

function addImageSource(scan: Scanner, bracket: number): boolean {
  const { text } = scan;
  scan.add(term.imageSourceOpen, bracket + 1);
  const start = scan.addGap(bracket + 1);
  const close = text.seek(BRACKET, start);
  if (close === start || text.at(close + 1) !== CLOSE_BRACKET) return false;
  const pipe = text.findWithin(PIPE, start, close - 1);
  if (pipe >= 0) addLabel(scan, term.Tooltip, pipe);
  scan.add(term.ImageSource, close);
  scan.add(term.linkClose, close + 2);
  return true;
}

function addLabel(scan: Scanner, label: number, pipe: number): void {
  scan.addIfAny(label, pipe);
  scan.add(term.Separator, pipe + 1);
}
