// The cells of a table that is shown as a grid: where the text of each is, and which places it takes.

import { Facet, type EditorState, type Text } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { is } from "../../../syntax/roles.js";
import { childrenOf } from "../../language/language.js";
import { textStartOf, type Span } from "../../language/lines.js";
import { stateAfter } from "../../language/place.js";
import { readGrid, type GridCell } from "./grid.js";
import { gridAt, textInGrid } from "./in-grid.js";
import { cellsOf, columnAt } from "./rows.js";

/** Rows and columns, counted from 0. Its last row and column are part of it. */
export interface Box {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** A cell with the places that it spans, or a caption or a line of classes. Its rows count all the table's lines. */
export interface ShownCell extends Box {
  readonly node: SyntaxNode;
}

/** For each line of a table, the cell in each of its columns. */
export type Places = readonly (readonly ShownCell[])[];

/** The cell whose markup the writer has not yet closed, as in `|''a|b|`. The grid keeps its bars, though the tree does not. */
export const openCell = Facet.define<(state: EditorState) => Span | null>();

const settledStates = new WeakMap<EditorState, EditorState>();

/** A state whose tree has the cells that the grid shows: the open cell is filled with as many letters. */
function settled(state: EditorState): EditorState {
  const open = state.facet(openCell)[0]?.(state);
  if (!open) return state;
  const filled = settledStates.get(state) ?? stateAfter(state, { ...open, insert: "x".repeat(open.to - open.from) });
  settledStates.set(state, filled);
  return filled;
}

/** The row, caption or classes on the line of `pos`, if their table is shown as a grid. */
export function gridLineAt(state: EditorState, pos: number): SyntaxNode | null {
  const start = textStartOf(state.doc.lineAt(pos));
  return gridAt(settled(state), start)?.childAfter(start) ?? null;
}

/** The cell, the sign of a span or the caption that is nearest to `pos` on its line of a grid. It reads only that line. */
export function nodeInGridAt(state: EditorState, pos: number): SyntaxNode | null {
  const line = gridLineAt(state, pos);
  return (line && cellsOf(line)[Math.max(0, columnAt(line, pos))]) ?? line;
}

let lastRead: { doc: Text; from: number; to: number; places: Places } | undefined;

/** The places of a table that is shown as a grid. */
export function placesOf(state: EditorState, table: SyntaxNode): Places {
  const { doc } = state;
  if (lastRead?.doc === doc && lastRead.from === table.from && lastRead.to === table.to) return lastRead.places;
  const rows = readGrid(state, table)?.rows.values();
  const shown = new Map<GridCell | SyntaxNode, Box & { node: SyntaxNode }>();
  const places = childrenOf(table).map((line, top) => {
    const cells = is(line, "row") ? rows?.next().value?.cells : null;
    const nodes = is(line, "row") ? cellsOf(line) : [line];
    const filled = nodes.filter((node) => !is(node, "cellSpan"));
    return nodes.map((node, left) => {
      // Where the spans make no rectangles, a sign counts to the cell before it.
      const key = cells?.[left] ?? filled.findLast(({ from }) => from <= node.from) ?? filled[0] ?? node;
      const cell = shown.get(key) ?? { node, top, left, bottom: top, right: left };
      shown.set(key, cell);
      return Object.assign(cell, { bottom: top, right: left }, is(node, "cell") && { node });
    });
  });
  lastRead = { doc, from: table.from, to: table.to, places };
  return places;
}

/** A place in a grid, and its cell. */
export interface GridPlace {
  readonly table: SyntaxNode;
  readonly places: Places;
  readonly cell: ShownCell;
}

/** The cell that is nearest to `pos` on its line of a grid. */
export function gridPlaceAt(state: EditorState, pos: number): GridPlace | null {
  const line = gridLineAt(state, pos);
  const table = line?.parent;
  if (!line || !table) return null;
  const places = placesOf(state, table);
  const row = state.doc.lineAt(pos).number - state.doc.lineAt(table.from).number;
  const cell = places[row]?.[Math.max(0, columnAt(line, pos))];
  return cell ? { table, places, cell } : null;
}

/** The cells of a grid that a selection holds. Its rows are counted as `readGrid` counts them, without captions and classes. */
export interface Rectangle extends Readonly<Box> {
  readonly table: SyntaxNode;
  /** Each once, row by row. */
  readonly cells: readonly ShownCell[];
  /** The one in which the selection began. */
  readonly anchor: ShownCell;
}

const boxAround = (boxes: readonly Box[]): Box =>
  boxes.reduce((a, b) => ({
    top: Math.min(a.top, b.top),
    left: Math.min(a.left, b.left),
    bottom: Math.max(a.bottom, b.bottom),
    right: Math.max(a.right, b.right),
  }));

/** The smallest rectangle that holds two cells and cuts no span. */
export function rectangleOver({ table, places, cell: anchor }: GridPlace, other: ShownCell): Rectangle | null {
  let [box, cells] = [boxAround([anchor, other]), [] as ShownCell[]];
  for (let count = -1; count < cells.length; box = boxAround([box, ...cells])) {
    const { top, left, bottom, right } = box;
    count = cells.length;
    const within = places.slice(top, bottom + 1).flatMap((row) => row.slice(left, right + 1));
    cells = [...new Set(within)].filter(({ node }) => is(node, "cell"));
  }
  if (cells.length === 0) return null;
  const rowsAbove = (line: number): number => places.slice(0, line).filter(([first]) => is(first?.node, "cell")).length;
  const [top, bottom] = [rowsAbove(box.top), rowsAbove(box.bottom + 1) - 1];
  return { ...box, top, bottom, table, cells, anchor: cells.includes(anchor) ? anchor : cells[0] };
}

const rectangles = new WeakMap<EditorState, Rectangle | null>();

function findRectangle(state: EditorState): Rectangle | null {
  const { main, ranges } = state.selection;
  const first = ranges.length === 1 && !main.empty && nodeInGridAt(state, main.from);
  if (!first) return null;
  // A selection of whole lines ends at the start of the next.
  const to = state.doc.lineAt(main.to).from === main.to ? main.to - 1 : main.to;
  const table = gridLineAt(state, main.from)?.parent;
  const isAllOfTable = table && main.from <= table.from && to >= table.to;
  if (!table || isAllOfTable || to > table.to || to <= first.to) return null;
  const [start, end] = [main.from, to].map((pos) => gridPlaceAt(state, pos));
  if (!start || !end || start.cell === end.cell) return null;
  return main.anchor < main.head ? rectangleOver(start, end.cell) : rectangleOver(end, start.cell);
}

/**
 * The rectangle whose corners are the two ends of the selection, if those are in different cells of one grid. The
 * selection itself stays one range, so that a drag, a touch handle and Vim's visual mode can each go on with it.
 */
export function selectedRectangle(state: EditorState): Rectangle | null {
  if (!rectangles.has(state)) rectangles.set(state, findRectangle(state));
  return rectangles.get(state) ?? null;
}

/** The text of each cell of a rectangle, in the order of the source. */
export const textsIn = (state: EditorState, { cells }: Rectangle): Span[] =>
  cells.map(({ node }) => textInGrid(state, node)).sort((a, b) => a.from - b.from);
