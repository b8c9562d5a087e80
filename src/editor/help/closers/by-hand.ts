import type { EditorState, Transaction, TransactionSpec } from "@codemirror/state";
import type { TypingRule } from "../../commands/typing/rules.js";
import { ancestry, isUnclosed } from "../../language/language.js";
import type { Span } from "../../language/lines.js";
import { stateAfter } from "../../language/place.js";
import { closedBefore } from "./missing.js";
import { expect, pendingAround, pendingClosers, textAt, type Pending } from "../../commands/typing/pending.js";

/** A closer that has a line to itself goes with that line. */
function withItsLine(state: EditorState, { from, to }: Pending): Span {
  const line = state.doc.lineAt(from);
  return { from: line.text.trim().length === to - from ? line.from - 1 : from, to };
}

/** The closer was typed between the opener and the supplied one. */
function typedInside(state: EditorState, pos: number): TransactionSpec | null {
  const pending = pendingAround(state, pos);
  if (!pending || pos <= pending.opener.to || pos > pending.from) return null;
  const closer = textAt(state, pending);
  // The tree cannot tell while the tag around a value is unfinished.
  const isRepeated =
    closer === '"""' && pos === pending.from && state.sliceDoc(pending.opener.to, pos).endsWith(closer);
  if (!isRepeated && closedBefore(state, pos)?.from !== pending.opener.from && !endsComment(state, pending, pos))
    return null;
  const text = state.doc.sliceString(pos, pending.to);
  const isNext = text === closer || (text.includes("\n") && text.trim() === closer);
  if (!isNext) return { changes: withItsLine(state, pending) };
  const effects = text === closer ? [] : expect.of({ kind: "replaced", opener: pending.opener, text });
  return { changes: { from: pos, to: pending.to }, effects };
}

const endsComment = (state: EditorState, pending: Pending, pos: number): boolean =>
  textAt(state, pending) === "-->" && state.sliceDoc(pending.opener.to, pos).endsWith("-->");

/** The writer left the pair empty, and has typed its closer further down, to put it around the text between. */
function typedBeyond(state: EditorState, pos: number): TransactionSpec | null {
  const pending = state
    .field(pendingClosers)
    .findLast(({ opener, from, to }) => to < pos && !state.sliceDoc(opener.to, from).trim());
  if (!pending || (closedBefore(state, pos)?.from ?? -1) > pending.to) return null;
  const lineEnd = state.doc.sliceString(pending.opener.to, pending.from).search(/(\n[ \t]*){1,2}$/);
  const changes = { from: lineEnd < 0 ? pending.from : pending.opener.to + lineEnd, to: pending.to };
  const construct = closedBefore(stateAfter(state, changes), pos - (changes.to - changes.from));
  if (construct?.from !== pending.opener.from) return null;
  // Otherwise the closer was meant for something around the pair.
  return ancestry(construct).some((node) => node.name === construct.name && isUnclosed(node)) ? null : { changes };
}

function mayHaveClosed(transaction: Transaction): boolean {
  const { startState: state, newSelection, newDoc } = transaction;
  const { head } = newSelection.main;
  const isTyped = ["input.type", "input.complete"].some((event) => transaction.isUserEvent(event));
  if (!isTyped || newSelection.ranges.length > 1 || head === 0) return false;
  const last = newDoc.sliceString(head - 1, head);
  return state.field(pendingClosers).some(({ to }) => state.sliceDoc(to - 1, to) === last);
}

/** Removes a supplied closer once the writer has typed the same. */
export const closeByHand: TypingRule = (transaction) => {
  if (!mayHaveClosed(transaction)) return null;
  const { state } = transaction;
  const { head } = state.selection.main;
  const removal = typedInside(state, head) ?? typedBeyond(state, head);
  return removal && [transaction, { ...removal, sequential: true }];
};
