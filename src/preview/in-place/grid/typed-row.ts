// A key in a cell changes the look of its own row only, so the decorations of the other rows on screen are kept.

import type { ChangeDesc, Range } from "@codemirror/state";
import type { Decoration, DecorationSet, ViewUpdate } from "@codemirror/view";
import type { Span } from "../../../editor/language/lines.js";
import { grids } from "./grids.js";

/** The row of a grid to which an update's edit and selections keep, if it is on screen. */
export function typedRow({ view, state, startState, transactions, changes, viewportMoved }: ViewUpdate): Span | null {
  const row = state.field(grids).editedRow;
  if (!row || changes.empty || transactions.length > 1 || transactions[0].reconfigured || viewportMoved) return null;
  const ranges = [...startState.selection.map(changes).ranges, ...state.selection.ranges];
  const isShown = view.viewport.from <= row.from && row.to <= view.viewport.to;
  return isShown && ranges.every(({ from, to }) => row.from <= from && to <= row.to) ? row : null;
}

/** A set of decorations after an edit, with those that start in `row` exchanged. */
export const withRow = (set: DecorationSet, changes: ChangeDesc, row: Span, add: Range<Decoration>[]): DecorationSet =>
  set
    .map(changes)
    .update({ filter: (from) => from < row.from, filterFrom: row.from, filterTo: row.to, add, sort: true });
