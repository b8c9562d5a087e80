// What the pane asks of whoever draws it.

import type { Text } from "@codemirror/state";

/** Draws a text for the pane, or a part of one in place. */
export interface Renderer {
  /** Starts drawing in `container`, which is empty and belongs to the renderer until `destroy`. */
  open(container: HTMLElement, host: RendererHost): Rendering;
}

/** What a rendering can ask of whoever shows it. */
export interface RendererHost {
  /** Tells the pane that the drawing changed on its own, as when a transcluded tiddler does. */
  redrawn(): void;
  /** Runs such a change under the guards that `update` has: no focus taken, no style beyond the drawing, and so on. */
  guard?<T>(redraw: () => T): T;
}

/** One drawing, which follows a text as it changes. */
export interface Rendering {
  /** Brings the drawing up to date. Returns false if work remains, and is then called again in the next frame. */
  update(outline: Outline): boolean;
  /** What is drawn, in the order of the text. The pane scrolls and finds sources by it. */
  blocks(): readonly DrawnBlock[];
  /** Set while the renderer itself leaves a slow block as it was. After `release`, the next update draws it. */
  readonly held?: { release(): void } | null;
  destroy(): void;
}

/** A text, divided as its syntax tree divides it. */
export interface Outline {
  readonly doc: Text;
  /** The opt-in rules that the editor has switched on. */
  readonly rules: readonly string[];
  /** The pragmas. It starts at 0, and is empty if there are none. */
  readonly head: SourceBlock;
  /** The top-level blocks. There are none after `\parsermode inline`. */
  readonly blocks: readonly SourceBlock[];
}

/** A stretch of the text that is read as a whole. */
export interface SourceBlock {
  readonly from: number;
  /** The start of the next block, or the end of the text. */
  readonly to: number;
  /** How the block is read depends on the text up to here. */
  readonly reach: number;
  /** The same object as in the previous outline if the block has not changed. */
  readonly key: object;
  /** Set for a long block that can be read in parts. */
  readonly division?: Division;
}

/** The items of a list, the rows of a table, or the blocks in an element, a condition or a quote. */
export interface Division {
  readonly kind: "items" | "rows" | "blocks";
  /** One after the other, with positions from the start of the whole block. A `reach` may be `Infinity`. */
  readonly parts: readonly SourceBlock[];
}

/** What was drawn for a stretch of the text. */
export interface DrawnBlock {
  readonly from: number;
  readonly to: number;
  /** Its outermost DOM nodes. */
  nodes(): readonly Node[];
  /** The blocks inside it, such as the items of a list. */
  parts(): readonly DrawnBlock[];
}
