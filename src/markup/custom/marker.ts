// A custom marker: glyph, symbol, classes, params.
//
//   »»quote.wide:"one":"two" body

import { COLON, DOT, EOF, NEWLINE, QUOTE, isSpace } from "../chars.js";
import { has, isAtLineEnd, isLineSpace, skipToText, startOfIndentation, type Source } from "../lines.js";
import type { RuleSet } from "../rule-set.js";
import { endStringOf, type Meaning, type Tables } from "./definitions.js";
import { LEVEL_GLYPHS, MAX_LEVEL, isBlockGlyph, type Glyph } from "./glyphs.js";

/** A custom marker as read from a text: its parts, where each ends, and what will end its body. */
export interface Marker extends Meaning {
  readonly glyph: Glyph;
  readonly level: number;
  readonly symbol: string;
  readonly params: readonly string[];
  readonly glyphEnd: number;
  readonly symbolEnd: number;
  readonly classesEnd: number;
  readonly paramsEnd: number;
  readonly bodyStart: number;
  readonly holdsBlocks: boolean;
  /** What ends the body, unless `newlines` does. */
  readonly endString: string;
  /** 1 if the line's end ends a paragraph or an inline body, and 2 if a blank line does. */
  readonly newlines: number;
  /** For blocks with no end string: whether there is exactly one, rather than all up to `newlines`. */
  readonly isOneBlock: boolean;
}

/** Whether a glyph's markers enclose text. Those of the scopes `end` and `mark` stand alone. */
export const hasBody = ({ scope }: Glyph): boolean => scope !== "end" && scope !== "mark";

/** The rules in a marker's body. */
export const rulesInside = ({ settings, glyph }: Marker, rules: RuleSet): RuleSet =>
  rules.without("indent").inside(settings.get("_element")?.value ?? glyph.element);

/** The end strings that end a list in a marker's body: its own, and `outer`, those of the markers directly around it. */
export function endStringsInside(
  { glyph, endString, holdsBlocks }: Marker,
  outer: readonly string[],
): readonly string[] {
  if (!holdsBlocks) return [];
  return [...(isBlockGlyph(glyph) ? outer : []), ...(endString ? [endString] : [])];
}

/** Whether `pos` starts the text of a line that is directly below another line of text. */
export function isDirectlyBelowText(text: Source, pos: number): boolean {
  let above = startOfIndentation(text, pos) - 2;
  while (isLineSpace(text.at(above))) above--;
  return above >= 0 && text.at(above) !== NEWLINE;
}

/** The block marker, or else the inline one, that stands at `pos`. */
export function readMarker(text: Source, rules: RuleSet, pos: number, asBlock: boolean): Marker | null {
  if (!rules.on.custom || !(asBlock ? rules.on.ticktext : rules.on.tickinline)) return null;
  const { tables } = rules.definitions;
  for (const glyph of tables.glyphsAt(text.at(pos))) {
    const glyphEnd = isBlockGlyph(glyph) === asBlock ? openerEnd(text, glyph, pos) : -1;
    const marker = glyphEnd < 0 ? null : readParts(text, tables, glyph, pos, glyphEnd);
    if (marker && !isPlainUnderline(text, marker)) return marker;
  }
  return null;
}

/** The end of the glyph if it counts as markup here, or -1. */
function openerEnd(text: Source, glyph: Glyph, pos: number): number {
  if (!has(text, pos, glyph.text)) return -1;
  let end = pos + glyph.text.length;
  const isNextIn = (chars: string): boolean => chars.includes(String.fromCharCode(text.at(end)));
  if (glyph.scope === "end") return isAtLineEnd(text, skipToText(text, end)) ? end : -1;
  if (glyph.scope === "mark") return isSpace(text.at(end)) || text.at(end) === EOF ? end : -1;
  if (glyph.isBuiltIn && LEVEL_GLYPHS.includes(glyph.text)) {
    while (end - pos < MAX_LEVEL && isNextIn(LEVEL_GLYPHS)) end++;
    return end;
  }
  const isDoubled = glyph.kind === "slash" ? isNextIn(glyph.text) : has(text, end, glyph.text);
  return text.at(end) === EOF || isDoubled ? -1 : end;
}

function readParts(text: Source, tables: Tables, glyph: Glyph, pos: number, glyphEnd: number): Marker {
  const skipUntil = (from: number, closer: string, ...stops: number[]): number => {
    const ends = (char: number): boolean => char === EOF || isSpace(char) || stops.includes(char);
    while (!ends(text.at(from)) && !(closer && has(text, from, closer))) from++;
    return from;
  };
  const isWhole = !hasBody(glyph);
  const symbolEnd = isWhole ? glyphEnd : skipUntil(glyphEnd, glyph.closer, DOT, COLON);
  const symbol = text.slice(glyphEnd, symbolEnd);
  const meaning = tables.meaningOf(glyph, symbol);
  const ownEnd = endStringOf(meaning.settings, symbol);
  const end = ownEnd || glyph.closer || (glyph.scope === "paragraph" ? "\n\n" : "\n");
  const newlines = end.startsWith("\n") ? end.length : 0;

  /** The end of a part that starts with `sign`. The sign alone is body. */
  const partEnd = (from: number, sign: number, stop: number): number => {
    const to = text.at(from) === sign && !has(text, from, end) ? skipUntil(from + 1, end, stop) : from;
    return to > from + 1 ? to : from;
  };
  const classesEnd = partEnd(symbolEnd, DOT, COLON);
  const quoted =
    text.at(classesEnd) === COLON && text.at(classesEnd + 1) === QUOTE ? readQuotedParams(text, classesEnd) : null;
  const paramsEnd = quoted?.end ?? partEnd(classesEnd, COLON, DOT);

  return {
    ...meaning,
    glyph,
    level: glyph.isBuiltIn && isBlockGlyph(glyph) ? glyphEnd - pos : 1,
    symbol,
    params: quoted?.params ?? text.slice(classesEnd, paramsEnd).split(":").slice(1),
    glyphEnd,
    symbolEnd,
    classesEnd,
    paramsEnd,
    bodyStart: isWhole ? glyphEnd : skipToText(text, paramsEnd),
    holdsBlocks: meaning.settings.get("_mode")?.value === "block",
    endString: newlines ? "" : end,
    newlines,
    isOneBlock: !ownEnd,
  };
}

function readQuotedParams(text: Source, pos: number): { params: string[]; end: number } {
  const params: string[] = [];
  while (has(text, pos, ':"')) {
    let close = pos + 2;
    while (text.at(close) !== QUOTE && !isAtLineEnd(text, close)) close++;
    if (text.at(close) !== QUOTE) break;
    params.push(text.slice(pos + 2, close));
    pos = close + 1;
  }
  return { params, end: pos };
}

/** `__` is a custom pair only with a class or a definition, and then white space. */
function isPlainUnderline(text: Source, { glyph, entry, symbol, symbolEnd, classesEnd, paramsEnd }: Marker): boolean {
  if (!glyph.isBuiltIn || glyph.kind !== "underscore") return false;
  const isMarked = entry !== null || (!symbol && classesEnd > symbolEnd);
  return !isMarked || !isSpace(text.at(paramsEnd));
}

/** Whether a body with no end string has ended, given the white space from `from` to `to` after one of its blocks. */
export function endsAfterBlock(text: Source, marker: Marker, from: number, to: number): boolean {
  return marker.isOneBlock || text.slice(from, to).split("\n").length > marker.newlines;
}
