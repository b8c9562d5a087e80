// Leaves a block as it is drawn, if drawing it again at each key would hold up typing.

import type { ParseNode } from "../types.js";
import { drawAlike } from "./parse-nodes.js";
import type { Piece } from "./piecewise-parse.js";

const SLOW_MILLISECONDS = 250;

export class SlowBlocks {
  isHolding = false;
  private slow = new WeakSet<ParseNode>();
  private hasSlow = false;

  readonly note = (node: ParseNode, milliseconds: number): void => {
    if (milliseconds < SLOW_MILLISECONDS) return;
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
    if (!this.hasSlow) return pieces;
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
      if (!successor) return;
      substitutes.set(successor, old);
      this.isHolding ||= !drawAlike(old, successor);
    });
    return pieces.map((piece) => ({
      ...piece,
      step: { ...piece.step, nodes: piece.step.nodes.map((node) => substitutes.get(node) ?? node) },
    }));
  }
}
