// What commands know of the grid that the in-place layout shows a table as.

import { syntaxTree } from "@codemirror/language";
import { Facet, StateEffect, type EditorState, type StateCommand } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { closest, is } from "../../../syntax/roles.js";
import type { Span } from "../../language/lines.js";

/** Tells whether a table is shown as a grid. Only the in-place layout provides it. */
export const showsAsGrid = Facet.define<(state: EditorState, table: SyntaxNode) => boolean>();

function tableAt(state: EditorState, pos: number): SyntaxNode | null {
  const tree = syntaxTree(state);
  return closest(tree.resolve(pos, -1), "table") ?? closest(tree.resolve(pos, 1), "table");
}

/** The table that `pos` is in or at the edge of, if it is shown as a grid. */
export function gridAt(state: EditorState, pos: number): SyntaxNode | null {
  const [isGrid] = state.facet(showsAsGrid);
  const table = isGrid && tableAt(state, pos);
  return table && isGrid(state, table) ? table : null;
}

/** The text of a cell or a caption as the grid shows it, without signs or padding. In `|^ !Name |` that is `Name`. */
export function textInGrid(state: EditorState, node: SyntaxNode): Span {
  if (!is(node, "cell")) return { from: node.from + 1, to: Math.max(node.from + 1, node.lastChild?.from ?? 0) };
  let from = node.from;
  for (let child = node.firstChild; child && is(child, "lead"); child = child.nextSibling) from = child.to;
  const source = state.doc.sliceString(from, node.to);
  const [start, end] = [source.search(/[^ ]/), source.search(/(?<! ) *$/)];
  // Text that is typed between the spaces of `|  |` is centred, as the empty cell was.
  if (start < 0) from += Number(source !== "" && state.doc.sliceString(from - 1, from) !== "!");
  return start < 0 ? { from, to: from } : { from: from + start, to: from + end };
}

/** Shows the table that starts at this position as source, or as a grid again. */
export const toggleSourceAt = StateEffect.define<number>({ map: (pos, changes) => changes.mapPos(pos) });

/** Shows the source of the table at the cursor, or its grid again. It declines where tables are always source. */
export const toggleTableSource: StateCommand = ({ state, dispatch }) => {
  const table = state.facet(showsAsGrid).length > 0 && tableAt(state, state.selection.main.head);
  if (table) dispatch(state.update({ effects: toggleSourceAt.of(table.from), scrollIntoView: true }));
  return !!table;
};
