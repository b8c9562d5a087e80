// CommonMark wants what is in an item to be indented as far as the item's text. Chat answers and people indent less:
//
//     1. Install
//       - get it

import type { StateBlock } from "markdown-it";
import type { Block, List } from "../content.js";
import { textOfLine } from "./rules.js";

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
  const beforeText = state.src.slice(state.bMarks[first], state.bMarks[first] + state.tShift[first]);
  const [marker, number] = /(?:[-+*]|(\d+)[.)]) {1,4}$/.exec(beforeText) ?? [];
  // Text that starts further right than the item asks is code.
  if (!marker || state.sCount[first] !== state.blkIndent) return false;
  const markerColumn = state.blkIndent - marker.length;
  for (let line = first + 1; line < end; line++) {
    const column = state.sCount[line];
    if (state.isEmpty(line) || column >= state.blkIndent) continue;
    const text = textOfLine(state, line);
    // Bullets that drift right a space at a time are siblings. A single such step nests.
    const isOneStep =
      markerColumn === state.listIndent && column === markerColumn + 1 && state.sCount[line + 1] !== column + 1;
    if (!isMeantInside(text, column - markerColumn, !!number) && !(isOneStep && /^[-+*] /.test(text))) break;
    // markdown-it takes the marker off the first line as part of that indentation.
    state.bMarks[first] += state.blkIndent - column;
    state.tShift[first] -= state.blkIndent - column;
    state.sCount[first] = state.blkIndent = column;
  }
  return false;
}

/** Puts bullets that are not indented at all into the step above them, where the numbering goes on below them. */
export function nestBulletsOfSteps(blocks: readonly Block[]): Block[] {
  const result: Block[] = [];
  const listOf = (block: Block | undefined, tag: List["tag"]): List | null =>
    block?.kind === "list" && block.tag === tag ? block : null;
  let joined: List | null = null;
  for (let index = 0; index < blocks.length; index++) {
    const [steps, bullets, next] = [
      listOf(result.at(-1), "ol"),
      listOf(blocks[index], "ul"),
      listOf(blocks[index + 1], "ol"),
    ];
    const goesOn = steps && next?.start === steps.start + steps.items.length;
    // The last step has its bullets as the others do.
    if (steps && bullets && (goesOn || steps === joined)) steps.items[steps.items.length - 1].blocks.push(bullets);
    else result.push(blocks[index]);
    if (!bullets || !goesOn) continue;
    for (const item of next.items) steps.items.push(item);
    joined = steps;
    index++;
  }
  return result;
}
