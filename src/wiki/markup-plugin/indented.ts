// The blocks that indentation puts in an item or an indent.

import type { Host } from "../../markup/line-breaks.js";
import { endOfRun, indentationBefore } from "../../markup/lines.js";
import { endsIndent, isInItem, markerEnd, startsIndent } from "../../markup/lists.js";
import type { ParseNode } from "../core/types.js";
import { parseParagraph } from "./blocks.js";
import { Dedented } from "./dedented.js";
import { parseList } from "./list.js";
import { addClasses, append, element } from "./nodes.js";
import type { Closes, Reading } from "./reading.js";

/** Parses the lines that start with at least `level` tabs into a `div` of the class `tw-indent`. */
export function parseIndent(reading: Reading, level: number): ParseNode {
  const { parser, text } = reading;
  const indent = element("div", "indent", parser.pos);
  const closes: Closes = (pos) => endsIndent(text, level, pos);
  addClasses(indent, ["tw-indent"]);
  indent.children = parseIndented(reading, { kind: "paragraph", indent: level }, closes);
  indent.end = parser.pos;
  return indent;
}

/** Reads blocks for as long as they belong to `host`. */
export function parseIndented(reading: Reading, host: Host, closes: Closes): ParseNode[] {
  const { parser, text } = reading;
  return holds(reading, host, closes, text.skipSpace(parser.pos)) ? parseHeldBlocks(reading, host, closes) : [];
}

function holds({ parser, text, rules }: Reading, host: Host, closes: Closes, pos: number): boolean {
  return pos < parser.sourceLength && (host.kind !== "item" || isInItem(text, rules, host, pos)) && !closes(pos);
}

function parseHeldBlocks(reading: Reading, host: Host, closes: Closes): ParseNode[] {
  const { parser, text, rules } = reading;
  const isItem = host.kind === "item";
  const level = isItem ? 0 : host.indent;
  let end = 0;
  const copies = new Map<number, Dedented>();
  const parseDedented = (pos: number, margin: number): ParseNode[] => {
    // A paragraph may have run over lines that are not indented, and so past the end that is known.
    if (end <= pos) {
      end = endOfRun(text, pos, (line) => (isItem ? line.column > host.indent : line.tabs >= level));
      copies.clear();
    }
    const copy = copies.get(margin) ?? new Dedented(reading, pos, end, margin);
    copies.set(margin, copy);
    return copy.parseBlock();
  };

  const parseNext = (pos: number): ParseNode[] => {
    const indentation = indentationBefore(text, pos);
    if (indentation) {
      if (reading.canNest && startsIndent(text, rules, level, pos)) return [parseIndent(reading, level + 1)];
      const isList = markerEnd(text, rules, pos) > pos && !reading.isClaimed(pos);
      if (isList) return [parseList(reading, closes, isItem ? host.indent : -1)];
      if (reading.startsBlock(pos)) return parseDedented(pos, indentation.column);
    }
    return [parseParagraph(reading, null, host, closes)];
  };

  return reading.within({ level, endStrings: reading.context.endStrings }, () => {
    const blocks: ParseNode[] = [];
    for (let pos; holds(reading, host, closes, (pos = text.skipSpace(parser.pos)));)
      append(blocks, parseNext((parser.pos = pos)));
    return blocks;
  });
}
