// Text that is typed inside a style can run into its closer: `''dogs'‸''` closes a key too soon, and the address in
// `//http://a.org‸//` takes the closer in. The next key usually parts them again, so they are left until the writer ends the style.

import { Transaction, type EditorState, type StateCommand, type TransactionSpec } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { treeAround } from "../../language/language.js";
import { stateAfter } from "../../language/place.js";
import { commit } from "../edit.js";
import { styleByTag } from "./in-force.js";

/** The node called `name` whose closing mark starts at `pos`. */
function closedAt(state: EditorState, pos: number, name: string): SyntaxNode | null {
  const { from, to, parent } = treeAround(state, pos).resolve(pos, 1);
  return parent?.name === name && from === pos && to === parent.to && parent.from < pos ? parent : null;
}

/** The edit that writes such a pair at the cursor with tags, or null if there is none. */
function unfusing(state: EditorState): TransactionSpec | null {
  const { main, ranges } = state.selection;
  const [pos, next] = [main.head, state.sliceDoc(main.head, main.head + 2)];
  const style = Object.values(styleByTag).find(({ mark }) => mark === next && mark.length === 2);
  if (!style || !main.empty || ranges.length > 1 || closedAt(state, pos, style.name)) return null;
  const parted = closedAt(stateAfter(state, { from: pos, insert: " x" }), pos + 2, style.name);
  if (!parted || state.sliceDoc(parted.from, parted.from + 2) !== next || parted.from + 2 >= pos) return null;
  const opener = `<${style.tag}>`;
  const changes = [
    { from: parted.from, to: parted.from + 2, insert: opener },
    { from: pos, to: pos + 2, insert: `</${style.tag}>` },
  ];
  return { changes, selection: { anchor: pos + opener.length - 2 } };
}

/** Runs a command that may end a style, with a closer that has run into the text before it mended first. */
export const withClearCloser =
  (command: StateCommand): StateCommand =>
  (target) => {
    const mending = target.state.readOnly ? null : unfusing(target.state);
    if (!mending) return command(target);
    return command({
      state: target.state.update({ ...mending, filter: false }).state,
      dispatch(edit) {
        const { changes, newSelection: selection, effects } = edit;
        commit(target, edit.annotation(Transaction.userEvent) ?? "input", mending, { changes, selection, effects });
      },
    });
  };
