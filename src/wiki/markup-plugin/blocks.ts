// Chooses the construct at the start of a block.

import { BANG, MIDDLE_DOT } from "../../markup/chars.js";
import { readMarker } from "../../markup/custom/marker.js";
import { skipToText } from "../../markup/lines.js";
import { classEnd, markerEnd, startsIndent } from "../../markup/lists.js";
import type { Host } from "../../markup/line-breaks.js";
import type { ParseNode } from "../core/types.js";
import { parseCustom } from "./custom.js";
import { parseIndent } from "./indented.js";
import { InlineRun } from "./inline-run.js";
import { parseList } from "./list.js";
import { addClasses, element, setAttribute, type Parent } from "./nodes.js";
import type { Closes, Reading } from "./reading.js";

const BLANK_LINE = /\r?\n\r?\n/gm;
const MAX_HEADING_LEVEL = 6;

/**
 * Takes the place of core's `parseBlock`, with the opt-in blocks added. `terminator` is a regular expression's source.
 */
export function parseBlock(reading: Reading, terminator?: string): ParseNode[] {
  const { parser, text, rules } = reading;
  const { level } = reading.context;
  const pos = (parser.pos = text.skipSpace(parser.pos));
  if (pos >= parser.sourceLength) return [];
  if (reading.canNest && startsIndent(text, rules, level, pos)) return [parseIndent(reading, level + 1)];

  const marker = reading.canNest ? readMarker(text, rules, pos, true) : null;
  if (marker) return parseCustom(reading, marker);

  const closes = reading.matcher(terminator);
  const rule = reading.blockRules.at(pos)?.rule;
  if (rules.isExtended && (!rule || rule.name === "list" || rule.name === "heading")) {
    if (markerEnd(text, rules, pos) > pos) return [parseList(reading, closes)];
    if (rule?.name === "heading" || (rules.on.dotparagraph && text.at(pos) === MIDDLE_DOT))
      return [parseLine(reading, closes)];
  }
  if (rule) return reading.runRule(rule);

  const end = terminator ? paragraphEnd(terminator) : BLANK_LINE;
  return [parseParagraph(reading, end, { kind: "paragraph", indent: level }, closes)];
}

let lastEnd = { terminator: "", pattern: BLANK_LINE };

function paragraphEnd(terminator: string): RegExp {
  if (lastEnd.terminator !== terminator)
    lastEnd = { terminator, pattern: new RegExp(`${terminator}|${BLANK_LINE.source}`, "gm") };
  return lastEnd.pattern;
}

/** Parses running text into a `p`, or into a `div` if a custom pair in it holds blocks, which a `p` cannot. */
export function parseParagraph(reading: Reading, terminator: RegExp | null, host: Host, closes: Closes): Parent {
  const { parser, blockPairs } = reading;
  const paragraph = element("p", "parseblock", parser.pos);
  paragraph.children = new InlineRun(reading, terminator, host, closes).read().tree;
  paragraph.end = parser.pos;
  if (reading.blockPairs > blockPairs) paragraph.tag = "div";
  return paragraph;
}

/** Reads each `.class` at the parser's position, with its dots, and moves on to the text. */
export function readClasses({ parser, text }: Reading, forList: boolean): string[] {
  const classes: string[] = [];
  for (let end; (end = classEnd(text, parser.pos, forList)) > parser.pos; parser.pos = end) {
    classes.push(text.slice(parser.pos, end));
  }
  parser.pos = skipToText(text, parser.pos);
  return classes;
}

/** A heading or a dot paragraph. */
function parseLine(reading: Reading, closes: Closes): ParseNode {
  const { parser, text } = reading;
  const start = parser.pos;
  let level = 0;
  while (level < MAX_HEADING_LEVEL && text.at(start + level) === BANG) level++;
  parser.pos += level || 1;
  const classes = readClasses(reading, false).map((name) => name.slice(1));
  const line = parseParagraph(reading, null, { kind: "line", indent: reading.context.level }, closes);
  line.start = start;
  line.rule = level ? "heading" : "dotparagraph";
  if (level) {
    line.tag = `h${level}`;
    setAttribute(line, "class", classes.join(" "));
  } else {
    addClasses(line, classes);
  }
  return line;
}
