import type { EditorState, SelectionRange, TransactionSpec } from "@codemirror/state";
import type { CursorEdit } from "../edit.js";
import type { Item } from "../../language/item.js";
import { Remarking } from "./remarking.js";

/** What a key does at one cursor: an edit there, or moving its item one level out. */
export type ListAction = CursorEdit | { outdent: Item };

/**
 * Turns one action for each cursor into edits to apply in sequence. Markers change last,
 * because one cursor's item may be the child of another's.
 */
export function combine(state: EditorState, actions: readonly ListAction[]): TransactionSpec[] {
  const remarking = new Remarking(state);
  let index = 0;
  const edits = state.changeByRange((range: SelectionRange) => {
    const action = actions[index++];
    if (!("outdent" in action)) return action;
    remarking.outdent(action.outdent);
    return { range };
  });
  return [edits, { changes: state.changes(remarking.changes).map(edits.changes) }];
}
