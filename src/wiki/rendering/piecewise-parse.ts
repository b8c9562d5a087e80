// Keeps TiddlyWiki's parse of a text up to date by reading only the blocks that changed.
//
// Our tree proposes the blocks, and TiddlyWiki's parser has the last word. A result is kept only where
// the two agree on the block's end and no other plugin's rule is involved. All else is read afresh, in the whole text.

import type { Text } from "@codemirror/state";
import type { Outline, SourceBlock } from "../../preview/renderer.js";
import type { ParseNode, TiddlyWiki } from "../core/types.js";
import { drawAlike } from "./parse-nodes.js";
import { SlowReadings } from "./slow-readings.js";
import { SteppingParser, type Step } from "./stepping-parser.js";

/** How many characters one update adds at the end of a text that is not all drawn yet. */
const BATCH = 20_000;

/** Where an edit changes more characters than this, the rest of the text is left off, and comes back in batches. */
const MOST_READ = 60_000;

/** Past its reach, so that no pattern takes the end of an excerpt for the end of the text. */
const EXCERPT_MARGIN = 8;

export interface Piece {
  readonly from: number;
  readonly to: number;
  readonly step: Pick<Step, "nodes" | "shift">;
}

export interface Parse {
  readonly head: ParseNode[];
  readonly slot: ParseNode[];
  readonly pieces: Piece[];
  readonly complete: boolean;
  /** Whether a piece is older than its text, because it is slow to read. */
  readonly isHolding: boolean;
}

export class PiecewiseParse {
  private parser: SteppingParser | null = null;
  private headKey: object | null = null;
  private headText = "";
  private kept = new WeakMap<object, Step>();
  /** The text of the last update, while `kept` holds its blocks. */
  private keptDoc: Text | null = null;
  private slow = new SlowReadings();
  /** How much text lay beyond the last update's pieces. */
  private unread = Infinity;

  constructor(private readonly $tw: TiddlyWiki) {}

  update(outline: Outline): Parse {
    const { doc, blocks } = outline;
    let text: string | undefined;
    const wholeText = (): string => (text ??= doc.toString());
    const parser = this.parserFor(outline, wholeText);
    // Blocks that are read again for another reason are mostly as they were, and keep their DOM.
    const mostRead = this.keptDoc && this.keptDoc !== doc ? MOST_READ : Infinity;
    this.keptDoc = doc;

    let hasWholeText = false;
    const loadWholeText = (): void => {
      if (!hasWholeText) parser.load(wholeText(), 0);
      hasWholeText = true;
    };
    const { foreignRules } = parser;
    if (foreignRules.length > 0) loadWholeText();
    const hasForeignMarkup = parser.nextMatch(foreignRules, parser.bodyFrom) < Infinity;

    const readKnownBlock = (block: SourceBlock): Step | null => {
      // Each excerpt costs a search by every rule, which a long run of blocks would repeat.
      if (hasForeignMarkup || reads++ > 8) return null;
      const from = doc.lineAt(block.from).from;
      parser.load(doc.sliceString(from, block.reach + EXCERPT_MARGIN), from);
      hasWholeText = false;
      const step = parser.step(block.from);
      return step.to === block.to && step.overrun === null ? step : null;
    };

    const pieces: Piece[] = [];
    const stop = Math.max(parser.bodyFrom, doc.length - this.unread) + BATCH;
    let reads = 0;
    let charactersRead = 0;
    let isHolding = false;
    let trustedFrom = parser.bodyFrom === outline.head.to ? 0 : Infinity;
    let from = parser.bodyFrom;
    for (let index = 0; from < Math.min(doc.length, stop);) {
      while (blocks[index]?.from < from) index++;
      const block = blocks[index];
      const isKnown =
        block?.from === from &&
        from >= trustedFrom &&
        !(hasForeignMarkup && parser.nextMatch(foreignRules, from) < block.to);

      const kept = isKnown && this.kept.get(block.key);
      const earlier = kept || (isKnown && this.slow.standIn(doc, block));
      if (earlier) {
        isHolding ||= !kept;
        pieces.push({ from, to: block.to, step: earlier });
        from = block.to;
        continue;
      }

      if (isKnown && charactersRead > mostRead) break;
      const started = Date.now();
      let step = isKnown ? readKnownBlock(block) : null;
      if (!step) {
        loadWholeText();
        step = parser.step(from);
      }
      if (step.overrun !== null) {
        // What follows an overrun depends on the searches that the parser made on its way.
        trustedFrom = Math.max(trustedFrom, step.overrun + 1);
      } else if (isKnown && step.to === block.to) {
        this.kept.set(block.key, step);
        charactersRead += Math.min(BATCH, step.to - from);
        this.slow.note(doc, block, step, Date.now() - started);
      }
      pieces.push({ from, to: step.to, step });
      from = step.to;
    }
    this.slow.pieces = pieces;
    this.unread = Math.max(0, doc.length - from);
    return { head: parser.head, slot: parser.slot, pieces, complete: this.unread === 0, isHolding };
  }

  /** Has the next update read everything again, because something outside the text changes its meaning. */
  forget(): void {
    this.headKey = null;
    this.forgetBlocks();
  }

  /** Has the next update read the slow blocks too. */
  release(): void {
    this.slow = new SlowReadings();
  }

  private forgetBlocks(): void {
    this.kept = new WeakMap();
    this.keptDoc = null;
    this.release();
  }

  /** A parser that has read the pragmas. While they stay the same, so does all that was read beneath them. */
  private parserFor({ head, rules }: Outline, wholeText: () => string): SteppingParser {
    const old = this.parser;
    if (old && head.key === this.headKey && old.bodyFrom === head.to && !old.hasForeignPragmas) return old;

    const fresh = new SteppingParser(this.$tw, wholeText(), rules);
    const headText = wholeText().slice(0, fresh.bodyFrom).trim();
    if (headText !== this.headText) this.forgetBlocks();
    this.headKey = head.key;
    this.headText = headText;
    if (!drawAlike(fresh.head, old?.head)) this.unread = Infinity;
    return (this.parser = fresh);
  }
}
