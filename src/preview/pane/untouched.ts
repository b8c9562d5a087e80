// The stretches of a text that an edit cannot have changed, unless something in them looks far ahead.

import type { ChangeDesc, Text } from "@codemirror/state";
import { SAFE_LOOKAHEAD } from "../../syntax/reading/far-reads.js";

/** A stretch of the new text with no change in or near it. */
export interface Untouched {
  readonly from: number;
  readonly to: number;
  /** How far it has moved. */
  readonly shift: number;
  /** Whether it runs to the end of the text. */
  readonly isLast: boolean;
}

/** In the order of the text. */
export function untouched(oldDoc: Text, changes: ChangeDesc): Untouched[] {
  const stretches: Untouched[] = [];
  changes.iterGaps((fromA, fromB, length) => {
    // Rules look back as far as the start of the line.
    const first = fromA === 0 && fromB === 0 ? 0 : oldDoc.lineAt(fromA).to + 1;
    const isLast = fromA + length === changes.length && fromB + length === changes.newLength;
    const last = isLast ? changes.length : fromA + length - SAFE_LOOKAHEAD - 1;
    const shift = fromB - fromA;
    if (first <= last) stretches.push({ from: first + shift, to: last + shift, shift, isLast });
  });
  return stretches;
}
