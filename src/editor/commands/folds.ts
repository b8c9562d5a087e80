// A fold looks like one line, so the keys that act on a line act on all that it hides.

import { foldEffect, foldable, foldedRanges, unfoldEffect } from "@codemirror/language";
import {
  EditorSelection,
  EditorState,
  Prec,
  Transaction,
  type ChangeDesc,
  type Extension,
  type SelectionRange,
  type StateCommand,
  type StateEffect,
} from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { SyntaxNode } from "@lezer/common";
import { is } from "../../syntax/roles.js";
import { Item } from "../language/item.js";
import { ancestry, parsedTree } from "../language/language.js";
import { foldsAt, hasText, shownLineSpan, textStartOf, type Span } from "../language/lines.js";
import { blockStartingAt } from "../language/place.js";
import { commit } from "./edit.js";
import { emptyLinesFor, startBelow } from "./keep-apart.js";
import { posAfter, selectionAfter, type Swap } from "./swaps.js";

function shownLines(state: EditorState, range: SelectionRange): Span {
  const [first, last] = shownLineSpan(state, range);
  return { from: first.from, to: last.to };
}

const hasFold = (state: EditorState, { from, to }: Span): boolean => foldsAt(state, from, to).length > 0;

/** The selected lines as they are shown. Those that meet are one span. */
function selectedSpans(state: EditorState): Span[] {
  const spans: Span[] = [];
  for (const range of state.selection.ranges) {
    const { from, to } = shownLines(state, range);
    const joinsLast = spans.length > 0 && from <= spans[spans.length - 1].to + 1;
    spans.push({ from: (joinsLast ? spans.pop()?.from : from) ?? from, to });
  }
  return spans;
}

/** As `selectedSpans`, or null if no fold hides anything in them. */
function foldedSelection(state: EditorState): Span[] | null {
  const spans = foldedRanges(state).size > 0 ? selectedSpans(state) : [];
  return spans.some((span) => hasFold(state, span)) ? spans : null;
}

const hasOnlyCursors = ({ selection }: EditorState): boolean => selection.ranges.every(({ empty }) => empty);

/** Runs a line command as if the hidden lines were selected. `side` says where the cursor goes if text is added at it. It declines off a fold. */
export function withHiddenLines(command: StateCommand, side: 1 | -1 = 1): StateCommand {
  return (target) => {
    const { state } = target;
    const spans = foldedSelection(state);
    if (!spans) return false;
    const selection = EditorSelection.create(spans.map(({ from, to }) => EditorSelection.range(from, to)));
    return command({
      state: state.update({ selection, filter: false }).state,
      dispatch: (transaction) =>
        commit(target, transaction.annotation(Transaction.userEvent) ?? "input", {
          changes: transaction.changes,
          selection: state.selection.map(transaction.changes, side),
        }),
    });
  };
}

/**
 * The next section of the same level as a folded heading. The heading has to move past all of it, or it would take over
 * the rest of that section's text. Null if there is none, or if the fold no longer hides just the heading's own section.
 */
function sectionBeside(state: EditorState, heading: SyntaxNode, moved: Span, step: 1 | -1): Span | null {
  const sectionOf = (node: SyntaxNode): Span => {
    const line = state.doc.lineAt(node.from);
    return { from: line.from, to: state.doc.lineAt((foldable(state, line.from, line.to) ?? node).to).to };
  };
  const depthOf = (node: SyntaxNode): number => (is(node, "heading") ? new Item(state, node).depth : Infinity);
  const next = (node: SyntaxNode): SyntaxNode | null => (step > 0 ? node.nextSibling : node.prevSibling);
  let other = next(heading);
  while (other && depthOf(other) > depthOf(heading)) other = next(other);
  return other && depthOf(other) === depthOf(heading) && sectionOf(heading).to === moved.to ? sectionOf(other) : null;
}

/** What moving lines change places with. A fold passes a whole block, and the empty lines stay between the two. */
function neighbourOf(state: EditorState, moved: Span, step: 1 | -1): Span | null {
  const { doc } = state;
  const isFold = hasFold(state, moved);
  const first = isFold ? blockStartingAt(state, moved.from) : null;
  if (first && is(first, "heading") && foldsAt(state, first.to).some(({ to }) => to === moved.to))
    return sectionBeside(state, first, moved, step);
  let number = doc.lineAt(step > 0 ? moved.to : moved.from).number + step;
  while (isFold && number >= 1 && number <= doc.lines && !hasText(state, number)) number += step;
  if (number < 1 || number > doc.lines) return null;
  const line = doc.line(number);
  const nodes = isFold ? ancestry(parsedTree(state).resolve(textStartOf(line), 1)) : [];
  const block = nodes.findLast((node) => is(node, "block") && (node.to < moved.from || node.from > moved.to)) ?? line;
  return shownLines(state, EditorSelection.range(block.from, block.to));
}

