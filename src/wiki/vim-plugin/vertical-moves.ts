// Vim moves up and down by screen position, and takes any lines that this skips for a fold. In place, it would skip
// each table and each other part that is drawn.

import { EditorSelection, type EditorState } from "@codemirror/state";
import { CodeMirror, Vim } from "@replit/codemirror-vim";
import { shownLineSpan } from "../../editor/language/lines.js";

/** The number of the first or the last line that is shown as one with this line. */
function edgeOfFolds(state: EditorState, number: number, side: number): number {
  const [first, last] = shownLineSpan(state, EditorSelection.cursor(state.doc.line(number).from));
  return (side > 0 ? last : first).number;
}

/** The line that is `count` lines from `start`, where a fold counts as one line. Vim numbers lines from 0. */
function lineAfter(state: EditorState, start: number, count: number): number {
  const { doc } = state;
  const step = Math.sign(count);
  let number = start + 1;
  for (let left = Math.min(Math.abs(count), doc.lines); left > 0; left--) {
    const next = edgeOfFolds(state, number, step) + step;
    if (next < 1 || next > doc.lines) break;
    number = edgeOfFolds(state, next, -1);
  }
  return number - 1;
}

/** Has `dd`, `yy` and the like take what a fold hides, as the keys for a line do. Call it once. */
export function defineWholeLines(): void {
  Vim.defineMotion("expandToLine", ({ cm6: { state } }, head, { repeat }) => {
    const last = lineAfter(state, head.line, repeat - 1);
    return new CodeMirror.Pos(edgeOfFolds(state, last + 1, 1) - 1, Infinity);
  });
}

/** Has `j`, `k`, `gj` and `gk` stop at each line that is not folded away. */
export function stopAtEachLine(adapter: CodeMirror): void {
  const findOnScreen = adapter.findPosV.bind(adapter);
  adapter.findPosV = (start, amount, unit, goalColumn) => {
    const found = findOnScreen(start, amount, unit, goalColumn);
    const line = lineAfter(adapter.cm6.state, start.line, Math.round(amount));
    const isTooFar = amount > 0 ? found.line > line : found.line < line;
    return isTooFar ? adapter.clipPos({ line, ch: start.ch }) : found;
  };
}
