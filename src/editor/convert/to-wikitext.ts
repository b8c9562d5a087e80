// HTML and Markdown to wikitext.

import { RuleSet } from "../../markup/rule-set.js";
import { parser } from "../../syntax/parser.js";
import type { Block } from "./content.js";
import { readHtml } from "./html/read.js";
import { readMarkdown } from "./markdown/read.js";
import { BlockWriter } from "./writer/blocks.js";
import { escaped } from "./writer/escape.js";
import { writeOnOneLine } from "./writer/one-line.js";

/** The options of `htmlToWikitext` and `markdownToWikitext`. */
export interface ConversionOptions {
  /** The rules that the result will be read with, as in `tiddlywiki({ rules })`. Default: standard wikitext. */
  rules?: readonly string[];
}

/**
 * Wikitext for some blocks. For a table's cell it is one line. `quoteMark` is the length of an outermost quote's mark.
 * It is escaped as if it followed `lead`: after a word, `#1` starts no list.
 */
export function writeWikitext(
  blocks: readonly Block[],
  rules: readonly string[],
  { isForCell = false, quoteMark = 3, lead = "" } = {},
): string {
  const { on } = RuleSet.of(rules);
  const source = isForCell
    ? writeOnOneLine(blocks, { on, isInCell: true })
    : new BlockWriter(on, quoteMark).write(blocks);
  return escaped(lead + source, parser.configure({ rules })).slice(lead.length);
}

function checkArguments(name: string, text: unknown, rules: unknown): void {
  if (typeof text !== "string") throw new TypeError(`${name}() takes a string.`);
  if (!Array.isArray(rules)) throw new TypeError(`${name}(): \`rules\` must be a list of names, such as ["extended"].`);
}

/**
 * Wikitext that shows what some HTML shows. Text stays text, and scripts, styles and frames are left out. It loads
 * nothing, and needs a global `DOMParser`.
 */
export function htmlToWikitext(html: string, { rules = [] }: ConversionOptions = {}): string {
  checkArguments("htmlToWikitext", html, rules);
  return writeWikitext(readHtml(html).blocks, rules);
}

/** As `htmlToWikitext`, for CommonMark with GitHub's tables, strikethrough and task boxes, and `$$` maths. */
export function markdownToWikitext(text: string, { rules = [] }: ConversionOptions = {}): string {
  checkArguments("markdownToWikitext", text, rules);
  return writeWikitext(readMarkdown(text, rules), rules);
}
