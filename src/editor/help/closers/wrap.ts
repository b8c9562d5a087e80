// Typing a bracket or a style's mark over a selection puts it around that.

import {
  EditorSelection,
  StateEffect,
  type ChangeSet,
  type EditorState,
  type SelectionRange,
  type TransactionSpec,
} from "@codemirror/state";
import { lastStep } from "../../commands/tables/grid-moves.js";
import { selectedRectangle } from "../../commands/tables/shown-cells.js";
import { typingField } from "../../commands/typing/composition.js";
import { TYPING, keyOf, type TypingRule } from "../../commands/typing/rules.js";
import { OPERAND_CLOSERS } from "../../language/filters.js";
import { isInCode, treeAround } from "../../language/language.js";
import { pendingAround, pendingAtCursor, settle, supply } from "../../commands/typing/pending.js";
import { stepOver } from "./typing.js";

/** These mean something only when doubled. One alone is punctuation, and replaces the selection as a letter does. */
const HALF_MARKS = /['/_~^,@<]/;

const typeHalfMark = StateEffect.define<string>();

/** The half of a mark that the last key put in place of a selection. If the other half follows, the selection comes back. */
export const halfMark = typingField<{ key: string; before: EditorState; undo: ChangeSet } | null>(
  null,
  (old, { effects, changes, selection, startState: before }) => {
    const key = effects.find((effect) => effect.is(typeHalfMark))?.value;
    return key ? { key, before, undo: changes.invert(before.doc) } : !changes.empty || selection ? null : old;
  },
);

/** A double click may take in the space after a word, which belongs outside the marks. */
function trimmed(state: EditorState, { from, to }: SelectionRange): SelectionRange {
  const text = state.doc.sliceString(from, to);
  return EditorSelection.range(to - text.trimStart().length, from + text.trimEnd().length);
}

/** Puts `key` before each selection `count` times, and its closer after it. */
function wrap(state: EditorState, key: string, count: number): TransactionSpec & { changes: ChangeSet } {
  const edit = state.changeByRange((range) => {
    const { from, to } = trimmed(state, range);
    const changes = [
      { from, insert: key.repeat(count) },
      { from: to, insert: (OPERAND_CLOSERS[key] ?? key).repeat(count) },
    ];
    return { changes, range: EditorSelection.range(from + count, to + count) };
  });
  const { from, to } = edit.selection.main;
  // A second bracket joins the first, so that the two are typed over as one closer.
  const outer = pendingAround(state, state.selection.main.to);
  const isDoubled = count === 1 && outer?.opener.to === from - 1 && state.sliceDoc(outer.opener.from, from - 1) === key;
  const width = isDoubled ? 2 : count;
  const closer = { opener: { from: from - width, to: from }, from: to, to: to + width };
  return { ...TYPING, ...edit, effects: [settle.of(closer.to), supply.of(closer)] };
}

/**
 * Wraps selections that hold words. A style's mark does so at its second key, and only outside code. The closer
 * of what has just been wrapped ends that, and does not replace it.
 */
export const wrapSelection: TypingRule = (transaction) => {
  const [state, key] = [transaction.startState, keyOf(transaction)];
  const half = state.field(halfMark);
  if (half?.key === key) {
    const edit = wrap(half.before, key, 2);
    return { ...edit, changes: half.undo.compose(edit.changes) };
  }

  // As in a spreadsheet, any key replaces the cells that Tab or a drag has selected.
  if (!key || state.field(lastStep) || selectedRectangle(state)) return null;

  const { main, ranges } = state.selection;
  // Only code that holds a backtick needs a second pair of them.
  const doublesCode = key === "`" && state.sliceDoc(main.from, main.to).includes(key);
  const step = !main.empty && !doublesCode && stepOver(state, pendingAtCursor(state), key);
  if (step) return step;

  const isBracket = /[[{(]/.test(key);
  if (!isBracket && key !== "`" && !HALF_MARKS.test(key)) return null;
  if (!ranges.every(({ from, to }) => /[\p{L}\p{N}]/u.test(state.doc.sliceString(from, to)))) return null;
  const isSecondBacktick = key === "`" && state.sliceDoc(main.from - 1, main.from) === key;
  if (!isBracket && !isSecondBacktick && isInCode(treeAround(state, main.from).resolve(main.from, -1), main.from))
    return null;
  return HALF_MARKS.test(key) ? [transaction, { effects: typeHalfMark.of(key) }] : wrap(state, key, 1);
};
