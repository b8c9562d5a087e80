// Pastes and drops of plain text. CodeMirror makes the transaction, and this rewrites it.

import { isolateHistory } from "@codemirror/commands";
import {
  EditorSelection,
  Transaction,
  type EditorState,
  type Extension,
  type TransactionSpec,
} from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { ancestry, isEditableWikitext, treeAround } from "../../language/language.js";
import { isBlankLine } from "../../language/lines.js";
import { placeAt, stateAfter } from "../../language/place.js";
import { styleOf } from "../../language/styles.js";
import { lines } from "../edit.js";
import { emptyLinesFor, mapStarts, startBelow } from "../keep-apart.js";
import { gridAt } from "../tables/in-grid.js";
import { selectedRectangle } from "../tables/shown-cells.js";
import type { TypingRule } from "../typing/rules.js";
import { cellTargetOf } from "./cell-target.js";
import { fillCells, readRange } from "./fill-cells.js";
import { changesOf, fit, hasMargin, isLikeRow, onOneLine, withEarlierEdit, type Insertion } from "./fit.js";
import { missingMarks, pairsAreWhole } from "./hidden-marks.js";
import { asEntities, cellAround, keepInCell } from "./in-cell.js";
import { asLink } from "./link.js";
import { fitWithStyles } from "./styles.js";

/**
 * What was last copied from one of our editors, and the margin of the place that it came from. A copy that starts in a
 * style may start with a closer, as `a'' b ''c` does, so its marks are not the pairs that they seem. One that was taken across
 * the cells of a table's source has bars that are meant as bars.
 */
let copied = { text: "", margin: "", startsWithCloser: false, crossesCells: false };

/** The marks of the styles that a letter typed at `pos` would have. An empty pair, as Ctrl-I leaves it, counts. */
function marksInForce(state: EditorState, pos: number): string[] {
  const typed = stateAfter(state, { from: pos, insert: "x" });
  return ancestry(treeAround(typed, pos).resolve(pos, 1)).flatMap((node) => styleOf(typed, node)?.mark ?? []);
}

/** Notes where each copy came from, for `fitPaste`. */
export const rememberCopy: Extension = EditorView.clipboardOutputFilter.of((text, state) => {
  const { from, to } = state.selection.main;
  const startsWithCloser =
    text === state.sliceDoc(from, to) && marksInForce(state, from).some((mark) => text.includes(mark));
  const isInCell = (pos: number): boolean => !!cellAround(state, { from: pos, to: pos });
  const crossesCells = isInCell(from) && isInCell(to) && !cellAround(state, { from, to });
  copied = { text, margin: text.includes("\n") ? placeAt(state, from).margin : "", startsWithCloser, crossesCells };
  return text;
});

/** A copy of ours has its old margin on each line that it took from the start. The new place brings its own. */
function withoutOldMargin(text: string, isAtLineStart: boolean): string {
  const { margin } = copied;
  const tookWholeLines = /^[ \t]/.test(text);
  if (text !== copied.text || !hasMargin(text.split("\n").slice(tookWholeLines ? 0 : 1), margin)) return text;
  if (tookWholeLines && isAtLineStart) return text;
  return text.slice(tookWholeLines ? margin.length : 0).replaceAll(`\n${margin}`, "\n");
}

/** As `fitWithStyles`, within the marks that the view would write around a letter typed over the selection. */
function fitWithinMarks(state: EditorState, given: Insertion): Insertion | null {
  const marks = given.from < given.to && state.facet(missingMarks)[0]?.(state, given, "x");
  if (!marks) return fitWithStyles(state, given);
  const written = `${marks.before}x${marks.after}`;
  const typed = stateAfter(state, { from: marks.from, to: marks.to, insert: lines(written) });
  const from = marks.from + marks.before.length;
  const fitted = fitWithStyles(typed, { from, to: from + 1, text: given.text });
  return fitted && withEarlierEdit(typed, fitted, marks, written.length);
}

