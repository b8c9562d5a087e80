// Where a position of the text is shown inside its block. A word of the source is where its twin is shown. Markup, and
// what it generates, lies between the nearest words that have twins.

import type { Text } from "@codemirror/state";
import type { Span } from "../../editor/language/lines.js";
import type { Heights } from "../../editor/view/scrolling.js";
import { firstPast } from "../../markup/binary-search.js";
import { WORDS, shownIn, tokensOf, twinInTurn, type Shown, type Token } from "../matching-words.js";
import type { DrawnBlock } from "../renderer.js";
import { blocksAround, shownSpanOf, spanOf } from "./geometry.js";

/** Where a position is shown. An exact place is one row of text. Any other is all that its line of source may have drawn. */
export interface Place extends Heights {
  readonly isExact: boolean;
  /** Of its character, in an exact place. */
  readonly left?: number;
}

/** How many words on each side of a position are tried for a twin. */
const REACH = 12;

/** A block around the innermost one is searched only up to this many characters. */
const MAX_OUTER = 20_000;

/** In pixels: how much of a block's end stands for the blank lines below it. */
const LAST_ROW = 20;

/** A word of the source, and its twin. */
interface Match extends Token {
  readonly shown: Shown;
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
export function sourceOfRow(doc: Text, block: DrawnBlock, height: number): Span {
  const text = new BlockText(doc, block);
  const source = text.source.trimEnd();
  const bottomAt = (offset: number): number => text.placeOf(offset)?.bottom ?? Infinity;
  const firstReaching = (bottom: number): number => firstPast(source, (_, offset) => bottomAt(offset) >= bottom);
  const from = firstReaching(Math.min(height, bottomAt(source.length)));
  return { from: block.from + from, to: block.from + firstReaching(bottomAt(from) + 1) };
}

/** A block's source, and the text that it shows. Offsets count from the block's start. */
class BlockText {
  readonly source: string;
  private readonly written: Token[];
  private readonly shown: Shown[];

  constructor(
    doc: Text,
    private readonly block: DrawnBlock,
  ) {
    this.source = doc.sliceString(block.from, block.to);
    this.written = tokensOf(this.source, 0, WORDS);
    this.shown = shownIn(block.nodes(), WORDS);
  }

  placeOf(offset: number): Place | null {
    const whole = spanOf(this.block);
    if (!whole) return null;
    const next = firstPast(this.written, ({ from }) => from >= offset);
    const before = this.written.slice(Math.max(0, next - REACH), next).reverse();
    const after = this.written.slice(next, next + REACH);
    let [above, below] = [this.firstMatch(before), this.firstMatch(after)];
    // A word that also occurs in the markup may still be the only one between those two.
    if (above?.from !== before[0]?.from) above = this.matchBetween(before[0], above, below) ?? above;
    if (below?.from !== after[0]?.from) below = this.matchBetween(after[0], above, below) ?? below;

    const isBeside = (match: Match | null, word: Token | undefined): match is Match =>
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
  private between(offset: number, above: Match | null, below: Match | null, whole: Heights): Heights {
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

  private firstMatch(words: readonly Token[]): Match | null {
    for (const word of words) {
      const match = this.matchBetween(word, null, null);
      if (match) return match;
    }
    return null;
  }

  /** Null unless the word is shown as often as it is written, between two matches or the block's ends. */
  private matchBetween(word: Token, above: Match | null, below: Match | null): Match | null {
    const written = this.written.filter(({ from }) => from >= (above?.to ?? 0) && from < (below?.from ?? Infinity));
    const first = above ? this.shown.indexOf(above.shown) + 1 : 0;
    const last = below ? this.shown.indexOf(below.shown) : undefined;
    const shown = twinInTurn(word, written, this.shown.slice(first, last));
    return shown ? { ...word, shown } : null;
  }

  /** The row that shows the character of a match that is nearest to an offset. */
  private rowOf({ from, to, shown }: Match, offset: number): Heights | null {
    return shownSpanOf(shown.node, shown.from + Math.max(0, Math.min(offset, to - 1) - from));
  }

  private hasLineEnd(from: number, to: number): boolean {
    return this.source.slice(from, to).includes("\n");
  }
}
