// The rows that a cell's text wraps into. CodeMirror finds a row by height alone, which would lead into the cell beside it.

import { EditorSelection, findClusterBreak, type SelectionRange } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Span } from "../../../editor/language/lines.js";

/** Where on screen a cursor is. Its `x` is that from which a run of Up and Down began. */
export function caretAt(
  view: EditorView,
  { head, assoc, goalColumn }: SelectionRange,
): { x: number; y: number } | null {
  const box = view.coordsAtPos(head, assoc || -1);
  const x = goalColumn === undefined ? box?.left : goalColumn + view.contentDOM.getBoundingClientRect().left;
  return box && { x: x ?? 0, y: (box.top + box.bottom) / 2 };
}

/**
 * Goes through `text` from `start` towards `side`, to its first row, or to the first past the height `y`. Gives the cursor
 * in that row that is nearest to `x`, or null if there is no such row.
 */
export function nearestInRow(
  view: EditorView,
  text: Span,
  start: number,
  side: 1 | -1,
  x: number,
  y?: number,
): SelectionRange | null {
  const source = view.state.doc.sliceString(text.from, text.to);
  const goal = x - view.contentDOM.getBoundingClientRect().left;
  let best: { range: SelectionRange; distance: number; y: number } | null = null;
  for (let at = Math.max(0, Math.min(source.length, start - text.from)), last = -1; at !== last;) {
    // Where a row wraps, one position ends it and starts the next.
    const sides = at === source.length ? ([-1] as const) : at === 0 ? ([1] as const) : ([-side, side] as (1 | -1)[]);
    for (const assoc of sides) {
      const box = view.coordsAtPos(text.from + at, assoc);
      const isPast = (height: number): boolean => !!box && (side > 0 ? box.top > height : box.bottom < height);
      if (!box || (y !== undefined && !isPast(y))) continue;
      if (best && isPast(best.y)) return best.range;
      const distance = Math.abs(box.left - x);
      if (best && best.distance <= distance) continue;
      const range = EditorSelection.cursor(text.from + at, assoc, undefined, goal);
      best = { range, distance, y: (box.top + box.bottom) / 2 };
    }
    [last, at] = [at, findClusterBreak(source, at, side > 0)];
  }
  return best?.range ?? null;
}
