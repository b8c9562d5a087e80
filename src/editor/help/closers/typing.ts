// What one typed character does: it opens a pair, or steps over a closer. Whatever a writer types in full comes out as typed.

import type { EditorState, Transaction, TransactionSpec } from "@codemirror/state";
import { lines } from "../../commands/edit.js";
import { TYPING, keyOf, type TypingRule } from "../../commands/typing/rules.js";
import { closedBefore } from "./missing.js";
import { mayOpen, pairOpened } from "./openers.js";
import {
  expect,
  followUp,
  pendingAround,
  pendingClosers,
  settle,
  supply,
  textAt,
  type Pending,
} from "../../commands/typing/pending.js";

type Specs = TransactionSpec | TransactionSpec[];

/**
 * Typing `]]` steps over a supplied `]]`. `</div>` cannot be treated so, since its `<` may start another tag. Such a closer
 * is removed once it has been typed in full.
 */
const isSteppedOver = (closer: string): boolean => /^([\]})>]+|%>|["'`]|([`'/_~^,@])\2)$/.test(closer);

/** Moves the cursor over the next character, if `key` is that and it belongs to a supplied closer. */
export function stepOver(state: EditorState, pending: Pending | undefined, key: string): TransactionSpec | null {
  const head = state.selection.main.to;
  if (!pending || head < pending.from || state.sliceDoc(head, head + 1) !== key) return null;
  if (!isSteppedOver(textAt(state, pending))) return null;
  const effects = head + 1 === pending.to ? settle.of(pending.to) : expect.of({ kind: "stepped" });
  return { ...TYPING, selection: { anchor: head + 1 }, effects };
}

/**
 * A closer that the cursor was put past goes again once it has been typed in full. Until then its characters are what they
 * are: one `>` after a completed `<<name>>` ends the tag around that. `result` is what the key does otherwise.
 */
function skipPassed(state: EditorState, key: string, result: Specs): Specs {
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
export const skipCompletedCloser: TypingRule = (transaction) =>
  skipPassed(transaction.startState, keyOf(transaction), transaction);

/** Follows up on the key before this one. */
function goOn(transaction: Transaction, pending: Pending | undefined, key: string): TransactionSpec[] | null {
  const state = transaction.startState;
  const last = state.field(followUp);
  const { head } = state.selection.main;
  if (last?.kind === "stepped" && pending) {
    // What looked like the start of the closer was text.
    const insert = state.sliceDoc(pending.from, head) + key;
    return [
      { ...TYPING, changes: { from: pending.from, insert }, selection: { anchor: pending.from + insert.length } },
    ];
  }
  if (last?.kind === "replaced" && closedBefore(transaction.state, head)?.from !== last.opener.from) {
    // So `<<<` has become the opener of a quote in the quote, or `\end` a longer word.
    const from = head + key.length;
    const to = from + last.text.length;
    const effects = supply.of({ opener: last.opener, from: to - last.text.trimStart().length, to });
    const restoring = { changes: { from, insert: lines(last.text) }, selection: { anchor: from }, effects };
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
  const opened = { opener: { from: pending.opener.from, to: from }, from, to: from + closer.length };
  const changes = { from: head, to: pending.to, insert: key + closer };
  return { ...TYPING, changes, selection: { anchor: from }, effects: closer ? supply.of(opened) : [] };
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

/** Pairs brackets, quotes and tags at a single cursor. */
export const pairOnTyping: TypingRule = (transaction) => {
  const [state, key] = [transaction.startState, keyOf(transaction)];
  const { main, ranges } = state.selection;
  if (!key || !main.empty || ranges.length > 1) return null;
  const pending = pendingAround(state, main.head);
  const step = stepOver(state, pending, key);
  // In `[tag[Place]‸]`, the closer that completion wrote may still be typed, after this key has stepped over the next.
  const last = state.field(followUp);
  if (step) return last?.kind === "passed" && last.closer === key ? [step, { effects: expect.of(last) }] : step;
  const result =
    goOn(transaction, pending, key) ?? revise(state, pending, key) ?? (mayOpen(key) ? open(transaction) : null);
  return skipPassed(state, key, result ?? transaction);
};
