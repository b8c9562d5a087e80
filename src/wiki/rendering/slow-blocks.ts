// Leaves a block as it is drawn, if drawing it again at each key would hold up typing.

import type { ParseNode } from "../core/types.js";
import { drawAlike } from "./parse-nodes.js";
import type { Piece } from "./piecewise-parse.js";

const SLOW_MILLISECONDS = 250;

/** Whether a block of one length can be a lightly edited one of the other, rather than a new one in its place. */
export const isAboutAsLong = (one: number, other: number): boolean =>
  Math.abs(one - other) <= Math.max(1000, Math.min(one, other) / 10);

function sourceLengthOf(node: ParseNode, pieces: readonly Piece[]): number {
  const piece = pieces.find(({ step }) => step.nodes.includes(node));
  return piece ? piece.to - piece.from : 0;
}

export class SlowBlocks {
  isHolding = false;
  private slow = new WeakSet<ParseNode>();
  private hasSlow = false;
  /** The pieces that were drawn before the latest update, and by it. */
  private before: readonly Piece[] = [];
  private shown: readonly Piece[] = [];

  readonly note = (was: ParseNode, node: ParseNode, milliseconds: number): void => {
    if (milliseconds < SLOW_MILLISECONDS || !this.isEdit(was, node, this.shown)) return;
    this.slow.add(node);
    this.hasSlow = true;
  };

  release(): void {
    this.slow = new WeakSet();
    this.hasSlow = this.isHolding = false;
  }

  /** The pieces to draw: where a slow node of `drawn` has been edited, that node instead of its successor. */
  withhold(drawn: readonly ParseNode[], pieces: Piece[]): Piece[] {
    this.isHolding = false;
    this.before = this.shown;
    return (this.shown = this.hasSlow ? this.substitute(drawn, pieces) : pieces);
  }

  private isEdit(was: ParseNode, node: ParseNode, pieces: readonly Piece[]): boolean {
    return isAboutAsLong(sourceLengthOf(was, this.before), sourceLengthOf(node, pieces));
  }

  private substitute(drawn: readonly ParseNode[], pieces: Piece[]): Piece[] {
    const nodes = pieces.flatMap(({ step }) => step.nodes);
    const [wereDrawn, areWanted] = [new Set(drawn), new Set(nodes)];
    const substitutes = new Map<ParseNode, ParseNode>();

    drawn.forEach((old, index) => {
      if (!this.slow.has(old) || areWanted.has(old)) return;
      // Blocks may have come or gone on one side of it.
      const places = [nodes[index], nodes[nodes.length - drawn.length + index]];
      const successor = places.find(
        (node) => node && !wereDrawn.has(node) && node.type === old.type && node.tag === old.tag,
      );
      if (!successor || !this.isEdit(old, successor, pieces)) return;
      substitutes.set(successor, old);
      this.isHolding ||= !drawAlike(old, successor);
    });
    return pieces.map((piece) => ({
      ...piece,
      step: { ...piece.step, nodes: piece.step.nodes.map((node) => substitutes.get(node) ?? node) },
    }));
  }
}
