// The lines of a table, by where their bars are. Nothing here holds a position in the text, so it outlasts edits elsewhere.

import type { EditorState, Line } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { cellsOf } from "../../../editor/commands/tables/rows.js";
import { isUnclosed } from "../../../editor/language/language.js";
import { textStartOf } from "../../../editor/language/lines.js";
import { is } from "../../../syntax/roles.js";

/** A line of a table. A caption or a line of classes counts as one cell. */
export interface Row {
  /** The letter after its last bar. */
  readonly kind: string;
  /** The offsets of its bars in the line. */
  readonly bars: readonly number[];
  /** For each place between two bars, the `<`, `>` or `~` that joins it to another, or else a dot. */
  readonly signs: string;
}

/** Whether a line holds cells, and is no caption or line of classes. */
export const hasCells = ({ kind }: Row): boolean => kind !== "c" && kind !== "k";

/** Reads a child of a table. It gives null if markup is left open there, or if it has not a line to itself. */
export function readRow(state: EditorState, node: SyntaxNode, line: Line = state.doc.lineAt(node.from)): Row | null {
  if (isUnclosed(node) || node.from !== textStartOf(line) || node.to !== line.to) return null;
  const last = line.text.lastIndexOf("|");
  const cells = cellsOf(node);
  const starts = is(node, "row") ? cells.map(({ from }) => from - 1) : [node.from];
  const signs = cells.map((cell) => (is(cell, "cellSpan") ? line.text[cell.from - line.from] : ".")).join("");
  return {
    kind: line.text.slice(last + 1),
    bars: [...starts.map((pos) => pos - line.from), last],
    // With no cell before it in its row, `<` is text.
    signs: signs.replace(/^([>~]*)</, "$1.") || ".",
  };
}
