// List markers, and which list or item an indented line belongs to.

import { COLON, DOT, EOF, HYPHEN, SEMICOLON, SPACE, STAR, charClass, isSpace } from "./chars.js";
import type { Host } from "./line-breaks.js";
import { indentationBefore, indentationOfLine, isBlank, type Source } from "./lines.js";
import type { RuleSet } from "./rule-set.js";

const isLetter = charClass(/[\p{L}\ud800-\udbff]/u);

/** A pattern for one sign of a standard marker. A marker has a sign for each level, as in `*#`. */
export const LIST_SIGN = "[*#;:>]";

/** As `LIST_SIGN`, or the dash of the extended rules, which is a marker only by itself. */
export const ITEM_SIGN = "[*#;:>-]";

/** A pattern for the sign of a bullet or a number. The other signs also start lines of prose or code. */
export const STEP_SIGN = "[*#]";

const isMarkerChar = charClass(new RegExp(LIST_SIGN));

const KINDS = { "*": "bullet", "-": "bullet", "#": "number", ";": "term", ":": "description", ">": "quote" } as const;

/** What an item renders as. */
export type MarkerKind = (typeof KINDS)[keyof typeof KINDS];

/** What a marker's last sign makes of its item. Undefined if that is no list's sign. */
export const markerKind = (marker: string): MarkerKind | undefined => KINDS[marker.slice(-1) as keyof typeof KINDS];

/** Whether a marker ends in a bullet or a number. Either can stand for the other, unlike a term or a quote. */
export const isStep = (marker: string): boolean => markerKind(marker) === "bullet" || markerKind(marker) === "number";

/** A marker with `*` for `-`, as it has to be written once it has several signs. */
export const withoutDash = (marker: string): string => marker.replaceAll("-", "*");

/** The end of the list marker at `pos`, or `pos` if there is none. */
export function markerEnd(text: Source, { on }: RuleSet, pos: number): number {
  if (!on.list) return pos;
  if (text.at(pos) === HYPHEN) return on.dashlist && text.at(pos + 1) === SPACE ? pos + 1 : pos;
  while (isMarkerChar(text.at(pos))) pos++;
  return pos;
}

/** Equal for marker characters that are rows of the same list. */
export const listKind = (char: number): number => (char === HYPHEN ? STAR : char === COLON ? SEMICOLON : char);

/** A marker with the `listKind` of each sign, so `-` gives `*`, and `#:` gives `#;`. */
export const listKinds = (marker: string): string =>
  marker.replace(/[-:]/g, (sign) => String.fromCharCode(listKind(sign.charCodeAt(0))));

/** The end of the `.name` at `pos`, or with `forList` of a `..name` too. Otherwise `pos`. */
export function classEnd(text: Source, pos: number, forList: boolean): number {
  if (text.at(pos) !== DOT) return pos;
  const name = forList && text.at(pos + 1) === DOT && isLetter(text.at(pos + 2)) ? pos + 2 : pos + 1;
  let end = name;
  for (let char; (char = text.at(end)) !== DOT && char !== EOF && !isSpace(char);) end++;
  return end > name ? end : pos;
}

/** The column of the list marker at `pos`. It counts as 0 if other text comes before the marker on its line. */
export const markerColumn = (text: Source, pos: number): number => indentationBefore(text, pos)?.column ?? 0;

/** What decides whether a later row belongs to a list: the kind of its markers, and where they stand. */
export interface ListShape {
  readonly kind: number;
  /** The column of its first marker. */
  readonly column: number;
  /** For a list that indentation opened inside an item: the column of that item's marker. Otherwise -1. */
  readonly parentColumn: number;
}

/** Whether the text at `pos` is the next row of a list. Its last item has had its turn. */
export function isRowOf(text: Source, rules: RuleSet, list: ListShape, pos: number): boolean {
  const length = markerEnd(text, rules, pos) - pos;
  if (length === 0 || listKind(text.at(pos)) !== list.kind) return false;
  if (list.parentColumn < 0) return true;
  const column = markerColumn(text, pos);
  return length === 1 ? column > list.parentColumn : column === list.column;
}

/** What holds the text of the item whose marker is at `pos`. */
export function itemHost(text: Source, pos: number): Host {
  const isTerm = text.at(pos) === SEMICOLON && !isMarkerChar(text.at(pos + 1));
  return { kind: "item", indent: markerColumn(text, pos), isTerm };
}

/** Whether the text at `pos` belongs to an item. A term's definition is the next row, however it is indented. */
export function isInItem(text: Source, rules: RuleSet, item: Host, pos: number): boolean {
  const indentation = indentationOfLine(text, pos);
  if (!indentation) return true;
  if (indentation.column <= item.indent || (item.isTerm && text.at(pos) === COLON)) return false;
  return markerEnd(text, rules, pos) - pos <= 1;
}

/** Whether the text at `pos` is on a line with too few tabs for an indent that is `level` deep. */
export function endsIndent(text: Source, level: number, pos: number): boolean {
  return !isBlank(text.at(pos)) && (indentationOfLine(text, pos)?.tabs ?? level) < level;
}

/**
 * Whether the block at `pos` opens an indent: that rule is on, and its line has more tabs than the `level` around it.
 */
export function startsIndent(text: Source, { on }: RuleSet, level: number, pos: number): boolean {
  return on.indent && (indentationBefore(text, pos)?.tabs ?? 0) > level;
}
