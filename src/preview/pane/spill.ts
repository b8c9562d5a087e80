// A half-typed opener can change how all the text below it reads. Its closer is likely to come
// in a moment and change it all back, so the pane does not draw that while the keys keep coming.

import type { ChangeDesc } from "@codemirror/state";
import { sameEnds } from "../../markup/same-ends.js";
import type { Outline } from "../renderer.js";

/** Less than this many characters are quick enough to draw. */
const LONG_SPILL = 50_000;

/** How many milliseconds without a key end the wait. */
export const SPILL_WAIT = 500;

/** Whether `changes` alter a long stretch of blocks that they do not touch. */
export function spills(drawn: Outline, next: Outline, changes: ChangeDesc): boolean {
  const { first, last } = sameEnds(drawn.blocks, next.blocks, (a, b) => a.key === b.key);
  const kept = new Set(next.blocks.slice(first, next.blocks.length - last).map(({ key }) => key));
  let length = 0;
  for (const { from, to, key } of drawn.blocks.slice(first, drawn.blocks.length - last)) {
    if (!kept.has(key) && !changes.touchesRange(from, to)) length += to - from;
  }
  return length > LONG_SPILL;
}
