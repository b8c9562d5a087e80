// CommonMark wants what is in an item to be indented as far as the item's text. Chat answers and people indent less:
//
//     1. Install
//       - get it

import type { StateBlock } from "markdown-it";

/** Whether a line that stands `depth` columns right of an item's marker is meant to be in that item. */
function isMeantInside(line: string, depth: number, isItemNumbered: boolean): boolean {
  const [marker, number] = /^(?:[-+*]|(\d+)[.)])(?=\s)/.exec(line) ?? [];
  if (!marker) return isItemNumbered && (depth === 2 || depth === 3);
  if (!!number !== isItemNumbered) return depth > 0;
  // One space, or a number that counts on, is a sibling that is out of line.
  return depth > 1 && (!number || Number(number) <= 1);
}

/** A block rule that reads nothing. At an item's start, it lowers the indentation that the item asks of its lines. */
export function admitShallowLines(state: StateBlock, first: number, end: number): false {
  if (state.tokens.at(-1)?.type !== "list_item_open") return false;
  const textStart = (line: number): number => state.bMarks[line] + state.tShift[line];
  const [marker, number] =
    /(?:[-+*]|(\d+)[.)]) {1,4}$/.exec(state.src.slice(state.bMarks[first], textStart(first))) ?? [];
  // Text that starts further right than the item asks is code.
  if (!marker || state.sCount[first] !== state.blkIndent) return false;
  const markerColumn = state.blkIndent - marker.length;
  for (let line = first + 1; line < end; line++) {
    const column = state.sCount[line];
    if (state.isEmpty(line) || column >= state.blkIndent) continue;
    const text = state.src.slice(textStart(line), state.eMarks[line]);
    if (!isMeantInside(text, column - markerColumn, !!number)) break;
    // markdown-it takes the marker off the first line as part of that indentation.
    state.bMarks[first] += state.blkIndent - column;
    state.tShift[first] -= state.blkIndent - column;
    state.sCount[first] = state.blkIndent = column;
  }
  return false;
}
