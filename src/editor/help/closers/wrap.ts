// Typing a bracket or a mark over a selection puts it around that.

import { EditorSelection, type EditorState, type SelectionRange, type TransactionSpec } from "@codemirror/state";
import { OPERAND_CLOSERS } from "../../language/filters.js";
import { isInCode, treeAround } from "../../language/language.js";
import { expect, followUp, pendingAround, settle, supply } from "./pending.js";

/** These mean something only when doubled. Alone they are punctuation. */
const HALF_MARKS = /['/_~^,@<]/;

const TYPING = { userEvent: "input.type", scrollIntoView: true };

/** A double click may take in the space after a word, which belongs outside the marks. */
function trimmed(state: EditorState, { from, to }: SelectionRange): SelectionRange {
  const text = state.doc.sliceString(from, to);
  return EditorSelection.range(to - text.trimStart().length, from + text.trimEnd().length);
}

function wrap(state: EditorState, key: string, isSecondHalf: boolean): TransactionSpec {
  const closer = OPERAND_CLOSERS[key] ?? key;
  const edit = state.changeByRange((range) => {
    const { from, to } = trimmed(state, range);
    const changes = [
      { from, insert: key },
      { from: to, insert: closer },
    ];
    return { changes, range: EditorSelection.range(from + 1, to + 1) };
  });
  const { from, to } = edit.selection.main;
  // A second bracket joins the first, so that the two are typed over as one closer.
  const outer = pendingAround(state, state.selection.main.to);
  const isDoubled = outer?.opener.to === from - 1 && state.sliceDoc(outer.opener.from, from - 1) === key;
  const width = isDoubled || isSecondHalf ? 2 : 1;
  const isHalf = HALF_MARKS.test(key) && !isSecondHalf;
  const effects = isHalf
    ? expect.of({ kind: "wrapped", mark: key })
    : [settle.of(to + width), supply.of({ opener: { from: from - width, to: from }, from: to, to: to + width })];
  return { ...TYPING, ...edit, effects };
}

/** What typing `key` does to the selections, or null if it just replaces them. */
export function wrapSelection(state: EditorState, key: string): TransactionSpec | null {
  const last = state.field(followUp);
  if (last?.kind === "wrapped") {
    if (key === last.mark) return wrap(state, key, true);
    // The first key was punctuation after all, typed in place of the selection.
    const edit = state.changeByRange(({ from, to }) => ({
      changes: { from, to: to + 1, insert: key },
      range: EditorSelection.cursor(from + 1),
    }));
    return { ...TYPING, ...edit };
  }
  const { main, ranges } = state.selection;
  const isBracket = /[[{(]/.test(key);
  if (!isBracket && key !== "`" && !HALF_MARKS.test(key)) return null;
  if (!ranges.every(({ from, to }) => /[\p{L}\p{N}]/u.test(state.doc.sliceString(from, to)))) return null;
  const isSecondBacktick = key === "`" && state.sliceDoc(main.from - 1, main.from) === key;
  const isCode = !isSecondBacktick && isInCode(treeAround(state, main.from).resolve(main.from, -1), main.from);
  return isBracket || !isCode ? wrap(state, key, false) : null;
}
