// Keeps pairs whole whenever a selection is replaced. The writer made it on text whose marks were hidden.

import {
  EditorSelection,
  type EditorState,
  Transaction,
  type ChangeSpec,
  type Extension,
  type TransactionSpec,
} from "@codemirror/state";
import { lines, replace, selectionClearer } from "../../editor/commands/edit.js";
import { missingMarks, pairRules, pairsAreWhole } from "../../editor/commands/paste/hidden-marks.js";
import type { TypingRule } from "../../editor/commands/typing/rules.js";
import type { Span } from "../../editor/language/lines.js";
import { moveAsCutAndDrop } from "./clipboard.js";
import { replacementOf, type Replacement } from "./replacement.js";

const REPLACING = ["input.type", "input.paste", "delete"];

/** Enter has the plain user event `input`. So have commands such as "Excise", which are told from it by their text. */
const replacesSelection = (transaction: Transaction, text: string): boolean =>
  REPLACING.some((event) => transaction.isUserEvent(event)) ||
  (transaction.annotation(Transaction.userEvent) === "input" && /^\s*\n\s*$/.test(text));

/** Writes the marks around what a transaction has put in the place of each selection. */
const mendReplacements: TypingRule = (transaction) => {
  const { startState: state, changes, newSelection } = transaction;
  const selected = state.selection.ranges.filter(({ empty }) => !empty);
  if (changes.empty || selected.length === 0 || transaction.effects.some((effect) => effect.is(pairsAreWhole)))
    return null;
  const mends: (Span & { start: number; end: number; marks: Replacement })[] = [];
  changes.iterChanges((from, to, start, end, inserted) => {
    const text = inserted.toString();
    if (!selected.some((range) => from <= range.from && range.to <= to) || !replacesSelection(transaction, text))
      return;
    const marks = replacementOf(state, { from, to }, text);
    if (!marks) return;
    const around = { from: changes.mapPos(marks.from, -1), to: changes.mapPos(marks.to, 1) };
    // Two selections in one link would each rewrite its closer.
    if (around.from >= (mends.at(-1)?.to ?? 0)) mends.push({ ...around, start, end, marks });
  });
  if (mends.length === 0) return null;

  const mending = transaction.state.changes(
    mends.flatMap(({ from, to, start, end, marks }): ChangeSpec => [
      { from, to: start, insert: lines(marks.before) },
      { from: end, to, insert: lines(marks.after) },
    ]),
  );
  const map = (pos: number): number => {
    const mend = mends.find(({ start, end }) => start <= pos && pos <= end);
    return mend ? mending.mapPos(mend.from, -1) + mend.marks.before.length + pos - mend.start : mending.mapPos(pos);
  };
  const ranges = newSelection.ranges.map(({ anchor, head }) => EditorSelection.range(map(anchor), map(head)));
  const selection = EditorSelection.create(ranges, newSelection.mainIndex);
  return [transaction, { changes: mending, selection, effects: pairsAreWhole.of(null), sequential: true }];
};

/** Deletes each selection, and leaves its cursor where a line break will cut no pair in two. */
function clearForBreak(state: EditorState): TransactionSpec {
  const edit = state.changeByRange((range) => {
    const plain = { from: range.from, to: range.to, before: "", after: "" };
    const { from, to, before, after } = (!range.empty && replacementOf(state, range, "\n")) || plain;
    // Until the break parts them, `@@color:red;a@@@@color:red;b@@` would read as one opener.
    const closers = before.endsWith("@@") && after.startsWith("@@") ? `${before} ` : before;
    return replace(from, to, closers, after);
  });
  return { ...edit, effects: pairsAreWhole.of(null) };
}

/** Keeps pairs whole through typing, pasting, composing, cutting, dragging, deleting and Enter. */
export const wholePairs: Extension = [
  pairRules.of({ moveAsCutAndDrop, mendReplacements }),
  selectionClearer.of(clearForBreak),
  missingMarks.of(replacementOf),
];
