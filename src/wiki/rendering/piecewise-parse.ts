// Keeps TiddlyWiki's parse of a text up to date by reading only the blocks that changed.
//
// Our tree proposes the blocks, and TiddlyWiki's parser has the last word. A result is kept only where
// the two agree on the block's end and no other plugin's rule is involved. All else is read afresh, in the whole text.

import type { Text } from "@codemirror/state";
import type { Outline } from "../../preview/renderer.js";
import type { ParseNode, TiddlyWiki } from "../core/types.js";
import { BlockReader, EXCERPT_MARGIN, Kept, MOST_EXCERPTS } from "./block-reader.js";
import { differInDefinitions, pragmaChain } from "./definitions.js";
import { SteppingParser, type Step } from "./stepping-parser.js";

/** How many characters one update adds at the end of a text that is not all drawn yet. */
const BATCH = 20_000;

/** Where an edit changes more characters than this, the rest of the text is left off, and comes back in batches. */
const MOST_READ = 60_000;

/** A top-level block as it was read. */
export interface Piece {
  readonly from: number;
  readonly to: number;
  readonly step: Pick<Step, "nodes" | "shift" | "placings">;
}

/** The pragmas as in `SteppingParser`, and the blocks. */
export interface Parse {
  readonly head: ParseNode[];
  readonly slot: ParseNode[];
  readonly pieces: Piece[];
  /** False if the end of the text is left for further updates. */
  readonly complete: boolean;
}

/** Follows one text through its outlines. */
export class PiecewiseParse {
  private parser: SteppingParser | null = null;
  private headKey: object | null = null;
  /** The pragmas that can change how blocks are read. */
  private settings = "";
  private kept = new Kept();
  /** The text of the last update, while `kept` holds its blocks. */
  private keptDoc: Text | null = null;
  /** Shared by the batches of one text, because each node holds on to the whole string that it was read from. */
  private whole: { doc: Text; text: string } | null = null;
  /** How much text lay beyond the last update's pieces. */
  private unread = Infinity;

  constructor(private readonly $tw: TiddlyWiki) {}

  update(outline: Outline): Parse {
    const { doc, blocks } = outline;
    if (this.whole?.doc !== doc) this.whole = null;
    const wholeText = (): string => (this.whole ??= { doc, text: doc.toString() }).text;
    const parser = this.parserFor(outline, wholeText);
    // Blocks that are read again for another reason are mostly as they were, and keep their DOM.
    const mostRead = this.keptDoc && this.keptDoc !== doc ? MOST_READ : Infinity;
    this.keptDoc = doc;

    let hasWholeText = false;
    const readInWholeText = (pos: number): Step => {
      if (!hasWholeText) parser.load(wholeText(), 0);
      hasWholeText = true;
      return parser.step(pos);
    };
    const { foreignRules, bodyFrom } = parser;
    const foreign =
      foreignRules.length > 0 ? parser.within(wholeText(), 0, () => parser.matchesOf(foreignRules, bodyFrom)) : [];
    const reader = new BlockReader(parser, doc, this.kept, foreign);

    const pieces: Piece[] = [];
    const stop = Math.max(bodyFrom, doc.length - this.unread) + BATCH;
    let excerpts = 0;
    let charactersRead = 0;
    let trustedFrom = bodyFrom === outline.head.to ? 0 : Infinity;
    let from = bodyFrom;
    for (let index = 0; from < Math.min(doc.length, stop);) {
      while (blocks[index]?.from < from) index++;
      const block = blocks[index];
      const isKnown = block?.from === from && from >= trustedFrom;
      const isOurs = isKnown && reader.isOurs(from, block.to);

      const kept = isOurs && this.kept.blocks.get(block.key);
      if (kept) {
        pieces.push({ from, to: block.to, step: kept });
        from = block.to;
        continue;
      }

      if (isOurs && charactersRead > mostRead) break;
      const isAlone = isKnown && (block.division || (foreign.length === 0 && excerpts++ <= MOST_EXCERPTS));
      const step = (isAlone && reader.read(block)) || readInWholeText(from);
      if (step.overrun !== null) {
        // What follows an overrun depends on the searches that the parser made on its way.
        trustedFrom = Math.max(trustedFrom, step.overrun + 1);
      } else if (isOurs && step.to === block.to) {
        this.kept.blocks.set(block.key, step);
        charactersRead += Math.min(BATCH, step.to - from);
      }
      pieces.push({ from, to: step.to, step });
      from = step.to;
    }
    this.unread = Math.max(0, doc.length - from);
    return { head: parser.head, slot: parser.slot, pieces, complete: this.unread === 0 };
  }

  /** Has the next update read everything again, because something outside the text changes its meaning. */
  forget(): void {
    this.headKey = null;
    this.forgetBlocks();
  }

  private forgetBlocks(): void {
    this.kept = new Kept();
    this.keptDoc = null;
  }

  /** A parser that has read the pragmas. While they stay the same, so does all that was read beneath them. */
  private parserFor({ doc, head, blocks, rules }: Outline, wholeText: () => string): SteppingParser {
    const old = this.parser;
    if (old && head.key === this.headKey && old.bodyFrom === head.to && !old.hasForeignPragmas) return old;

    // An outline with no blocks may know nothing of its pragmas either.
    let fresh =
      blocks.length > 0 && new SteppingParser(this.$tw, doc.sliceString(0, head.reach + EXCERPT_MARGIN), rules);
    if (!fresh || fresh.bodyFrom !== head.to || fresh.hasForeignPragmas)
      fresh = new SteppingParser(this.$tw, wholeText(), rules);
    const settings = withoutDefinitions(doc.sliceString(0, fresh.bodyFrom), fresh.head);
    if (settings !== this.settings) this.forgetBlocks();
    this.headKey = head.key;
    this.settings = settings;
    if (!old || !differInDefinitions(old.head, fresh.head)) this.unread = Infinity;
    return (this.parser = fresh);
  }
}

/** A definition changes what the blocks draw, but not how they are read. */
function withoutDefinitions(pragmas: string, head: ParseNode[]): string {
  let [rest, pos] = ["", 0];
  for (const { type, start = pos, end = pos } of pragmaChain(head))
    if (type === "set") [rest, pos] = [rest + pragmas.slice(pos, start).trim(), end];
  return rest + pragmas.slice(pos).trim();
}
