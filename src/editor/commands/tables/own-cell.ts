// A grid hides its bars, so no edit may take one unseen. These rules hold every edit to the text of its own cell, whether
// it comes from a key, a phone, a drop, Replace or Vim.

import { isolateHistory } from "@codemirror/commands";
import {
  EditorSelection,
  EditorState,
  StateField,
  Transaction,
  type Extension,
  type TransactionSpec,
} from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { closest, is } from "../../../syntax/roles.js";
import { treeAround } from "../../language/language.js";
import { isBlankLine, textStartOf, type Span } from "../../language/lines.js";
import { lines } from "../edit.js";
import { covers } from "../formatting/pieces.js";
import { isComposing } from "../typing/composition.js";
import type { TypingRule } from "../typing/rules.js";
import { showsAsGrid, textInGrid } from "./in-grid.js";
import { gridLineAt, gridPlaceAt, nodeInGridAt, selectedRectangle, textsIn, type Rectangle } from "./shown-cells.js";

interface Change extends Span {
  readonly text: string;
}

const eventOf = (transaction: Transaction): string => transaction.annotation(Transaction.userEvent) ?? "";

/** Whether a transaction is a writer's edit where tables are grids. A paste and a table's commands see to its bars themselves. */
export const editsAmongGrids = (transaction: Transaction): boolean =>
  transaction.docChanged &&
  transaction.startState.facet(showsAsGrid).length > 0 &&
  /^(input(?!\.paste)|delete|move\.drop)(?!.*\.table$)/.test(eventOf(transaction));

/** Other edits, such as those that indent or delete lines, name what they do to the source. */
const UNSEEN = /^(input\.(type|replace|drop)|move|delete\.(backward|forward|selection|cut))/;

/** Vim selects what an operator such as `D` acts on, under the user event `select.operator`. This is where the cursor was. */
const operatorOrigin = StateField.define<number | null>({
  create: () => null,
  update: (origin, transaction) =>
    transaction.isUserEvent("select.operator")
      ? (origin ?? transaction.startState.selection.main.head)
      : transaction.selection || transaction.docChanged
        ? null
        : origin,
});

/** The text of the cell at `pos`, or of the one that spans that place. */
function textAt(state: EditorState, pos: number): Span | null {
  const near = nodeInGridAt(state, pos);
  const node = is(near, "cellSpan") ? gridPlaceAt(state, pos)?.cell.node : near;
  return node ? textInGrid(state, node) : null;
}

const clamp = (pos: number, { from, to }: Span): number => Math.max(from, Math.min(to, pos));

function isWholeLines({ doc }: EditorState, { from, to, text }: Change): boolean {
  const areAt = (edge: "from" | "to"): boolean => [from, to].every((pos) => doc.lineAt(pos)[edge] === pos);
  return (areAt("from") && /(^|\n)$/.test(text)) || (areAt("to") && /^(\n|$)/.test(text));
}

/** Past a row's last bar, the writer is typing the row by hand. */
const isPastRow = (line: SyntaxNode | null, { from, to }: Span): boolean =>
  !!line && from > (line.lastChild?.from ?? line.to) && to <= line.to;

/** One key wrote an escape such as `&#124;`, so one key takes it away. */
function withWholeEscape(state: EditorState, change: Change): Change {
  const node = treeAround(state, change.from).resolve(change.from, 1);
  const isEscape = /^&#(124|33|44|60|62|94|126);$/.test(state.sliceDoc(node.from, node.to));
  const isAtEnd = [node.from, node.to].includes(state.selection.main.head);
  return isEscape && isAtEnd && covers(node, change) ? { from: node.from, to: node.to, text: "" } : change;
}

/** What may be made of a change: itself, its part in one cell, or nothing. */
function confine(transaction: Transaction, change: Change): Change | null {
  const { startState: state } = transaction;
  const { from, to, text } = change;
  const event = eventOf(transaction);
  const [first, last] = [gridLineAt(state, from), gridLineAt(state, to)];
  if ((!first && !last) || isWholeLines(state, change) || isPastRow(first, change)) return change;

  const origin = state.field(operatorOrigin);
  const range = state.selection.ranges.find((each) => each.from <= to && from <= each.to);
  const isSelected = origin === null && !!range && !range.empty && covers(change, range);
  const table = first?.parent;
  // `table-edges.ts` mends the rows that such a selection cuts.
  if (isSelected && (!table || to > table.to || covers(change, table))) return change;

  const isReplace = event.startsWith("input.replace");
  const own = textAt(state, isReplace || from === to ? from : (origin ?? (range?.empty ? range.head : from)));
  if (!own) return null;
  if (covers(own, change)) return /^delete\.(back|for)ward/.test(event) ? withWholeEscape(state, change) : change;
  const part = { from: clamp(from, own), to: clamp(to, own), text };
  if (isReplace) return null;
  // New text for more than a cell, as from Vim's `J` or `gUU`, cannot be cut to fit.
  const isKey = event === "input.type" && (isSelected || !text.includes("|"));
  return (text ? from === to || isKey : part.from < part.to) ? part : null;
}

