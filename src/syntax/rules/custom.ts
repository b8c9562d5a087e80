// \custom tick=box _mode=block _endString=auto
//
// ´box.class
// blocks, and /°.class an inline pair°/
// /box

import { isSpace } from "../../markup/chars.js";
import { isBlockGlyph } from "../../markup/custom/glyphs.js";
import {
  endStringsInside,
  endsAfterBlock,
  hasBody,
  isDirectlyBelowText,
  readMarker,
  rulesInside,
  type Marker,
} from "../../markup/custom/marker.js";
import { applyCustomPragma, readCustomPragma } from "../../markup/custom/pragma.js";
import { readSettings } from "../../markup/custom/settings.js";
import { hashText, mix } from "../../markup/hash.js";
import { isAtLineEnd } from "../../markup/lines.js";
import { Mode, closeWith, closerOf, leave, type Terminator } from "../frame.js";
import * as term from "../generated/terms.js";
import { pattern, type Pattern } from "../reading/pattern.js";
import type { Reader } from "../reading/reader.js";
import type { Rule, Scanner } from "../scanner.js";

/** Reads one of Custom Markup's pragmas, and puts what it defines or imports in force for the rest of the text. */
export const customPragma: Rule = (scan, pos) => {
  const pragma = readCustomPragma(scan.text, scan.frame.rules, pos);
  if (!pragma) return false;
  const { kind, keywordEnd, end, argument } = pragma;
  const amended = scan.frame.amend(scan.frame.mode, applyCustomPragma(scan.frame.rules, pragma));
  scan.neverReuse();
  if (kind === "remark") {
    scan.add(term.comment, end);
    return true;
  }

  scan.add(term.PragmaKeyword, keywordEnd);
  if (kind === "define") {
    for (const { name, from, valueFrom, to } of readSettings(argument)) {
      scan.addIfAny(term.blank, keywordEnd + from);
      scan.add(term.AttributeName, keywordEnd + from + name.length);
      scan.addIfAny(term.Is, keywordEnd + valueFrom);
      scan.addIfAny(term.StringValue, keywordEnd + to);
    }
    scan.addIfAny(term.blank, end);
  } else {
    scan.add(term.blank, keywordEnd + 1);
    scan.addIfAny(kind === "import" ? term.Filter : term.PragmaWord, end);
  }
  scan.add(term.leave, end, amended);
  return true;
};

/** Reads a custom marker at the start of a block, and enters its body. */
export const customBlock: Rule = (scan, pos) => custom(scan, pos, true);

/** Reads a custom marker in running text, and enters its body if it has one. */
export const customInline: Rule = (scan, pos) => custom(scan, pos, false);

function custom(scan: Scanner, pos: number, asBlock: boolean): boolean {
  const { frame } = scan;
  const marker = readMarker(scan.text, frame.rules, pos, asBlock);
  if (!marker || !frame.canNest) return false;
  if (!hasBody(marker.glyph)) {
    scan.add(term.CustomMark, marker.glyphEnd);
    return true;
  }

  scan.add(asBlock ? term.customBlockStart : term.customPairStart, pos);
  scan.add(term.Glyph, marker.glyphEnd);
  scan.addIfAny(term.CustomSymbol, marker.symbolEnd);
  scan.addIfAny(term.ClassName, marker.classesEnd);
  scan.addIfAny(term.CustomParams, marker.paramsEnd);
  const mode = !marker.holdsBlocks ? Mode.Inline : marker.endString ? Mode.Blocks : Mode.FirstBlock;
  const terminator = withEndStrings(bodyEnd(marker), endStringsInside(marker, closerOf(frame).endStrings ?? []));
  const inner = frame.nest(mode, terminator, frame.region, rulesInside(marker, frame.rules));
  scan.add(marker.holdsBlocks ? term.enterBlocks : term.enterInline, marker.bodyStart, inner);
  return true;
}

/** A terminator for blocks in which these end strings end a list. */
export function withEndStrings(terminator: Terminator, endStrings: readonly string[] = []): Terminator {
  if (endStrings.length === 0) return terminator;
  const { hash, paragraphs } = terminator;
  return {
    ...terminator,
    hash: mix(hash, hashText(endStrings.join("\n"))),
    paragraphs: paragraphs && withEndStrings(paragraphs, endStrings),
    endStrings,
  };
}

/** Whether the end string of a marker around these blocks stands at `pos`, directly below other text. */
export function isOuterEnd(text: Reader, { endStrings }: Terminator, pos: number): boolean {
  if (!endStrings?.some((end) => text.has(pos, end))) return false;
  // What follows depends on the line above, so every later parse must decide it again.
  text.reach = Infinity;
  return isDirectlyBelowText(text, pos);
}

/** After a list that an end string has ended: closes the markers inside the one that it belongs to. */
export function closeInnerMarkers(scan: Scanner, listEnd: number, pos: number): void {
  for (let inner; (inner = scan.frame.terminator).endStrings; inner.close(scan, listEnd, -1)) {
    // Only a marker with an end string has no terminator of its own for paragraphs.
    if (!inner.paragraphs && inner.match(scan.text, pos) >= 0) return;
  }
}

function bodyEnd(marker: Marker): Terminator {
  const { endString, newlines, holdsBlocks, glyph } = marker;
  if (endString) {
    const mustEndLine = isBlockGlyph(glyph) && !holdsBlocks;
    return {
      hash: mix(hashText(endString), Number(mustEndLine)),
      match(text, pos) {
        const end = pos + endString.length;
        return text.has(pos, endString) && (!mustEndLine || isAtLineEnd(text, end)) ? end : -1;
      },
      close: closeWith(term.CustomEnd),
    };
  }

  const atNewlines: Terminator = {
    hash: mix(hashText("custom"), newlines),
    match(text, pos) {
      const nextLine = text.afterNewline(pos);
      return nextLine >= 0 && (newlines === 1 || text.afterNewline(nextLine) >= 0) ? pos : -1;
    },
    close: leave,
  };
  if (!holdsBlocks) return atNewlines;
  return {
    hash: mix(atNewlines.hash, Number(marker.isOneBlock)),
    match(text, pos) {
      let from = pos;
      while (isSpace(text.at(from - 1))) from--;
      return endsAfterBlock(text, marker, from, marker.isOneBlock ? pos : text.skipSpace(pos)) ? pos : -1;
    },
    close: leave,
    paragraphs: atNewlines,
  };
}

/** Kept, because each pattern takes a slot in every reader. */
const stopPatterns = new Map<string, Pattern>();

function stopsOf(charClass: string): Pattern {
  const stops = stopPatterns.get(charClass) ?? pattern(new RegExp(charClass));
  stopPatterns.set(charClass, stops);
  return stops;
}

/** Where text that starts at `pos` must stop short of `end`, because a glyph or an end string may start. */
export function nextCustomStop({ text, frame }: Scanner, pos: number, end: number): number {
  const stop = text.findWithin(stopsOf(frame.rules.definitions.tables.stops), pos + 1, end);
  return stop < 0 ? end : stop;
}
