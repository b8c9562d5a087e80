// What our commands share in building and dispatching their changes.

import { isolateHistory } from "@codemirror/commands";
import {
  EditorSelection,
  Facet,
  Text,
  type ChangeSpec,
  type EditorState,
  type SelectionRange,
  type StateCommand,
  type TransactionSpec,
} from "@codemirror/state";
import { sameEnds } from "../../markup/same-ends.js";
import type { Span } from "../language/lines.js";

/** The state and `dispatch` that a `StateCommand` is given. An `EditorView` is one. */
export type CommandTarget = Parameters<StateCommand>[0];

/** One cursor's edit. `range` is its place after its own changes. */
export interface CursorEdit {
  changes: ChangeSpec;
  range: SelectionRange;
}

/** Text in which `\n` is a line break, whatever line separator the editor is set to. */
export function lines(text: string): Text {
  return Text.of(text.split("\n"));
}

/** Replaces a range with `before` and `after`, and leaves the cursor between them. */
export function replace(from: number, to: number, before: string, after = ""): CursorEdit {
  return { changes: { from, to, insert: lines(before + after) }, range: EditorSelection.cursor(from + before.length) };
}

/** The smallest change that turns a span into `text`. */
export function changeTo({ doc }: EditorState, { from, to }: Span, text: string): ChangeSpec {
  const { first, last } = sameEnds(doc.sliceString(from, to), text, Object.is);
  return { from: from + first, to: to - last, insert: lines(text.slice(first, text.length - last)) };
}

/** The edit of an only cursor, as part of a transaction. */
export const specOf = ({ changes, range }: CursorEdit): TransactionSpec => ({ changes, selection: range });

/** Dispatches edits, each on top of the one before, as an undo step of their own. */
export function commit({ state, dispatch }: CommandTarget, userEvent: string, ...edits: TransactionSpec[]): true {
  const sequence = edits.map((edit) => ({ ...edit, sequential: true }));
  dispatch(state.update(...sequence, { userEvent, scrollIntoView: true, annotations: isolateHistory.of("full") }));
  return true;
}

/** How the selection is deleted to make room for a line break. Rendering in place keeps its pairs whole. */
export const selectionClearer = Facet.define<(state: EditorState) => TransactionSpec>();

/** The edit that deletes whatever is selected, and the state after it. */
export function clearSelection(state: EditorState): { edit: TransactionSpec; cleared: EditorState } {
  if (state.selection.ranges.every((range) => range.empty)) return { edit: {}, cleared: state };
  const edit = state.facet(selectionClearer)[0]?.(state) ?? state.replaceSelection("");
  return { edit, cleared: state.update(edit, { filter: false }).state };
}

/**
 * Makes the edit, if any, that `editAt` gives for each cursor, unless it reaches a neighbour's. It tells which it has
 * `made`, in the cursors' order, and gives them as one `edit`, and the state after that.
 */
export function editCursors<Edit extends CursorEdit>(
  state: EditorState,
  editAt: (pos: number) => Edit | null,
): { made: (Edit | null)[]; edit: TransactionSpec; edited: EditorState } {
  const wanted = state.selection.ranges.map(({ head }) => {
    const reach = { edit: editAt(head), from: head, to: head };
    state.changes(reach.edit?.changes ?? []).iterChangedRanges((from, to) => {
      [reach.from, reach.to] = [Math.min(reach.from, from), Math.max(reach.to, to)];
    });
    return reach;
  });
  const made = wanted.map(({ edit, from, to }, index) =>
    wanted[index - 1]?.to >= from || wanted[index + 1]?.from <= to ? null : edit,
  );
  if (made.every((each) => each === null)) return { made, edit: {}, edited: state };
  let index = 0;
  const edit = state.changeByRange((range) => made[index++] ?? { range });
  return { made, edit, edited: state.update(edit, { filter: false }).state };
}
