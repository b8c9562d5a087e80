// Which tables are shown as grids. A table is read when it is first asked for, and a key in it has only its row read again.

import { language, syntaxTree } from "@codemirror/language";
import { StateField, type EditorState, type Transaction } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { covers } from "../../../editor/commands/formatting/pieces.js";
import { tableAt, toggleSourceAt } from "../../../editor/commands/tables/in-grid.js";
import { isComposing } from "../../../editor/commands/typing/composition.js";
import { ancestry, childrenOf, isVerbatimElement } from "../../../editor/language/language.js";
import { textStartOf, type Span } from "../../../editor/language/lines.js";
import { is } from "../../../syntax/roles.js";
import { headEndOf } from "../head.js";
import { boxesOf, type Box } from "./boxes.js";
import { hasCells, readRow, type Row } from "./rows.js";
import { canWrap } from "./wrappers.js";

/** A table of more lines or more characters shows its source. */
const MAX_LINES = 2000;
const MAX_LENGTH = 500_000;

/** The kinds of a table's lines, with `b` for the body, if TiddlyWiki draws its rows in the order in which they are written. */
const IN_ORDER = /^(?!.*c.*c)[ck]*(h[hb]*|b*)f*[ck]*$/;

/** A table as a grid. */
export interface Grid extends Span {
  /** Stays the same through edits. */
  readonly id: number;
  readonly rows: readonly Row[];
  /** By row. It is the same array for as long as only the cells' text changes. */
  readonly boxes: readonly (readonly (Box | undefined)[])[];
}

/** What is known of a table. `end` is that of its node, or -1 if it has to be read again. */
interface Known {
  readonly id: number;
  readonly from: number;
  readonly end: number;
  readonly shown: Grid | "source" | "drawn" | "too long";
}

interface Grids {
  /** By their starts. Tables are added as they are asked for. */
  readonly known: Map<number, Known>;
  /** The starts of the tables whose source the writer has asked for. */
  readonly inSource: readonly number[];
  /** The lines that are being typed bar by bar. Such a line is a row only at every other key, so it stays source. */
  readonly byHand: Span | null;
  /** The cell in which half-typed markup, as in `|''bo|x|`, hides a bar for now. Its row keeps the cells that it had. */
  readonly unsettled: Span | null;
  /** The row of cells that the last edit stayed within. */
  readonly editedRow: Span | null;
}

let lastId = 0;

function read(state: EditorState, table: SyntaxNode, id: number): Known["shown"] {
  const { doc } = state;
  const { byHand, inSource } = state.field(grids);
  const { from, to } = table;
  if (to - from > MAX_LENGTH || doc.lineAt(to).number - doc.lineAt(from).number >= MAX_LINES) return "too long";
  const isNested = ancestry(table).some((node) => is(node, "pragma", "cell") || isVerbatimElement(state, node));
  if (isNested || inSource.includes(from)) return "source";
  const nodes = childrenOf(table).filter((node) => !byHand || byHand.to < from || node.to < byHand.from);
  const rows = nodes.flatMap((node) => readRow(state, node) ?? []);
  if (rows.length < nodes.length || !rows.some(hasCells)) return "source";
  if (!canWrap || !IN_ORDER.test(rows.map(({ kind }) => kind || "b").join(""))) return "drawn";
  return { id, from, to: nodes[nodes.length - 1].to, rows, boxes: boxesOf(rows) };
}

/** How a table is shown. One that is `drawn` is left to TiddlyWiki until the cursor comes, as its rows change places. */
export function shownAs(state: EditorState, table: SyntaxNode): Known["shown"] {
  const { known, unsettled } = state.field(grids);
  const old = known.get(table.from);
  if (old && (old.end === table.to || (unsettled && covers({ from: old.from, to: old.end }, unsettled))))
    return old.shown;
  const id = old?.id ?? ++lastId;
  const shown = read(state, table, id);
  known.set(table.from, { id, from: table.from, end: table.to, shown });
  return shown;
}

/** The grid that a table is shown as, or null. */
export function gridOf(state: EditorState, table: SyntaxNode | null): Grid | null {
  const shown = table && shownAs(state, table);
  return typeof shown === "string" ? null : shown;
}

/** The grid that the line at `pos` belongs to, or null. */
export function gridOnLine(state: EditorState, pos: number): Grid | null {
  const line = state.doc.lineAt(pos);
  const grid = /^\s*\|/.test(line.text) ? gridOf(state, tableAt(state, textStartOf(line))) : null;
  return grid && line.to <= grid.to ? grid : null;
}

/** The index of the row at `pos`. */
export const rowIndexAt = ({ doc }: EditorState, grid: Grid, pos: number): number =>
  doc.lineAt(pos).number - doc.lineAt(grid.from).number;

