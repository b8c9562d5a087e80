// Spares TiddlyWiki's parser a long block, such as a whole text in one `<div>`, if reading it at each key would hold up typing.

import type { Text } from "@codemirror/state";
import { firstPast } from "../../markup/binary-search.js";
import type { SourceBlock } from "../../preview/renderer.js";
import type { Piece } from "./piecewise-parse.js";
import { isAboutAsLong } from "./slow-blocks.js";

/** Comparing and laying out the result takes at least as long again. */
const SLOW_MILLISECONDS = 125;

/** A shorter block was slow only because the machine was busy. */
const LONG_BLOCK = 50_000;

export class SlowReadings {
  /** Those of the last update. */
  pieces: readonly Piece[] = [];
  /** What each slow step was read from. */
  private readonly texts = new WeakMap<Piece["step"], Text>();
  /** By the key of the edited block. */
  private readonly standIns = new WeakMap<object, Piece["step"]>();

  /** If a slow block has been edited: how it was read before that. */
  standIn(doc: Text, block: SourceBlock): Piece["step"] | null {
    const step = this.standIns.get(block.key) ?? this.predecessor(block)?.step;
    const text = step && this.texts.get(step);
    if (!text || text.eq(doc.slice(block.from, block.to))) return null;
    this.standIns.set(block.key, step);
    return step;
  }

  note(doc: Text, block: SourceBlock, step: Piece["step"], milliseconds: number): void {
    // A first reading is slower than those to come.
    if (milliseconds >= SLOW_MILLISECONDS && this.predecessor(block))
      this.texts.set(step, doc.slice(block.from, block.to));
  }

  private predecessor(block: SourceBlock): Piece | null {
    const length = block.to - block.from;
    const piece = length >= LONG_BLOCK && this.pieces[firstPast(this.pieces, ({ from }) => from >= block.from)];
    return piece && piece.from === block.from && isAboutAsLong(piece.to - piece.from, length) ? piece : null;
  }
}