/** The paste of wikitext over a selected rectangle. Rows fill it as a range, and any other text fills each cell. */
function fillRectangle(state: EditorState, text: string): TransactionSpec | null {
  const target = selectedRectangle(state) && cellTargetOf(state);
  if (!target) return null;
  const { from } = target.rowNodes[0];
  const line = onOneLine(text);
  const blank = stateAfter(state, { from, to: target.rowNodes[0].to, insert: "||" });
  const range = (isLikeRow(text) || text.includes("\n") ? readRange(state, text.replace(/^\s+/gm, "")) : null) ??
    readRange(state, `|${keepInCell(blank, { from: from + 1, to: from + 1, text: line }).text}|`) ??
      // Too many marks are left open to escape only those.
      [[{ source: line.replace(/[^\p{L}\p{N}\s]/gu, asEntities) }]];
  return { ...fillCells(state, target, range), scrollIntoView: true, annotations: isolateHistory.of("full") };
}

/** With several cursors, each text is only kept in its cell. */
function keepEachInCell(transaction: Transaction, insertions: readonly Insertion[]): TransactionSpec[] {
  const { startState: state, changes } = transaction;
  const mends = insertions.flatMap((each) => {
    const { text } = cellAround(state, each) ? keepInCell(state, { ...each, text: onOneLine(each.text) }) : each;
    const from = changes.mapPos(each.from, -1);
    return text === each.text ? [] : { from, to: from + each.text.length, insert: text };
  });
  return [transaction, { changes: mends, sequential: true }];
}

/** Fits pasted and dropped text to its place. */
export const fitPaste: TypingRule = (transaction) => {
  const userEvent = transaction.annotation(Transaction.userEvent) ?? "";
  const isDrop = /^(input|move)\.drop$/.test(userEvent);
  if (!(isDrop || userEvent === "input.paste") || !isEditableWikitext(transaction.startState)) return null;
  const changes: Insertion[] = [];
  transaction.changes.iterChanges((from, to, _, __, text) => changes.push({ from, to, text: text.toString() }), true);
  const insertions = changes.filter(({ text }) => text);
  const filling = !isDrop && fillRectangle(transaction.startState, insertions[0]?.text ?? "");
  if (filling) return filling;
  if (insertions.length !== 1) return keepEachInCell(transaction, insertions);

  // Text that is dragged within the editor leaves its old place first.
  const removal = transaction.startState.changes(changes.filter(({ text }) => !text));
  const state = removal.empty ? transaction.startState : stateAfter(transaction.startState, removal);
  const [{ from, to, text }] = insertions;
  const given = { from: removal.mapPos(from), to: removal.mapPos(to), text };
  const bare = { ...given, text: withoutOldMargin(text, state.doc.lineAt(given.from).from === given.from) };
  const hasFalsePairs = text === copied.text && copied.startsWithCloser;
  const whole = (!isDrop && asLink(state, given)) || (!hasFalsePairs && fitWithinMarks(state, bare));
  const placed = whole || fit(state, bare);
  const isSource = text === copied.text && copied.crossesCells && !gridAt(state, given.from);
  const fitted = isSource ? placed : keepInCell(state, placed);
  const insertion = changesOf(state, fitted);
  const keepsLine = state.doc.lineAt(given.to).from === given.to && text.endsWith("\n");
  const makesLines = text.includes("\n") || isBlankLine(state.doc.lineAt(given.to));
  const below = makesLines ? startBelow(state, keepsLine ? Math.max(0, given.to - 1) : given.to) : [];
  const emptyLines = emptyLinesFor(state, insertion, mapStarts(below, insertion));
  const effects = whole ? pairsAreWhole.of(null) : [];
  const isAsGiven = fitted.text === text && fitted.from === given.from && fitted.to === given.to && !fitted.after;
  if (emptyLines.empty && isAsGiven) return [transaction, { effects }];

  const end = fitted.from + fitted.text.length;
  const wasAtCursor = isDrop || transaction.startState.selection.main.from === from;
  const range = wasAtCursor
    ? EditorSelection.single(isDrop ? fitted.from : end, end)
    : state.selection.map(insertion, 1);
  return {
    changes: removal.compose(insertion).compose(emptyLines),
    selection: range.map(emptyLines),
    effects,
    userEvent,
    scrollIntoView: true,
    annotations: isolateHistory.of("full"),
  };
};
