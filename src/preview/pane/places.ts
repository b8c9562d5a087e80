// Where a position of the text is shown inside its block. A rendering has no source positions, but it repeats the words
// of its source in their order. So the third "boat" of a block's source is the third "boat" that the block shows, if
// both have as many. Markup, and what it generates, lies between the nearest words that are matched so.

import type { Text } from "@codemirror/state";
import { firstPast } from "../../markup/binary-search.js";
import type { DrawnBlock } from "../renderer.js";
import { blocksAround, shownSpanOf, spanOf, type Span } from "./geometry.js";

/** Where a position is shown. An exact place is one row of text. Any other is all that its line of source may have drawn. */
export interface Place extends Span {
  readonly isExact: boolean;
  /** Of its character, in an exact place. */
  readonly left?: number;
}

const WORD = /[\p{L}\p{N}\p{M}]+/gu;
const LETTER = /[\p{L}\p{N}\p{M}]/u;

/** How far to look for a matched word on each side of a position. */
const REACH = { words: 12, characters: 1000 };

/** A block around the innermost one is searched only up to this many characters. */
const MAX_OUTER = 20_000;

/** In pixels: how much of a block's end stands for the blank lines below it. */
const LAST_ROW = 20;

interface Stretch {
  readonly from: number;
  readonly to: number;
}

/** A word of the source, and its start in the shown text. */
interface Match extends Stretch {
  readonly shown: number;
}

/** The places in and near the innermost block at one position. It is good until the text or the drawing changes. */
export class Places {
  /** Null above the first block. */
  readonly block: DrawnBlock | null;
  /** From the inside out. A table's caption, for one, is written after the last row but drawn outside it. */
  private readonly blocks: DrawnBlock[];
  private readonly texts: BlockText[] = [];

  constructor(
    private readonly doc: Text,
    blocks: readonly DrawnBlock[],
    pos: number,
  ) {
    this.blocks = blocksAround(blocks, pos).filter(({ from, to }, index) => index === 0 || to - from <= MAX_OUTER);
    this.block = this.blocks[0] ?? null;
  }

  /** Null if the block shows nothing. */
  at(pos: number): Place | null {
    let nearest: Place | null = null;
    for (const [index, block] of this.blocks.entries()) {
      const place = (this.texts[index] ??= new BlockText(this.doc, block)).placeOf(pos - block.from);
      if (place?.isExact) return place;
      nearest ??= place;
    }
    return nearest;
  }
}

/** The source of the row that a block shows at a height, or of its last row if that is higher. */
export function sourceOfRow(doc: Text, block: DrawnBlock, height: number): Stretch {
  const text = new BlockText(doc, block);
  const end = text.source.trimEnd().length;
  const bottomAt = (offset: number): number => text.placeOf(offset)?.bottom ?? Infinity;
  const firstReaching = (bottom: number): number => {
    let [low, high] = [0, end];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (bottomAt(middle) >= bottom) high = middle;
      else low = middle + 1;
    }
    return low;
  };
  const from = firstReaching(Math.min(height, bottomAt(end)));
  return { from: block.from + from, to: block.from + firstReaching(bottomAt(from) + 1) };
}

/** A block's source, and the text that it shows. Offsets count from the block's start. */
class BlockText {
  readonly source: string;
  /** A line end follows each node's text, so that two cells do not make one word. */
  private shown = "";
  private readonly nodes: { node: Node; from: number }[] = [];

  constructor(
    doc: Text,
    private readonly block: DrawnBlock,
  ) {
    this.source = doc.sliceString(block.from, block.to);
    const collect = (node: Node): void => {
      if (node.nodeType === node.TEXT_NODE) {
        this.nodes.push({ node, from: this.shown.length });
        this.shown += `${node.nodeValue}\n`;
      }
      for (let child = node.firstChild; child; child = child.nextSibling) collect(child);
    };
    block.nodes().forEach(collect);
  }

