// Steps from one cell of a grid to another. A cell that spans several places is one stop.

import {
  EditorSelection,
  StateEffect,
  StateField,
  type EditorState,
  type SelectionRange,
  type StateCommand,
} from "@codemirror/state";
import { is } from "../../../syntax/roles.js";
import { placeAt } from "../../language/place.js";
import type { CommandTarget } from "../edit.js";
import type { TypingRule } from "../typing/rules.js";
import { textInGrid } from "./in-grid.js";
import { addRow, enterInTable, stepToCell } from "./moves.js";
import { gridPlaceAt, type GridPlace, type ShownCell } from "./shown-cells.js";

/** A cell, and the one of its places that a step has led to. */
export interface Step {
  readonly cell: ShownCell;
  readonly row: number;
  readonly column: number;
}

const stepped = StateEffect.define<Step>();

/** The last step, until the cursor is put elsewhere. By that, Down comes out of a wide cell in the column where it went in. */
export const lastStep = StateField.define<Step | null>({
  create: () => null,
  update: (step, transaction) =>
    transaction.effects.find((effect) => effect.is(stepped))?.value ??
    (transaction.selection || transaction.docChanged ? null : step),
});

/** The place of the cursor's cell that the cursor is in. */
export function spotIn(state: EditorState, cell: ShownCell): Step {
  const last = state.field(lastStep, false);
  return last?.cell === cell ? last : { cell, row: cell.top, column: cell.left };
}

/** From the end of a row, the first cell of the next. From its start, the last cell of the one before. */
export function nextRowOf(state: EditorState, { places, cell }: GridPlace, side: number): Step | null {
  const row = spotIn(state, cell).row + side;
  const column = side > 0 ? 0 : places[row]?.length - 1;
  return places[row] ? { cell: places[row][column], row, column } : null;
}

/** The cell beside, above or below the cursor's. Null at the table's edge. */
export function neighbourOf(
  state: EditorState,
  { places, cell }: GridPlace,
  way: "row" | "column",
  side: number,
): Step | null {
  let { row, column } = spotIn(state, cell);
  if (way === "row") column = side > 0 ? cell.right + 1 : cell.left - 1;
  else row = side > 0 ? cell.bottom + 1 : cell.top - 1;
  // A short row ends with the cell that is nearest to the column.
  const next = places[row]?.[column] ?? (way === "column" ? places[row]?.at(-1) : null);
  return next ? { cell: next, row, column } : null;
}

/** The cell that is read after the cursor's, or before it. One that spans rows is read in its first. */
function followingOf({ places, cell }: GridPlace, side: number): Step | null {
  const cells = [...new Set(places.flat())];
  const next = cells[cells.indexOf(cell) + side];
  return next ? { cell: next, row: next.top, column: next.left } : null;
}

/** Selects `range`, and remembers the step that led there. */
export function take({ state, dispatch }: CommandTarget, step: Step | null, range: SelectionRange): true {
  const effects = step ? stepped.of(step) : [];
  dispatch(state.update({ selection: range, effects, scrollIntoView: true, userEvent: "select" }));
  return true;
}

/** The cell in which the only selection began, unless that reaches out of the grid or the row is being typed by hand. */
function startOf(state: EditorState): GridPlace | null {
  const { main, ranges } = state.selection;
  const place = ranges.length === 1 ? gridPlaceAt(state, main.anchor) : null;
  const isByHand = main.empty && main.head === state.doc.lineAt(main.head).to;
  return place && !isByHand && gridPlaceAt(state, main.head)?.places === place.places ? place : null;
}

const selecting =
  (side: 1 | -1): StateCommand =>
  (target) => {
    const { state } = target;
    const start = startOf(state);
    if (!start) return false;
    let step = followingOf(start, side);
    while (step && !is(step.cell.node, "cell")) step = followingOf({ ...start, cell: step.cell }, side);
    if (step) {
      const { from, to } = textInGrid(state, step.cell.node);
      return take(target, step, from < to ? EditorSelection.range(from, to) : EditorSelection.cursor(to, -1));
    }
    if (state.readOnly) return false;
    const newRow = side > 0 && addRow(state, start.table, 0);
    return !newRow || stepToCell(target, newRow);
  };

/** Selects the text of a grid's next cell, and adds a row after the last. It declines outside a grid. */
export const selectNextCell = selecting(1);

/** Selects the text of the cell before. It declines outside a grid. */
export const selectPreviousCell = selecting(-1);

/** Goes to the end of the cell below, and leaves what is selected as it is. From the last row it does what Enter does in source. */
export const goDownInGrid: StateCommand = (target) => {
  const { state } = target;
  const start = startOf(state);
  if (!start || state.selection.main.head <= start.table.from) return false;
  let step = neighbourOf(state, start, "column", 1);
  while (step && !is(step.cell.node, "cell")) step = neighbourOf(state, { ...start, cell: step.cell }, "column", 1);
  if (step) return take(target, step, EditorSelection.cursor(textInGrid(state, step.cell.node).to, -1));
  const pos = textInGrid(state, start.cell.node).to;
  const edit = !state.readOnly && enterInTable(state, pos, placeAt(state, pos));
  return !edit || stepToCell(target, edit);
};

/** Vim's `j` and `k`, which have the user event `select.lines`, count characters. In a grid they keep to the cell's column. */
export const keepColumn: TypingRule = (transaction) => {
  const { startState: state, newSelection } = transaction;
  const [from, to] = [state.selection.main.head, newSelection.main.head];
  const place = transaction.isUserEvent("select.lines") && gridPlaceAt(state, from);
  if (!place) return null;
  const count = state.doc.lineAt(to).number - state.doc.lineAt(from).number;
  const { column } = spotIn(state, place.cell);
  const cells = place.places[(count > 0 ? place.cell.bottom : place.cell.top) + count];
  const cell = count !== 0 && (cells?.[column] ?? cells?.at(-1));
  if (!cell) return null;
  const [text, old] = [cell, place.cell].map(({ node }) => textInGrid(state, node));
  const head = Math.max(text.from, Math.min(text.to - 1, text.from + from - old.from));
  return { selection: { anchor: head }, effects: stepped.of({ cell, row: cell.top, column }), scrollIntoView: true };
};