/** Moves the selected lines up or down, with and past what folds hide. It declines where no fold is involved. */
export function moveFoldedLines(step: 1 | -1): StateCommand {
  return (target) => {
    const { state } = target;
    if (state.readOnly || foldedRanges(state).size === 0) return false;
    const spans = selectedSpans(state);
    const swaps: Swap[] = [];
    for (const moved of spans) {
      const other = neighbourOf(state, moved, step);
      const isFree = other && Math.min(other.from, moved.from) > (swaps.at(-1)?.[1].to ?? -1);
      if (isFree) swaps.push(step > 0 ? [moved, other] : [other, moved]);
    }
    if (![...spans, ...swaps.flat()].some((span) => hasFold(state, span))) return false;

    const changes = state.changes(
      swaps.flatMap(([upper, lower]) => [
        { ...upper, insert: state.doc.slice(lower.from, lower.to) },
        { ...lower, insert: state.doc.slice(upper.from, upper.to) },
      ]),
    );
    const starts = swaps.flatMap(([upper, lower]) => [
      ...[upper, lower].flatMap(({ from }) => {
        const block = blockStartingAt(state, from);
        return block ? { pos: posAfter(swaps, from), kind: block.type } : [];
      }),
      ...startBelow(state, lower.to),
    ]);
    const folds = swaps.flat().flatMap(({ from, to }) => foldsAt(state, from, to));
    const emptyLines = emptyLinesFor(state, changes, starts);
    const place = (pos: number): number => emptyLines.mapPos(posAfter(swaps, pos), -1);
    return commit(target, "move.line", {
      changes: changes.compose(emptyLines),
      selection: selectionAfter(swaps, state).map(emptyLines, 1),
      effects: folds
        .map(({ from, to }) => foldEffect.of({ from: place(from), to: place(to) }))
        .sort((a, b) => a.value.from - b.value.from),
    });
  };
}

const copyHiddenLines = EditorView.clipboardOutputFilter.of((text, state) => {
  const spans = hasOnlyCursors(state) && foldedSelection(state);
  return spans ? spans.map(({ from, to }) => state.sliceDoc(from, to)).join(state.lineBreak) : text;
});

/** Makes deleting or cutting a folded line take all that it hides. */
const deleteHiddenLines = EditorState.transactionFilter.of((transaction) => {
  const { startState: state } = transaction;
  const userEvent = transaction.annotation(Transaction.userEvent);
  const takesLines = userEvent === "delete.line" || (userEvent === "delete.cut" && hasOnlyCursors(state));
  const spans = takesLines && foldedSelection(state);
  if (!spans) return transaction;
  const { length } = state.doc;
  const changes = spans.map(({ from, to }) =>
    to < length ? { from, to: to + 1 } : { from: Math.max(0, from - 1), to },
  );
  return { changes, userEvent, scrollIntoView: true };
});

/** Keeps a range that was `old` off the hidden lines of a fold that ends its line. */
function besideFold(state: EditorState, range: SelectionRange, old: SelectionRange, byKey: boolean): SelectionRange {
  const { doc } = state;
  const folds = foldsAt(state, Math.max(0, range.to - 1), range.to);
  const fold = folds.find(({ to }) => doc.lineAt(to).to === to);
  if (!fold || range.from > fold.to) return range;
  // The line end of the first line stands for that of the last, as after Right or a triple click.
  if (range.to === fold.from + 1 && (!range.empty || old.head === fold.from)) {
    if (range.empty) return EditorSelection.cursor(fold.to < doc.length ? fold.to + 1 : fold.from);
    const end = Math.min(doc.length, fold.to + 1);
    return range.head === range.to ? EditorSelection.range(range.from, end) : EditorSelection.range(end, range.from);
  }
  if (range.head !== fold.to) return range;
  if (range.empty) return EditorSelection.cursor(fold.from, -1);
  const isShiftEnd = byKey && old.head < fold.from && doc.lineAt(range.anchor).to === fold.from;
  const isAll = range.from === 0 && range.to === doc.length;
  return isShiftEnd && !isAll ? EditorSelection.range(range.anchor, fold.from) : range;
}

/** Keeps the cursor and the ends of a selection out of hidden lines. */
const selectBesideFolds = EditorState.transactionFilter.of((transaction) => {
  const { startState: state, selection } = transaction;
  if (!selection || transaction.docChanged || foldedRanges(state).size === 0) return transaction;
  const userEvent = transaction.annotation(Transaction.userEvent);
  if (userEvent !== "select" && userEvent !== "select.pointer") return transaction;
  const ranges = selection.ranges.map((range, index) =>
    besideFold(state, range, state.selection.ranges[index] ?? state.selection.main, userEvent === "select"),
  );
  const moved = EditorSelection.create(ranges, selection.mainIndex);
  return moved.eq(selection) ? transaction : [transaction, { selection: moved }];
});

/** The effect that opens a fold, in the transaction that makes `changes`. */
export const unfolding = ({ from, to }: Span, changes: ChangeDesc): StateEffect<unknown> =>
  unfoldEffect.of({ from: changes.mapPos(from, 1), to: changes.mapPos(to, -1) });

/** A new line between a fold and its first line, or a line that is joined to its last, shows what the fold hid. */
const unfoldTorn = EditorState.transactionExtender.of((transaction) => {
  const { startState: state, changes } = transaction;
  if (foldedRanges(state).size === 0) return null;
  const effects: StateEffect<unknown>[] = [];
  changes.iterChanges((from, to, _, __, inserted) => {
    const isJoin = to === from + 1 && inserted.length === 0 && transaction.isUserEvent("delete.backward");
    for (const fold of foldsAt(state, from, to))
      if ((fold.from === to && inserted.lines > 1) || (fold.to === from && isJoin))
        effects.push(unfolding(fold, changes));
  });
  return { effects };
});

/** Makes copying, cutting, deleting and selecting a folded line take what it hides, and keeps the cursor out of that. */
export const wholeFolds: Extension = [
  Prec.high(copyHiddenLines),
  // CodeMirror runs the lowest filters first, so the typing rules see the whole fold.
  Prec.lowest([deleteHiddenLines, selectBesideFolds]),
  unfoldTorn,
];