  placeOf(offset: number): Place | null {
    const whole = spanOf(this.block);
    if (!whole) return null;
    const words = wordsAround(this.source, offset);
    const before = words.filter(({ from }) => from < offset).reverse();
    const after = words.slice(before.length);
    let [above, below] = [this.firstMatch(before), this.firstMatch(after)];
    // A word that also occurs in the markup may still be the only one between those two.
    if (above?.from !== before[0]?.from) above = this.matchBetween(before[0], above, below) ?? above;
    if (below?.from !== after[0]?.from) below = this.matchBetween(after[0], above, below) ?? below;

    const isBeside = (match: Match | null, word: Stretch | undefined): match is Match =>
      !!match &&
      match.from === word?.from &&
      !this.hasLineEnd(Math.min(offset, match.to), Math.max(offset, match.from));
    const beside = isBeside(above, before[0]) && below?.from !== offset ? above : isBeside(below, after[0]) && below;
    const row = beside && this.rowOf(beside, offset - 1);
    // A block that scrolls by itself may hide the row.
    if (row && row.bottom > whole.top && row.top < whole.bottom) return { ...row, isExact: true };
    return { ...this.between(offset, above, below, whole), isExact: false };
  }

  /** Shares the room between two matches evenly among the lines of source between them. */
  private between(offset: number, above: Match | null, below: Match | null, whole: Span): Span {
    const { source } = this;
    const [from, to] = [above?.to ?? 0, below?.from ?? source.trimEnd().length];
    if (offset > to && this.hasLineEnd(to, offset))
      return { top: Math.max(whole.top, whole.bottom - LAST_ROW), bottom: whole.bottom };
    const lineEnds = (end: number): number => source.slice(from, end).split("\n").length - 1;
    let [line, lines] = [lineEnds(Math.min(offset, to)), lineEnds(to) + 1];
    const [upper, lower] = [above && this.rowOf(above, Infinity), below && this.rowOf(below, 0)];
    let [top, bottom] = [upper?.top ?? whole.top, lower?.bottom ?? whole.bottom];
    if (lower && line < lines - 1) [bottom, lines] = [lower.top, lines - 1];
    if (upper && line > 0) [top, line, lines] = [upper.bottom, line - 1, lines - 1];
    if (bottom <= top) return upper ?? lower ?? whole;
    const pitch = (bottom - top) / lines;
    return { top: top + line * pitch, bottom: top + (line + 1) * pitch };
  }

  private firstMatch(words: readonly Stretch[]): Match | null {
    for (const word of words.slice(0, REACH.words)) {
      const match = this.matchBetween(word, null, null);
      if (match) return match;
    }
    return null;
  }

  /** Null unless the word is shown as often as it is written, between two matches or the block's ends. */
  private matchBetween({ from, to }: Stretch, above: Match | null, below: Match | null): Match | null {
    const word = this.source.slice(from, to);
    const written = occurrences(word, this.source, above?.to ?? 0, below?.from ?? Infinity);
    const shown = occurrences(word, this.shown, above ? above.shown + 1 : 0, below?.shown ?? Infinity);
    const index = written.indexOf(from);
    return index >= 0 && written.length === shown.length ? { from, to, shown: shown[index] } : null;
  }

  /** The row that shows the character of a match that is nearest to an offset. */
  private rowOf({ from, to, shown }: Match, offset: number): Span | null {
    const index = shown + Math.max(0, Math.min(offset, to - 1) - from);
    const text = this.nodes[firstPast(this.nodes, (each) => each.from > index) - 1];
    return shownSpanOf(text.node, index - text.from);
  }

  private hasLineEnd(from: number, to: number): boolean {
    return this.source.slice(from, to).includes("\n");
  }
}

function wordsAround(text: string, offset: number): Stretch[] {
  const start = Math.max(0, offset - REACH.characters);
  const words = text.slice(start, offset + REACH.characters).matchAll(WORD);
  return Array.from(words, ({ 0: word, index }) => ({ from: start + index, to: start + index + word.length }));
}

/** Where a text has a whole word, from `from` on and before `to`. */
function occurrences(word: string, text: string, from: number, to: number): number[] {
  const found: number[] = [];
  for (let at = text.indexOf(word, from); at >= 0 && at < to; at = text.indexOf(word, at + word.length)) {
    if (!LETTER.test(text.charAt(at - 1) + text.charAt(at + word.length))) found.push(at);
  }
  return found;
}
