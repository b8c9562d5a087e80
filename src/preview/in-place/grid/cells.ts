// The cells of a grid, at their places in the text.

import { syntaxTree } from "@codemirror/language";
import { StateField, type EditorState, type Line } from "@codemirror/state";
import { textBetweenBars } from "../../../editor/commands/tables/in-grid.js";
import { isComposing } from "../../../editor/commands/typing/composition.js";
import type { Span } from "../../../editor/language/lines.js";
import { closest, is } from "../../../syntax/roles.js";
import type { Box } from "./boxes.js";
import { gridOnLine, grids, rowIndexAt, type Grid } from "./grids.js";
import { hasCells } from "./rows.js";

/** All that stands between two bars. */
export interface Cell extends Span {
  /** What is shown of it. */
  readonly text: Span;
  /** A caption or a line of classes has none. The box of a `~` starts in a row above. */
  readonly box: Box | undefined;
}

/** What an input method is composing. A space at its edge is no padding yet: hiding that would cut the composition in two. */
export const composed = StateField.define<Span | null>({
  create: () => null,
  update(old, transaction) {
    const { changes, docChanged, newSelection } = transaction;
    const { head } = newSelection.main;
    if (!docChanged) return old && old.from <= head && head <= old.to ? old : null;
    if (!isComposing(transaction)) return null;
    const { from, to } = old ?? transaction.startState.selection.main;
    return { from: changes.mapPos(from, -1), to: changes.mapPos(to, 1) };
  },
});

/** The cells of the row with this index, which is on `line`. Places that only join a cell are left out, unless `withCovered`. */
export function cellsInRow(state: EditorState, grid: Grid, index: number, line: Line, withCovered = false): Cell[] {
  const row = grid.rows[index];
  const boxes = grid.boxes[index];
  const letters = state.field(composed);
  return [...row.signs].flatMap((sign, place) => {
    const [from, to, box] = [line.from + row.bars[place] + 1, line.from + row.bars[place + 1], boxes[place]];
    if (sign !== ".")
      return withCovered && box && boxes.indexOf(box) === place ? { from, to, text: { from, to: from }, box } : [];
    let text = hasCells(row) ? textBetweenBars(state, { from, to }) : { from, to };
    if (letters && from <= letters.from && letters.to <= to)
      text = { from: Math.min(text.from, letters.from), to: Math.max(text.to, letters.to) };
    // While markup is open, a space before the cursor is part of that, and no padding.
    const isOpen = state.field(grids).unsettled?.from === from;
    return { from, to, text: isOpen ? { ...text, to: Math.max(text.to, state.selection.main.head) } : text, box };
  });
}

/** The cells on the line at `pos`, if that is in a grid. */
export function cellsOnLine(state: EditorState, pos: number): Cell[] {
  const grid = gridOnLine(state, pos);
  return grid ? cellsInRow(state, grid, rowIndexAt(state, grid, pos), state.doc.lineAt(pos)) : [];
}

/** The cell of a grid that holds a whole stretch. */
export const cellAround = (state: EditorState, { from, to }: Span): Cell | undefined =>
  cellsOnLine(state, from).find((cell) => cell.from <= from && to <= cell.to);

/** Whether a cell's source differs from what it shows. */
export function hasMarkup(state: EditorState, { from, to }: Span): boolean {
  const last = closest(syntaxTree(state).resolve(from, 1), "cell")?.lastChild;
  return from < to && !!last && !is(last, "lead");
}
