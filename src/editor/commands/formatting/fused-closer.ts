// Text that is typed inside a style can run into its closer: `''dogs'‸''` closes a key too soon, and the address in
// `//http://a.org‸//` takes the closer in. Such a pair is written with tags instead.

import { Transaction, type EditorState, type StateCommand, type TransactionSpec } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { is, roleOf } from "../../../syntax/roles.js";
import { styleByTag, type Style } from "../../../syntax/styles.js";
import { treeAround } from "../../language/language.js";
import { stateAfter } from "../../language/place.js";
import { commit } from "../edit.js";
import { isTyped, type TypingRule } from "../typing/rules.js";

/** The node of a style whose closing mark starts at `pos`. */
function closedAt(state: EditorState, pos: number, style: Style): SyntaxNode | null {
  const { from, to, parent } = treeAround(state, pos).resolve(pos, 1);
  return parent && roleOf(parent, "style") === style && from === pos && to === parent.to && parent.from < pos
    ? parent
    : null;
}

/** The edit that writes such a pair at the cursor with tags, or null if there is none. */
function unfusing(state: EditorState): TransactionSpec | null {
  const { main, ranges } = state.selection;
  const [pos, next] = [main.head, state.sliceDoc(main.head, main.head + 2)];
  const style = Object.values(styleByTag).find(({ mark }) => mark === next && mark.length === 2);
  if (!style || !main.empty || ranges.length > 1 || closedAt(state, pos, style)) return null;
  // In `https:‸//a.org` the slashes are no closer.
  if (/[\p{L}\p{N}/]/u.test(state.sliceDoc(pos + 2, pos + 3))) return null;
  const parted = closedAt(stateAfter(state, { from: pos, insert: " x" }), pos + 2, style);
  if (!parted || state.sliceDoc(parted.from, parted.from + 2) !== next || parted.from + 2 >= pos) return null;
  const opener = `<${style.tag}>`;
  const changes = [
    { from: parted.from, to: parted.from + 2, insert: opener },
    { from: pos, to: pos + 2, insert: `</${style.tag}>` },
  ];
  return { changes, selection: { anchor: pos + opener.length - 2 } };
}

/** Mends a pair as soon as an address takes its closer in, since that changes where the link leads. */
export const keepCloserFromAddress: TypingRule = (transaction) => {
  const { newDoc, newSelection } = transaction;
  const { head } = newSelection.main;
  if (!isTyped(transaction) || !/^(\/\/|__)$/.test(newDoc.sliceString(head, head + 2))) return null;
  const mending = is(treeAround(transaction.state, head).resolve(head, 1), "address")
    ? unfusing(transaction.state)
    : null;
  return mending && [transaction, { ...mending, sequential: true }];
};

/** Mends a pair before a command that may end it. A sign is left until then, as the next key usually parts it from the closer. */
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
