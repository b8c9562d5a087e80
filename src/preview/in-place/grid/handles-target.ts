// What a handle stands for, and how a command is turned on that.

import type { EditorView } from "@codemirror/view";
import { aimAt } from "../../../editor/commands/tables/edit-table.js";
import type { Aim, Axis, Spot } from "../../../editor/commands/tables/grid-edits.js";
import { textInGrid } from "../../../editor/commands/tables/in-grid.js";
import { gridPlaceAt, selectedRectangle, type ShownCell } from "../../../editor/commands/tables/shown-cells.js";
import { isCursorInSight } from "../../../editor/view/scrolling.js";
import type { Layout } from "./handles-layout.js";

/** The rows or the columns of one handle. */
export interface Target {
  readonly axis: Axis;
  readonly runs: Aim["runs"];
  /** A position in their table. */
  readonly pos: number;
  /** Whether the selection is in them already, and may stay. */
  readonly holdsSelection: boolean;
}

/** The place of the cursor in a grid, or null if it is not in one of its cells. */
export function cursorSpotIn({ state }: EditorView, { table, lines }: Layout): Spot | null {
  const place = gridPlaceAt(state, state.selection.main.head);
  const row = place?.table.from === table.from ? lines.indexOf(place.cell.top) : -1;
  return place && row >= 0 ? { row, column: place.cell.left } : null;
}

/** The row or the column of a place, or all those of the selected rectangle if it is one of them. */
export function targetAt(view: EditorView, layout: Layout, axis: Axis, spot: Spot): Target {
  const { rows, table } = layout;
  const box = selectedRectangle(view.state);
  const index = spot[axis];
  const [first, last] =
    box?.table.from !== table.from ? [] : axis === "row" ? [box.top, box.bottom] : [box.left, box.right];
  const isSelected = first !== undefined && last !== undefined && index >= first && index <= last;
  const run = isSelected ? ([first, last] as const) : ([index, index] as const);
  const runs = { row: [0, rows.length - 1], column: [spot.column, spot.column], [axis]: run } as const;

  // The cursor will go to a row in sight, and if it can to a cell that spans no other column.
  const [highest, lowest] = [-Infinity, Infinity].map((y) => layout.indexAt("row", { x: 0, y }));
  const row = axis === "row" ? index : Math.max(highest, Math.min(lowest, spot.row));
  const isOwn = (cell?: ShownCell): boolean => !!cell && (axis === "row" || cell.left === cell.right);
  const cell =
    [rows[row], ...(axis === "column" ? rows : [])].map((cells) => cells[spot.column]).find(isOwn) ?? rows[row][0];
  const hasCursor = !box && cursorSpotIn(view, layout)?.[axis] === index && isCursorInSight(view);
  return { axis, runs, pos: textInGrid(view.state, cell.node).to, holdsSelection: isSelected || hasCursor };
}

/** Runs a table command on a handle's rows or columns. */
export function actOn(view: EditorView, { runs, pos, holdsSelection }: Target, run: () => unknown): void {
  if (!holdsSelection) view.dispatch({ selection: { anchor: pos }, userEvent: "select" });
  view.focus();
  view.dispatch({ effects: aimAt.of(runs) });
  run();
  // A command that changed nothing has left the aim standing.
  view.dispatch({});
}
