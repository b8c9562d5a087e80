// What commands know of the grid that the in-place layout shows a table as.

import { syntaxTree } from "@codemirror/language";
import { Facet, StateEffect, type EditorState, type StateCommand } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { closest, is } from "../../../syntax/roles.js";
import { textOf } from "../../language/language.js";
import type { Span } from "../../language/lines.js";
import { readCell } from "./cell-text.js";
import { cellsOf, columnAt } from "./rows.js";

/** Tells whether a table is shown as a grid at a position. Only the in-place layout provides it. */
export const showsAsGrid = Facet.define<(state: EditorState, table: SyntaxNode, pos: number) => boolean>();

/** The table that `pos` is in or at the edge of. */
export function tableAt(state: EditorState, pos: number): SyntaxNode | null {
  const tree = syntaxTree(state);
  return closest(tree.resolve(pos, -1), "table") ?? closest(tree.resolve(pos, 1), "table");
}

/** The table that `pos` is in or at the edge of, if it is shown as a grid. */
export function gridAt(state: EditorState, pos: number): SyntaxNode | null {
  const tests = state.facet(showsAsGrid);
  const table = tests.length > 0 ? tableAt(state, pos) : null;
  return table && tests[0](state, table, pos) ? table : null;
}

/** Whether the cell above a cell, or else the one below, is aligned to the right. */
function isInRightColumn(state: EditorState, { from }: Span): boolean {
  const row = closest(syntaxTree(state).resolve(from, -1), "row");
  const beside = [row?.prevSibling, row?.nextSibling].find((each) => is(each, "row"));
  return !!row && !!beside && readCell(textOf(state, cellsOf(beside)[columnAt(row, from)])).align === "right";
}

/** What the grid shows of all that stands between two bars: no signs and no padding. In `|^ !Name |` that is `Name`. */
export function textBetweenBars(state: EditorState, cell: Span): Span {
  const source = state.doc.sliceString(cell.from, cell.to);
  const signs = readCell(source).vertical.length;
  const start = signs + (/^ *(! *)?/.exec(source.slice(signs))?.[0].length ?? 0);
  if (start < source.length) return { from: cell.from + start, to: cell.from + source.search(/(?<! ) *$/) };
  const { head, empty } = state.selection.main;
  const first = cell.from + (source.indexOf("!") + 1 || signs);
  // In a blank cell, the spaces on either side of the cursor give what is typed its alignment.
  const skipsSpace = !source.includes("!") && first < cell.to && (first + 1 < cell.to || isInRightColumn(state, cell));
  const pos = empty && first <= head && head <= cell.to ? head : first + Number(skipsSpace);
  return { from: pos, to: pos };
}

/** The text of a cell or a caption as the grid shows it. */
export const textInGrid = (state: EditorState, node: SyntaxNode): Span =>
  is(node, "cell")
    ? textBetweenBars(state, node)
    : { from: node.from + 1, to: Math.max(node.from + 1, node.lastChild?.from ?? 0) };

/** Shows the table that starts at this position as source, or as a grid again. */
export const toggleSourceAt = StateEffect.define<number>({ map: (pos, changes) => changes.mapPos(pos) });

/** Shows the source of the table at the cursor, or its grid again. It declines where tables are always source. */
export const toggleTableSource: StateCommand = ({ state, dispatch }) => {
  const table = state.facet(showsAsGrid).length > 0 && tableAt(state, state.selection.main.head);
  if (table) dispatch(state.update({ effects: toggleSourceAt.of(table.from), scrollIntoView: true }));
  return !!table;
};
