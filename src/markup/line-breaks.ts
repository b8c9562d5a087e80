// What a line end means in running text: a break, the end of that text, or just white space.

import { BACKSLASH, GREATER, LESS, SPACE } from "./chars.js";
import {
  NO_INDENTATION,
  afterNewline,
  indentationBefore,
  isAtLineEnd,
  skipBlanks,
  skipToText,
  type Indentation,
  type Source,
} from "./lines.js";
import type { RuleSet } from "./rule-set.js";

/** Elements whose content is not running text, and so has no soft breaks. */
export const VERBATIM_ELEMENTS: ReadonlySet<string> = new Set(["pre", "script", "style", "textarea"]);

/** What holds the text. */
export interface Host {
  /** A `line` is a heading or a dot paragraph. `inline` is all that has a closer of its own. */
  readonly kind: "paragraph" | "line" | "item" | "inline";
  /** For an item, its marker's column. Otherwise how many indents enclose it. */
  readonly indent: number;
  /** For an item: whether its marker is a lone `;`. */
  readonly isTerm?: boolean;
}

/**
 * The host of running text that has a closer of its own, such as an element's content, and so no indentation to keep.
 */
export const INLINE_HOST: Host = { kind: "inline", indent: 0 };

/** What only a parser can tell. */
export interface Surroundings {
  readonly text: Source;
  readonly rules: RuleSet;
  startsBlock(pos: number): boolean;
  /** Whether the closer of the construct around the host, or of an inline host, stands at `pos`. */
  closes(pos: number): boolean;
}

/** A break covers `from` to `to`. */
export type LineEnd = "ends" | "plain" | { readonly from: number; readonly to: number };

/** Judges the LF or CRLF at `newline`. The text before `floor` belongs to something else. */
export function readLineEnd(around: Surroundings, host: Host, newline: number, floor: number): LineEnd {
  const { text } = around;
  const { on } = around.rules;
  const from = on.softbreak ? startOfBreakMark(text, newline, floor) : newline;
  const nextLine = afterNewline(text, newline);
  const content = skipBlanks(text, nextLine);
  const isMarked = from < newline && canHoldBreak(around, host, from, content);

  if (host.kind === "inline") {
    return isMarked && !around.closes(newline) && goesOn(around, content) ? { from, to: nextLine } : "plain";
  }
  if (host.kind === "item") {
    if (!(isMarked || on.listblocks) || !goesOn(around, content) || around.startsBlock(content)) return "ends";
    return text.at(content) === LESS && indentation(text, content).column <= host.indent
      ? "ends"
      : { from, to: content };
  }

  if (on.indent && indentation(text, content).tabs !== host.indent) return "ends";
  const isInIndent = on.indent && host.indent > 0;
  const lineBreak = { from, to: isInIndent ? content : nextLine };
  if (host.kind === "line")
    return isMarked && goesOn(around, content) && !around.startsBlock(content) ? lineBreak : "ends";
  if (around.closes(newline)) return "plain";
  if (isInIndent) return goesOn(around, content) ? lineBreak : "ends";
  return isMarked && goesOn(around, content) ? lineBreak : "plain";
}

/** A `<br>` cannot stand between the rows of a table, and the like. `before` and `after` are the two sides of the break. */
function canHoldBreak({ text, rules }: Surroundings, { kind }: Host, before: number, after: number): boolean {
  if (rules.content === "text" || kind === "item" || kind === "line") return true;
  // TiddlyWiki puts a paragraph around the rows too, if a blank line follows the opening tag.
  return kind === "paragraph" && text.at(before - 1) !== GREATER && text.at(after) !== LESS;
}

/** Whether the next line, whose indentation ends at `content`, has more of the same text. */
function goesOn(around: Surroundings, content: number): boolean {
  return !isAtLineEnd(around.text, skipToText(around.text, content)) && !around.closes(content);
}

const indentation = (text: Source, content: number): Indentation => indentationBefore(text, content) ?? NO_INDENTATION;

/** Whether a character can be the last of the mark that makes the next line end a break. It is a quick first test. */
export const mayEndBreakMark = (char: number): boolean => char === SPACE || char === BACKSLASH;

/** The start of two or more spaces, with or without a backslash, that end a line. Otherwise `newline`. */
function startOfBreakMark(text: Source, newline: number, floor: number): number {
  const spacesEnd = text.at(newline - 1) === BACKSLASH ? newline - 1 : newline;
  let from = spacesEnd;
  while (from > floor && text.at(from - 1) === SPACE) from--;
  return spacesEnd - from >= 2 ? from : newline;
}
