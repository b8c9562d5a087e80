// Has TiddlyWiki read one block, and of a long block only the parts that have changed.

import type { Text } from "@codemirror/state";
import { firstPast } from "../../markup/binary-search.js";
import type { SourceBlock } from "../../preview/renderer.js";
import { readLines, type Lines, type ReadParts } from "./lists-and-tables.js";
import type { Placings, Step, SteppingParser, SupplyBlocks } from "./stepping-parser.js";

/** An excerpt goes this many characters past its block's reach, so that no pattern takes its end for the end of the text. */
export const EXCERPT_MARGIN = 8;

/** Every rule searches each excerpt anew. So once this many blocks have changed, the others are read in one text. */
export const MOST_EXCERPTS = 8;

/** What has been read, by the key of each block or part. */
export class Kept {
  readonly blocks = new WeakMap<object, Step>();
  readonly lines = new WeakMap<object, Lines>();
}

/** Reads blocks of one version of a text. */
export class BlockReader {
  /** `foreign` holds the positions at which a rule of another plugin matches. Such a rule may read any amount of text. */
  constructor(
    private readonly parser: SteppingParser,
    private readonly doc: Text,
    private readonly kept: Kept,
    private readonly foreign: readonly number[],
  ) {}

  /** Whether only rules that our grammar knows match in a stretch. */
  isOurs(from: number, to: number): boolean {
    return !(this.foreign[firstPast(this.foreign, (pos) => pos >= from)] < to);
  }

  /**
   * Reads a block whose positions count from `base`, without the text beyond its reach. Null if TiddlyWiki does not end it
   * where our tree does.
   */
  read(block: SourceBlock, base = 0, terminator?: string): Step | null {
    const { parser, doc } = this;
    const [from, to] = [base + block.from, base + block.to];
    const isOurs = this.isOurs(from, to);
    const [start, end] = [doc.lineAt(from).from, isOurs ? base + block.reach + EXCERPT_MARGIN : doc.length];
    const { kind, parts = [] } = block.division ?? {};
    if (isOurs && (kind === "items" || kind === "rows")) {
      const read: ReadParts = (some) => {
        const texts = some.map((part) => doc.sliceString(from + part.from, from + part.to));
        const given = doc.sliceString(start, from) + texts.join("");
        const source = given + doc.sliceString(to, end);
        const step = parser.within(source, 0, () => parser.step(from - start, terminator));
        return step.to === given.length && step.overrun === null ? { step, texts, start: from - start } : null;
      };
      const step = readLines({ kind, parts }, this.kept.lines, read);
      if (step) return { ...step, to };
    }

    const placings: Placings = new Map();
    const supply: SupplyBlocks = (pos, closer) => {
      if (pos !== from + parts[0].from) return null;
      const steps = this.readParts(parts, from, closer);
      steps.forEach(({ nodes, shift, placings: inner }, index) => {
        for (const node of nodes) placings.set(node, { from: parts[index].from, shift, placings: inner });
      });
      return {
        nodes: steps.flatMap(({ nodes }) => nodes),
        to: steps.length > 0 ? from + parts[steps.length - 1].to : pos,
      };
    };
    const step = parser.within(doc.sliceString(start, end), start, () =>
      parser.step(from, terminator, kind === "blocks" ? supply : null),
    );
    return step.to === to && step.overrun === null ? { ...step, placings } : null;
  }

  /** Reads the blocks inside another, up to the first that TiddlyWiki does not end where our tree does. */
  private readParts(parts: readonly SourceBlock[], base: number, terminator: string): Step[] {
    const steps: Step[] = [];
    let excerpts = 0;
    for (const part of parts) {
      const [from, to] = [base + part.from, base + part.to];
      const isOurs = this.isOurs(from, to);
      let step = (isOurs && this.kept.blocks.get(part.key)) || null;
      if (!step) {
        const isAlone = part.division || (isOurs && excerpts++ < MOST_EXCERPTS);
        step = isAlone ? this.read(part, base, terminator) : this.readInPlace(from, to, terminator);
        if (!step) break;
        if (isOurs) this.kept.blocks.set(part.key, step);
      }
      steps.push(step);
    }
    return steps;
  }

  private readInPlace(from: number, to: number, terminator: string): Step | null {
    const step = this.parser.step(from, terminator);
    if (step.to === to && step.overrun === null) return step;
    this.parser.forgetSearches();
    return null;
  }
}
