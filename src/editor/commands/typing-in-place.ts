// Two places where a typed letter would not go where it appears to.

import { EditorState, type Extension } from "@codemirror/state";
import { foldsAt, isBlankLine } from "../language/lines.js";
import { placeAt } from "../language/place.js";
import { unfolding } from "./folds.js";
import { isTyped, type TypingRule } from "./typing/rules.js";

/** An empty line in an item's block has no indentation. A letter at its start would end the block and the list. */
export const indentEmptyLine: TypingRule = (transaction) => {
  const { startState: state, newDoc } = transaction;
  if (!isTyped(transaction)) return null;
  const changes = state.selection.ranges.flatMap(({ head, empty }) => {
    const line = state.doc.lineAt(head);
    if (!empty || !isBlankLine(line)) return [];
    const typed = newDoc.lineAt(transaction.changes.mapPos(line.from, -1));
    const { containers, margin } = placeAt(state, head);
    const isCutting = containers[0]?.kind === "block" && margin.startsWith(line.text) && !isBlankLine(typed);
    return isCutting && !typed.text.startsWith(margin) ? { from: typed.from, insert: margin.slice(line.length) } : [];
  });
  return changes.length > 0 ? [transaction, { changes, sequential: true }] : null;
};

/** A cursor after a fold is at the end of its last hidden line, so an edit there shows that line. */
export const unfoldEdited: Extension = EditorState.transactionExtender.of((transaction) => {
  const { startState: state, changes } = transaction;
  const isEdit = ["input.type", "input.paste", "delete"].some((event) => transaction.isUserEvent(event));
  if (!isEdit || changes.empty) return null;
  const { head } = state.selection.main;
  return { effects: foldsAt(state, head).flatMap((fold) => (fold.to === head ? unfolding(fold, changes) : [])) };
});
