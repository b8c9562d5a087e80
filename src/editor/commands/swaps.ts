// Where the cursor and the selection end up when lines change places.

import { EditorSelection, type EditorState } from "@codemirror/state";
import type { Span } from "../language/lines.js";

/** Two stretches of lines that change places. What is between them stays there. */
export type Swap = readonly [upper: Span, lower: Span];

/** The position that `pos` has after the swaps. */
export function posAfter(swaps: readonly Swap[], pos: number): number {
  const [upper, lower] = swaps.find(([first, last]) => first.from <= pos && pos <= last.to) ?? [];
  if (!upper || !lower) return pos;
  if (pos >= lower.from) return pos - lower.from + upper.from;
  return pos + lower.to - upper.to - (pos > upper.to ? lower.from - upper.from : 0);
}

/** The selection after the swaps. */
export function selectionAfter(swaps: readonly Swap[], { doc, selection }: EditorState): EditorSelection {
  const ranges = selection.ranges.map(({ anchor, head, from, to, empty }) => {
    // A selection of whole lines ends just past them, and must move with them.
    const overhang = !empty && doc.lineAt(to).from === to ? 1 : 0;
    const [start, end] = [posAfter(swaps, from), Math.min(doc.length, posAfter(swaps, to - overhang) + overhang)];
    return anchor <= head ? EditorSelection.range(start, end) : EditorSelection.range(end, start);
  });
  return EditorSelection.create(ranges, selection.mainIndex);
}
