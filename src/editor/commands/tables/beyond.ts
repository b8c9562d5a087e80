// Where a grid is the first or the last thing in the text, there is no line for the cursor to leave it to. It then waits at
// the table's edge, and the line is made only for an edit, so that a table that is only visited stays as it was.

import { StateField, type EditorState, type StateCommand, type TransactionSpec } from "@codemirror/state";
import { replace, specOf } from "../edit.js";
import { TYPING, isTyped, type TypingRule } from "../typing/rules.js";

/** The user event that puts the cursor at the start or the end of the text, and beyond the grid there. */
export const GOING_BEYOND = "select.outside";

/** -1 while the cursor waits above a grid, 1 while it waits below one, and otherwise 0. */
export const sideBeyond = StateField.define<number>({
  create: () => 0,
  update(side, transaction) {
    if (transaction.isUserEvent(GOING_BEYOND)) return transaction.newSelection.main.head > 0 ? 1 : -1;
    return transaction.docChanged || !transaction.newSelection.eq(transaction.startState.selection) ? 0 : side;
  },
});

function lineBeyond(state: EditorState, text: string): TransactionSpec | null {
  const [side, end] = [state.field(sideBeyond, false), state.doc.length];
  return side ? specOf(side > 0 ? replace(end, end, `\n\n${text}`) : replace(0, 0, text, "\n\n")) : null;
}

/** Makes the line that the cursor waits for. It declines if the cursor is not beyond a grid. */
export const openLineBeyond: StateCommand = ({ state, dispatch }) => {
  const edit = !state.readOnly && lineBeyond(state, "");
  if (edit) dispatch(state.update(edit, { userEvent: "input", scrollIntoView: true }));
  return !!edit;
};

/** Puts what is typed beyond a grid on a line of its own. */
export const typeBeyond: TypingRule = (transaction) => {
  const { startState: state, changes, newDoc } = transaction;
  if (!state.field(sideBeyond) || !isTyped(transaction)) return null;
  const { head } = state.selection.main;
  return { ...TYPING, ...lineBeyond(state, newDoc.sliceString(changes.mapPos(head, -1), changes.mapPos(head, 1))) };
};
