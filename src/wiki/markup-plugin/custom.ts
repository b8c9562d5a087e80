// The body of a custom marker.

import { isSpace } from "../../markup/chars.js";
import { isBlockGlyph } from "../../markup/custom/glyphs.js";
import { endStringsInside, endsAfterBlock, hasBody, rulesInside, type Marker } from "../../markup/custom/marker.js";
import { INLINE_HOST } from "../../markup/line-breaks.js";
import { WIKITEXT, type ParseNode } from "../core/types.js";
import { customNodes, type Body } from "./custom-nodes.js";
import { InlineRun } from "./inline-run.js";
import { append } from "./nodes.js";
import type { Reading } from "./reading.js";

/** The next place where an inline glyph may start. */
export function nextStop({ parser: { source }, rules, lastStop }: Reading, pos: number): number {
  const { stops } = rules.definitions.tables;
  if (pos < lastStop.from || pos > lastStop.found || source !== lastStop.source || stops !== lastStop.stops) {
    if (stopPattern.source !== stops) stopPattern = new RegExp(stops, "g");
    stopPattern.lastIndex = pos;
    Object.assign(lastStop, { source, stops, from: pos, found: stopPattern.exec(source)?.index ?? Infinity });
  }
  return lastStop.found;
}

let stopPattern = /^/g;

/** Parses the body of a marker that was read at the parser's position, and returns the nodes for the whole. */
export function parseCustom(reading: Reading, marker: Marker): ParseNode[] {
  const { parser, blockPairs } = reading;
  const start = parser.pos;
  reading.usedMarkers.push(marker);
  parser.pos = marker.bodyStart;
  const endStrings = endStringsInside(marker, reading.context.endStrings);
  const body = hasBody(marker.glyph)
    ? reading.within({ rules: rulesInside(marker, reading.rules), endStrings }, () => parseBody(reading, marker))
    : { children: markText(reading, marker), end: parser.pos };
  const hasBlocks = (marker.holdsBlocks && hasBody(marker.glyph)) || reading.blockPairs > blockPairs;
  const { nodes, isBlock } = customNodes(reading, marker, start, body, hasBlocks);
  reading.blockPairs = blockPairs + Number(isBlock && !isBlockGlyph(marker.glyph));
  return nodes;
}

let isReadingMarkText = false;

function markText({ parser }: Reading, { settings, glyph }: Marker): ParseNode[] {
  const text = settings.get("_text")?.value;
  // A global glyph's text could switch the rule on, and use that glyph.
  if (text === undefined || isReadingMarkText) return [{ type: "text", text: glyph.text }];
  isReadingMarkText = true;
  try {
    return parser.wiki.parseText(WIKITEXT, text, { parseAsInline: true }).tree;
  } finally {
    isReadingMarkText = false;
  }
}

function parseBody(reading: Reading, marker: Marker): Body {
  const { parser, text } = reading;
  const { endString, holdsBlocks, newlines } = marker;
  const end = endString ? $tw.utils.escapeRegExp(endString) : "\\r?\\n".repeat(newlines);

  if (!holdsBlocks) {
    const mustEndLine = endString && isBlockGlyph(marker.glyph);
    const terminator = new RegExp(mustEndLine ? `${end}(?=\\r?\\n|(?![^]))` : end, "g");
    const { tree, match } = new InlineRun(reading, terminator, INLINE_HOST).read();
    const body = { children: tree, end: parser.pos };
    if (match) parser.pos += endString.length;
    return body;
  }

  const children: ParseNode[] = [];
  if (endString) {
    const isAtEnd = (pos: number): boolean => pos >= parser.sourceLength || parser.source.startsWith(endString, pos);
    for (let next; !isAtEnd((next = text.skipSpace(parser.pos)));) {
      if (next === reading.cutAt) return { children, end: parser.pos };
      append(children, parser.parseBlock(end));
    }
    parser.pos = text.skipSpace(parser.pos);
    const body = { children, end: parser.pos };
    parser.pos = Math.min(parser.sourceLength, parser.pos + endString.length);
    return body;
  }

  for (;;) {
    append(children, parser.parseBlock(end));
    // Some of TiddlyWiki's rules move on over the white space after them.
    const next = text.skipSpace(parser.pos);
    while (parser.pos > marker.bodyStart && isSpace(text.at(parser.pos - 1))) parser.pos--;
    if (next >= parser.sourceLength || next === reading.cutAt || endsAfterBlock(text, marker, parser.pos, next))
      return { children, end: parser.pos };
  }
}
