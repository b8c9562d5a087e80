// The rows and cells of a table, finished or not.

import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { childrenWith } from "../../../syntax/roles.js";
import { childrenOf } from "../../language/language.js";
import { textStartOf, type Span } from "../../language/lines.js";
import { nodeStartingAt, stateAfter, type Place } from "../../language/place.js";
import { textEndIn } from "./cell-text.js";

/** The cells of a row, one for each column, so the signs that join cells count too. A caption or a row of classes has none. */
export const cellsOf = (row: SyntaxNode | null): SyntaxNode[] => childrenWith(row, "cell", "cellSpan");

/** The rows on one side of a row, nearest first. */
export function* rowsFrom(row: SyntaxNode, step: 1 | -1): Generator<SyntaxNode> {
  for (let next: SyntaxNode | null = row; (next = step > 0 ? next.nextSibling : next.prevSibling);) yield next;
}

/** The index of the cell at `pos`. It is -1 before the first bar. */
export const columnAt = (row: SyntaxNode, pos: number): number => cellsOf(row).findLastIndex(({ from }) => from <= pos);

const mostCells = (rows: readonly SyntaxNode[]): number =>
  rows.reduce((most, row) => Math.max(most, cellsOf(row).length), 0);

/** How many columns a table's widest row has. */
export const widthOf = (table: SyntaxNode): number => mostCells(childrenOf(table));

/** The position of the end of a cell's text. */
export const textEndOf = (state: EditorState, { from, to }: Span): number => from + textEndIn(state.sliceDoc(from, to));

/** The row that holds a place directly, or through its cell. */
export function rowAt({ containers }: Place): SyntaxNode | null {
  // An element in a cell has to end with its row, so it makes no difference.
  return containers.find(({ kind }) => kind === "row")?.node ?? null;
}

/** A line that lacks only its last bar to be a row. */
export interface UnfinishedRow {
  /** How many cells it has, counting the one that is open. */
  readonly cells: number;
  /** How many the rows above it have. It is 0 if there are none. */
  readonly width: number;
}

/** The unfinished row that ends at `pos`, or null. */
export function unfinishedRowAt(state: EditorState, pos: number, place: Place): UnfinishedRow | null {
  const line = state.doc.lineAt(pos);
  const text = line.text.trimStart();
  const row = rowAt(place);
  // With `c` as the text of its last cell so far, a row reads as a caption.
  const isFinished = row && !(row.name === "TableCaption" && text.split("|").length > 3);
  if (pos < line.to || !text.startsWith("|") || isFinished) return null;
  const finished = nodeStartingAt(stateAfter(state, { from: pos, insert: "|" }), textStartOf(line), "row");
  return finished && { cells: cellsOf(finished).length, width: mostCells([...rowsFrom(finished, -1)]) };
}
