// Lines and their indentation, in a text that either parser can supply.

import { EOF, NEWLINE, RETURN, SPACE, TAB, isSpace } from "./chars.js";

const TAB_SIZE = 4;

/** The text as the shared scanners read it. The editor's parser and the markup plugin each supply one. */
export interface Source {
  /** The code unit at `pos`, or EOF. */
  at(pos: number): number;
  slice(from: number, to: number): string;
  /** The position of the next LF, or the end of the text. */
  lineEnd(pos: number): number;
  /** In a copy whose indentation was cut: what the line that starts here has lost. */
  removedAt?(lineStart: number): string;
}

/** Lets the shared scanners read a plain string. */
export function stringSource(text: string): Source {
  return {
    at: (pos) => (pos >= 0 && pos < text.length ? text.charCodeAt(pos) : EOF),
    slice: (from, to) => text.slice(from, to),
    lineEnd: (pos) => (text.indexOf("\n", pos) + 1 || text.length + 1) - 1,
  };
}

/** Always that of the line as it was written. */
export interface Indentation {
  readonly column: number;
  /** How many tabs the line starts with. */
  readonly tabs: number;
}

/** The indentation of a line that starts at the margin. */
export const NO_INDENTATION: Indentation = { column: 0, tabs: 0 };

/** Whether the text at `pos` starts with `wanted`. */
export function has(text: Pick<Source, "at">, pos: number, wanted: string): boolean {
  for (let i = 0; i < wanted.length; i++) if (text.at(pos + i) !== wanted.charCodeAt(i)) return false;
  return true;
}

/** Whether a character is a space or a tab, the two that can indent a line. */
export const isBlank = (char: number): boolean => char === SPACE || char === TAB;

/** Whether a character is any white space but LF. */
export const isLineSpace = (char: number): boolean => isSpace(char) && char !== NEWLINE;

/** The first position from `pos` on that holds neither a space nor a tab. */
export function skipBlanks(text: Source, pos: number): number {
  while (isBlank(text.at(pos))) pos++;
  return pos;
}

/** The position after the LF or CRLF at `pos`, or -1. */
export function afterNewline(text: Source, pos: number): number {
  const char = text.at(pos);
  if (char === NEWLINE) return pos + 1;
  return char === RETURN && text.at(pos + 1) === NEWLINE ? pos + 2 : -1;
}

/** Whether LF, CRLF or the end of the text is at `pos`. */
export const isAtLineEnd = (text: Source, pos: number): boolean => text.at(pos) === EOF || afterNewline(text, pos) >= 0;

/** Skips white space of any kind, up to the line's end. */
export function skipToText(text: Source, pos: number): number {
  while (isSpace(text.at(pos)) && !isAtLineEnd(text, pos)) pos++;
  return pos;
}

/** The end of the line's text, before a CRLF too. */
export function textEndOfLine(text: Source, pos: number): number {
  const end = text.lineEnd(pos);
  return end > pos && afterNewline(text, end - 1) >= 0 ? end - 1 : end;
}

const nextColumn = (column: number, char: number): number =>
  char === TAB ? column + TAB_SIZE - (column % TAB_SIZE) : column + 1;

/** The column that a run of spaces and tabs reaches, and how many tabs it starts with. */
export function measure(blanks: string): Indentation {
  let column = 0;
  let tabs = 0;
  for (let i = 0; i < blanks.length; i++) {
    if (tabs === i && blanks.charCodeAt(i) === TAB) tabs++;
    column = nextColumn(column, blanks.charCodeAt(i));
  }
  return { column, tabs };
}

/** The start of the line, if only tabs and spaces precede `pos` on it, or -1. */
export function startOfIndentation(text: Source, pos: number): number {
  while (isBlank(text.at(pos - 1))) pos--;
  const before = text.at(pos - 1);
  return before === NEWLINE || before === EOF ? pos : -1;
}

/** The tabs and spaces before `pos`. Null if it is not the first thing on its line. */
export function blanksBefore(text: Source, pos: number): string | null {
  const start = startOfIndentation(text, pos);
  return start < 0 ? null : (text.removedAt?.(start) ?? "") + text.slice(start, pos);
}

/** The indentation of the line that `pos` is on, or null if more than spaces and tabs come before `pos` there. */
export function indentationBefore(text: Source, pos: number): Indentation | null {
  if (text.at(pos - 1) === NEWLINE && !text.removedAt) return NO_INDENTATION;
  const blanks = blanksBefore(text, pos);
  return blanks === null ? null : measure(blanks);
}

/** As `indentationBefore`, but other white space may follow the indentation. */
export function indentationOfLine(text: Source, pos: number): Indentation | null {
  if (text.at(pos - 1) === NEWLINE && !text.removedAt && !isBlank(text.at(pos))) return NO_INDENTATION;
  while (isLineSpace(text.at(pos - 1))) pos--;
  return startOfIndentation(text, pos) < 0 ? null : indentationBefore(text, skipBlanks(text, pos));
}

/** Skips a line's indentation up to the column `margin`. A tab that reaches past it stays. */
export function skipMargin(text: Source, lineStart: number, margin: number): number {
  let pos = lineStart;
  let { column } = measure(text.removedAt?.(lineStart) ?? "");
  while (isBlank(text.at(pos)) && (column = nextColumn(column, text.at(pos))) <= margin) pos++;
  return pos;
}

/** The end of the last line in the run from `pos` on whose indentation `holds` accepts. Blank lines do not end a run. */
export function endOfRun(text: Source, pos: number, holds: (indentation: Indentation) => boolean): number {
  let end = textEndOfLine(text, pos);
  for (let line = afterNewline(text, end); line >= 0;) {
    const lineEnd = textEndOfLine(text, line);
    if (skipToText(text, line) < lineEnd) {
      const indentation = indentationBefore(text, skipBlanks(text, line));
      if (!indentation || !holds(indentation)) break;
      end = lineEnd;
    }
    line = afterNewline(text, lineEnd);
  }
  return end;
}