/** What an edit between two neighbouring bars makes of a grid. Null for any other edit, or if the table must be read again. */
function afterEditInCell(
  grid: Grid,
  transaction: Transaction,
): { grid: Grid; unsettled: Span | null; editedRow: Span | null } | null {
  const { startState, state, changes } = transaction;
  const changed = { from: Infinity, to: 0 };
  changes.iterChangedRanges((from, to) => Object.assign(changed, { from: Math.min(changed.from, from), to }));
  if (!covers(grid, changed) || state.doc.lines !== startState.doc.lines) return null;
  const growth = changes.newLength - changes.length;
  const index = rowIndexAt(startState, grid, changed.from);
  const [old, line] = [grid.rows[index], state.doc.lineAt(changed.from)];
  const place = old.bars.findLastIndex((bar) => line.from + bar < changed.from);
  const cell = { from: line.from + old.bars[place] + 1, to: line.from + old.bars[place + 1] + growth };
  if (old.kind === "k" || !covers(cell, { from: changed.from, to: changed.to + growth }) || cell.to > line.to)
    return null;

  const node = ancestry(syntaxTree(state).resolve(textStartOf(line), 1)).find(({ parent }) => is(parent, "table"));
  const fresh = node ? readRow(state, node, line) : null;
  // The `<` that starts `<<call>>` would join the cell to its neighbour.
  // A composed bar is escaped only at the composition's end, and a new cell would take the element from under that.
  const hasComposedBar = isComposing(transaction) && fresh?.signs !== old.signs;
  const isSettled = !hasComposedBar && !!fresh?.bars.includes(cell.to - line.from) && fresh?.signs[place] === ".";
  if (isSettled ? fresh?.signs !== old.signs : !covers(cell, state.selection.main)) return null;
  const row =
    fresh && isSettled ? fresh : { ...old, bars: old.bars.map((bar, at) => (at > place ? bar + growth : bar)) };
  return {
    grid: { ...grid, to: grid.to + growth, rows: grid.rows.with(index, row) },
    unsettled: isSettled ? null : cell,
    editedRow: hasCells(old) ? line : null,
  };
}

function linesByHand(old: Span | null, transaction: Transaction): Span | null {
  const { startState, state, changes, docChanged } = transaction;
  const { head } = state.selection.main;
  const line = state.doc.lineAt(head);
  const span = old && { from: changes.mapPos(old.from, -1), to: changes.mapPos(old.to, 1) };
  if (span && covers(span, { from: head, to: head }) && (!docChanged || /^\s*\|/.test(line.text))) return span;
  const isTyped = docChanged && transaction.isUserEvent("input.type") && head === line.to && /^\s*\|/.test(line.text);
  return isTyped && !gridOnLine(startState, startState.selection.main.head) ? line : null;
}

/** What is known of the text's tables. */
export const grids: StateField<Grids> = StateField.define<Grids>({
  create: () => ({ known: new Map(), inSource: [], byHand: null, unsettled: null, editedRow: null }),
  update(old, transaction) {
    const { state, startState, changes, docChanged, effects } = transaction;
    const toggled = effects.find((effect) => effect.is(toggleSourceAt))?.value;
    const byHand = toggled === undefined ? linesByHand(old.byHand, transaction) : null;
    const isLeft = !!old.unsettled && !covers(old.unsettled, state.selection.main);
    const head = docChanged ? headEndOf(syntaxTree(startState)) : 0;
    const readsAll =
      toggled !== undefined ||
      !byHand !== !old.byHand ||
      state.facet(language) !== startState.facet(language) ||
      (head > 0 && !!changes.touchesRange(0, head));
    if (!docChanged && !readsAll && !isLeft) return old;

    let inSource = old.inSource.map((pos) => changes.mapPos(pos)).filter((pos) => tableAt(state, pos)?.from === pos);
    if (toggled !== undefined && !old.byHand)
      inSource = inSource.includes(toggled) ? inSource.filter((pos) => pos !== toggled) : [...inSource, toggled];
    const next = { known: new Map<number, Known>(), inSource, byHand, unsettled: null, editedRow: null } as Grids;
    for (const { id, from: start, end, shown } of old.known.values()) {
      const from = changes.mapPos(start);
      const isGrid = typeof shown !== "string";
      const isTouched = changes.touchesRange(start, end < 0 ? start : end);
      if (isTouched === "cover") continue;
      const edited = isGrid && isTouched && end >= 0 && !readsAll && afterEditInCell(shown, transaction);
      if (edited) Object.assign(next, { unsettled: edited.unsettled, editedRow: edited.editedRow });
      const isStale = !edited && (readsAll || isTouched || end < 0 || !!old.unsettled);
      const moved = isGrid ? { ...shown, from, to: changes.mapPos(shown.to) } : shown;
      next.known.set(from, { id, from, end: isStale ? -1 : changes.mapPos(end), shown: edited ? edited.grid : moved });
    }
    return next;
  },
});