/** As in a spreadsheet, a deletion empties all the cells, and text goes in the one where the selection began. */
function editRectangle(state: EditorState, rectangle: Rectangle, text: string): TransactionSpec {
  const own = textInGrid(state, rectangle.anchor.node);
  const changes = state.changes(text ? { ...own, insert: lines(text) } : textsIn(state, rectangle));
  const { anchor, head } = state.selection.main.map(changes);
  return { changes, selection: text ? EditorSelection.cursor(own.from + text.length, -1) : { anchor, head } };
}

function confined(transaction: Transaction): TransactionSpec | null {
  const { startState: state } = transaction;
  const event = eventOf(transaction);
  const given: Change[] = [];
  transaction.changes.iterChanges((from, to, _, __, text) => given.push({ from, to, text: text.toString() }), true);

  const rectangle = state.field(operatorOrigin) === null && selectedRectangle(state);
  const across = rectangle && given.find((change) => change.to > (nodeInGridAt(state, change.from)?.to ?? Infinity));
  const isVims = event.startsWith("input.type.compose") && !isComposing(transaction);
  if (rectangle && across && covers(across, state.selection.main) && !event.startsWith("input.replace")) {
    if (isVims && isWholeLines(state, across)) return null;
    // A rectangle is not moved by dragging its text.
    if (event.startsWith("move") || (isVims && across.text)) return {};
    if (UNSEEN.test(event) || event === "input")
      return editRectangle(state, rectangle, given.map(({ text }) => text).join(""));
  }
  if (isComposing(transaction) || !UNSEEN.test(event)) return null;

  const made = given.map((change) => confine(transaction, change));
  if (made.every((change, index) => change === given[index])) return null;
  const changes = state.changes(made.flatMap((each) => (each ? { ...each, insert: lines(each.text) } : [])));
  if (event.startsWith("input.replace"))
    return { changes, selection: transaction.newSelection.map(transaction.changes.invertedDesc).map(changes) };
  const cursors = state.selection.ranges.map(({ from, to, head }) => {
    const found = given.findIndex((change) => change.from <= to && from <= change.to);
    const index = /drop/.test(event) || found < 0 ? given.findLastIndex(({ text }) => text) : found;
    const pos = state.field(operatorOrigin) ?? head;
    // From a line beside the table, a key that deleted nothing steps into it.
    const beside = pos === given[index]?.to ? given[index].from : (given[index]?.to ?? pos);
    const own = textAt(state, pos) ?? (isVims ? null : textAt(state, beside));
    const end = made[index]?.to ?? (own ? clamp(pos, own) : pos);
    return EditorSelection.cursor(changes.mapPos(end, 1), -1);
  });
  return { changes, selection: EditorSelection.create(cursors, state.selection.mainIndex) };
}

/** Holds each edit to its cell. It sees the steps of a composition too, since one over a rectangle would take its bars. */
export const keepInCell: Extension = [
  operatorOrigin,
  EditorState.transactionFilter.of((transaction) => {
    const edit = editsAmongGrids(transaction) && confined(transaction);
    if (!edit) return transaction;
    const isolation = transaction.annotation(isolateHistory);
    const annotations = isolation ? isolateHistory.of(isolation) : [];
    return { ...edit, annotations, userEvent: eventOf(transaction), scrollIntoView: true };
  }),
];

/** A table directly below text is more of that text. So the empty line above a grid is not deleted, and typing on it adds another. */
export const keepGridBelow: TypingRule = (transaction) => {
  const { startState: state, changes, newSelection } = transaction;
  const isDeletion = /^delete\.(back|for)ward/.test(eventOf(transaction));
  const { main } = state.selection;
  if (!editsAmongGrids(transaction) || !main.empty || !(isDeletion || eventOf(transaction) === "input.type"))
    return null;
  const { doc } = state;
  const here = doc.lineAt(main.head);
  const gap = isDeletion && !isBlankLine(here) && here.number < doc.lines ? doc.line(here.number + 1) : here;
  if (!isBlankLine(gap) || gap.number === doc.lines || !changes.touchesRange(gap.from, gap.to)) return null;
  if (!gridLineAt(state, gap.to + 1)) return null;
  const start = changes.mapPos(textStartOf(doc.line(gap.number + 1)), 1);
  if (closest(treeAround(transaction.state, start).resolve(start, 1), "table")) return null;
  if (isDeletion) return { selection: { anchor: newSelection.main.head }, userEvent: "select" };
  const typed = transaction.newDoc.lineAt(newSelection.main.head);
  // A bar starts another row of the table.
  if (typed.text.trim().startsWith("|")) return null;
  return [transaction, { changes: { from: typed.to, insert: lines("\n") }, selection: newSelection, sequential: true }];
};
