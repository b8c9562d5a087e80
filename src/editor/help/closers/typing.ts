// What one typed character does: it opens a pair, or steps over a closer. Whatever a writer types in full comes out as typed.

import { EditorState, Transaction, type Extension, type TransactionSpec } from "@codemirror/state";
import { lines } from "../../commands/edit.js";
import { closedBefore } from "./missing.js";
import { mayOpen, pairOpened } from "./openers.js";
import { expect, followUp, pendingAround, pendingClosers, settle, supply, textAt, type Pending } from "./pending.js";
import { wrapSelection } from "./wrap.js";

const TYPING = { userEvent: "input.type", scrollIntoView: true };

/** The one character that a transaction types in place of the main selection, or "". */
function keyOf(transaction: Transaction): string {
  const { startState, changes, newSelection, newDoc } = transaction;
  const { main, ranges } = startState.selection;
  const growth = ranges.reduce((sum, { from, to }) => sum + 1 - (to - from), 0);
  const isOneKey =
    transaction.annotation(Transaction.userEvent) === "input.type" && changes.newLength === changes.length + growth;
  const { head } = newSelection.main;
  return isOneKey && head === changes.mapPos(main.from, -1) + 1 ? newDoc.sliceString(head - 1, head) : "";
}

/** The others start with characters that are common before them, so they are replaced once typed in full. */
const isSteppedOver = (closer: string): boolean => /^([\]})>]+|%>|["'`]|([`'/_~^,@])\2)$/.test(closer);

function stepOver(state: EditorState, pending: Pending | undefined, key: string): TransactionSpec | null {
  const { head } = state.selection.main;
  if (!pending || head < pending.from || state.sliceDoc(head, head + 1) !== key) return null;
  if (!isSteppedOver(textAt(state, pending))) return null;
  const effects = head + 1 === pending.to ? settle.of(pending.to) : expect.of({ kind: "stepped" });
  return { ...TYPING, selection: { anchor: head + 1 }, effects };
}

/**
 * A closer that the cursor was put past goes again once it has been typed in full. Until then its characters are what they
 * are: one `>` after a completed `<<name>>` ends the tag around that. `result` is what the key does otherwise.
 */
function skipPassed(
  state: EditorState,
  key: string,
  result: TransactionSpec | TransactionSpec[],
): TransactionSpec | TransactionSpec[] {
  const last = state.field(followUp);
  if (last?.kind !== "passed" || !key || !last.closer.startsWith(last.typed + key)) return result;
  const typed = last.typed + key;
  if (typed !== last.closer) return [result, { effects: expect.of({ ...last, typed }) }].flat();
  const { head } = state.selection.main;
  const opened = last.typed && state.field(pendingClosers, false)?.find(({ opener }) => opener.to === head);
  const from = head - last.typed.length;
  return { ...TYPING, changes: { from, to: opened ? opened.to : head }, selection: { anchor: from } };
}

/** Where no closers are supplied, completion still writes them. This lets the writer type those from habit. */
export const skipCompletedClosers: Extension = [
  followUp,
  EditorState.transactionFilter.of((transaction) =>
    skipPassed(transaction.startState, keyOf(transaction), transaction),
  ),
];

/** Follows up on the key before this one. */
function goOn(transaction: Transaction, pending: Pending | undefined, key: string): TransactionSpec[] | null {
  const state = transaction.startState;
  const last = state.field(followUp);
  const { head } = state.selection.main;
  if (last?.kind === "stepped" && pending) {
    // What looked like the start of the closer was text.
    const insert = state.sliceDoc(pending.from, head) + key;
    return [{ ...TYPING, changes: { from: pending.from, insert }, selection: { anchor: head + 1 } }];
  }
  if (last?.kind === "replaced" && closedBefore(transaction.state, head)?.from !== last.opener.from) {
    // So `<<<` has become the opener of a quote in the quote, or `\end` a longer word.
    const to = head + 1 + last.text.length;
    const effects = supply.of({ opener: last.opener, from: to - last.text.trimStart().length, to });
    const restoring = {
      changes: { from: head + 1, insert: lines(last.text) },
      selection: { anchor: head + 1 },
      effects,
    };
    return [transaction, { ...restoring, sequential: true }];
  }
  return null;
}

/** The key after an opener can show that it is another, or none: `{{{`, `<<<` or `a << b`. */
function revise(state: EditorState, pending: Pending | undefined, key: string): TransactionSpec | null {
  const { head } = state.selection.main;
  if (pending?.opener.to !== head || pending.from !== head) return null;
  const opener = textAt(state, pending.opener) + key;
  const closer = opener === "{{{" ? "}}}" : /^<<[<=\s]$|^<%>$/.test(opener) ? "" : null;
  if (closer === null) return null;
  const from = head + 1;
  return {
    ...TYPING,
    changes: { from: head, to: pending.to, insert: key + closer },
    selection: { anchor: from },
    effects: closer
      ? supply.of({ opener: { from: pending.opener.from, to: from }, from, to: from + closer.length })
      : [],
  };
}

function open(transaction: Transaction): TransactionSpec[] | null {
  const pair = pairOpened(transaction.startState, transaction.state);
  if (!pair) return null;
  const { head } = transaction.newSelection.main;
  const effects = supply.of({ opener: { from: pair.from, to: head }, from: head, to: head + pair.closer.length });
  return [
    transaction,
    { changes: { from: head, insert: pair.closer }, selection: { anchor: head }, effects, sequential: true },
  ];
}

/** Pairs brackets, quotes and tags at a single cursor, and wraps selections. */
export const pairOnTyping: Extension = EditorState.transactionFilter.of((transaction) => {
  const key = keyOf(transaction);
  if (!key) return transaction;
  const state = transaction.startState;
  const { main, ranges } = state.selection;
  if (!main.empty) return wrapSelection(state, key) ?? transaction;
  if (ranges.length > 1) return transaction;
  const pending = pendingAround(state, main.head);
  const step = stepOver(state, pending, key);
  if (step) return step;
  const result =
    goOn(transaction, pending, key) ?? revise(state, pending, key) ?? (mayOpen(key) ? open(transaction) : null);
  return skipPassed(state, key, result ?? transaction);
});
