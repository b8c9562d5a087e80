// A typing rule rewrites what a key has typed: it adds a closer, say, or takes a line's indentation away.

import { EditorState, Transaction, type Extension, type TransactionSpec } from "@codemirror/state";
import { compositions, isComposing } from "./composition.js";

/** Gives what is to happen instead of a transaction, or null to leave it. */
export type TypingRule = (transaction: Transaction) => TransactionSpec | readonly TransactionSpec[] | null;

/** Runs one rule on every transaction but the steps of a composition, which meets the rules at its end. */
export const typingRule = (rule: TypingRule): Extension =>
  EditorState.transactionFilter.of((edit) => (isComposing(edit) ? edit : (rule(edit) ?? edit)));

/** Runs the rules in this order, each on what those before it have made. */
export const typingRules = (rules: readonly TypingRule[]): Extension => [
  compositions,
  // CodeMirror runs its last filter first.
  rules.map(typingRule).reverse(),
];

/** Part of a transaction, which makes it count as a key's. */
export const TYPING = { userEvent: "input.type", scrollIntoView: true };

/** Whether a transaction is typing. Vim's own edits are not. */
export const isTyped = (transaction: Transaction): boolean =>
  transaction.annotation(Transaction.userEvent) === TYPING.userEvent;

/** The one character that a transaction types in place of each selection, or "". */
export function keyOf(transaction: Transaction): string {
  const { startState, changes, newSelection, newDoc } = transaction;
  const { main, ranges } = startState.selection;
  if (!isTyped(transaction)) return "";
  const [from, { head }] = [changes.mapPos(main.from, -1), newSelection.main];
  const key = head - from === 1 || head - from === 2 ? newDoc.sliceString(from, head) : "";
  const growth = ranges.reduce((sum, range) => sum + key.length - (range.to - range.from), 0);
  return [...key].length === 1 && changes.newLength === changes.length + growth ? key : "";
}
