// Reads the table at the cursor as a grid, has an edit change that, and writes it back as one undo step.

import { EditorSelection, StateEffect, StateField, type EditorState, type StateCommand } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { childrenWith, closest } from "../../../syntax/roles.js";
import { isEditableWikitext, parsedTree, textOf } from "../../language/language.js";
import { indentationOf, textStartOf } from "../../language/lines.js";
import { plainText } from "../../language/plain-text.js";
import { changeTo, commit, lines } from "../edit.js";
import { showNotice } from "../notice.js";
import { textEndInRow } from "./cell-text.js";
import type { Aim, GridEdit, Spot } from "./grid-edits.js";
import { readGrid, sourcesOf, writeGrid, type Grid } from "./grid.js";
import { cellsOf, columnAt } from "./rows.js";
import { selectedRectangle } from "./shown-cells.js";

/** Aims the next command at these rows and columns. A selection could not: it takes in all that a spanning cell covers. */
export const aimAt = StateEffect.define<Aim["runs"]>();

/** What `aimAt` needs. Its value lasts for one transaction. */
export const aimedRuns = StateField.define<Aim["runs"] | null>({
  create: () => null,
  update: (_, { effects }) => effects.find((effect) => effect.is(aimAt))?.value ?? null,
});

/** The table on the cursor's line, and the cursor's place in it. On a caption, that is the nearest row. */
export function tableAtCursor(state: EditorState): { table: SyntaxNode; spot: Spot } | null {
  const { head } = state.selection.main;
  const table = closest(parsedTree(state).resolve(textStartOf(state.doc.lineAt(head)), 1), "table");
  const rows = childrenWith(table, "row");
  if (!table || rows.length === 0) return null;
  const row = Math.max(
    0,
    rows.findLastIndex(({ from }) => from <= state.doc.lineAt(head).to),
  );
  return { table, spot: { row, column: Math.max(0, columnAt(rows[row], head)) } };
}

/** The end of the text of the cell that holds a place, counted from the start of its row. */
function cursorIn({ rows }: Grid, spot: Spot): { row: number; offset: number } {
  const cell = rows[spot.row].cells[Math.min(spot.column, rows[0].cells.length - 1)];
  const row = cell ? rows.findIndex(({ cells }) => cells.includes(cell)) : spot.row;
  const sources = sourcesOf(rows, row);
  const column = cell
    ? sources.findIndex((source, index) => rows[row].cells[index] === cell && source === cell.source)
    : sources.length - 1;
  return { row, offset: textEndInRow(sources, column) };
}

/** Gives the words that a place shows, without their markup. */
function wordsReader(state: EditorState, table: SyntaxNode, { rows }: Grid): (spot: Spot) => string {
  const nodes = childrenWith(table, "row");
  return ({ row, column }) => {
    const source = rows[row].cells[column]?.source;
    const node = cellsOf(nodes[row]).find((cell) => textOf(state, cell) === source);
    return node ? plainText(state, node) : "";
  };
}

/** Makes a command of an edit, for the table at the cursor. */
export function editing(edit: GridEdit): StateCommand {
  return (target) => {
    const { state } = target;
    const found = isEditableWikitext(state) && tableAtCursor(state);
    if (!found) return false;
    const grid = readGrid(state, found.table);
    if (!grid) {
      const message = state.phrase(
        "The table was not changed. It has a mark that is not closed, or a <, > or ~ that joins no rectangle of cells.",
      );
      return showNotice(target, message);
    }
    const rectangle = selectedRectangle(state);
    const { row, column } = found.spot;
    const { top = row, bottom = row, left = column, right = column } = rectangle ?? {};
    const runs = state.field(aimedRuns, false) ?? ({ row: [top, bottom], column: [left, right] } as const);
    const outcome = edit(grid, { row, column, runs }, wordsReader(state, found.table, grid));
    if (!outcome) return true;
    const [first, last] = [state.doc.lineAt(found.table.from), state.doc.lineAt(found.table.to)];
    const span = { from: first.from, to: last.to };
    if (grid.rows.length === 0) {
      const rest = grid.otherLines.map(({ source }) => indentationOf(first) + source);
      return commit(target, "delete.table", { changes: { ...span, insert: lines(rest.join("\n")) } });
    }
    const written = writeGrid(grid);
    const margin = state.sliceDoc(span.from, found.table.from);
    const rows = written.lines.map((line) => margin + line);
    const positionOf = (spot: Spot): number => {
      const { row, offset } = cursorIn(grid, spot);
      const start = rows.slice(0, written.lineOfRow[row]).reduce((pos, line) => pos + line.length + 1, span.from);
      return start + margin.length + offset;
    };
    const { row: down = 0, column: across = 0 } = outcome.shift ?? {};
    const corners = [
      { row: top + down, column: left + across },
      { row: bottom + down, column: right + across },
    ];
    const [anchor, head] = (rectangle && outcome.shift ? corners : [outcome]).map(positionOf);
    return commit(target, "input.table", {
      changes: changeTo(state, span, rows.join("\n")),
      selection: EditorSelection.single(anchor, head),
    });
  };
}
