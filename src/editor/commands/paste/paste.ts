// Pastes and drops of plain text. CodeMirror makes the transaction, and this rewrites it.

import { isolateHistory } from "@codemirror/commands";
import { EditorSelection, EditorState, Transaction, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { holdsInlineText, isEditableWikitext, textOf } from "../../language/language.js";
import { placeAt, stateAfter } from "../../language/place.js";
import { lines } from "../edit.js";
import { emptyLinesFor, mapStarts, startBelow } from "../keep-apart.js";
import { fit, hasMargin, type Insertion } from "./fit.js";

/** The lines that were last copied from one of our editors, and the margin of the place that they came from. */
let copied = { text: "", margin: "" };

const rememberCopy = EditorView.clipboardOutputFilter.of((text, state) => {
  if (text.includes("\n")) copied = { text, margin: placeAt(state, state.selection.main.from).margin };
  return text;
});

/** A copy of ours has its old margin on each line that it took from the start. The new place brings its own. */
function withoutOldMargin(text: string, isAtLineStart: boolean): string {
  const { margin } = copied;
  const tookWholeLines = /^[ \t]/.test(text);
  if (text !== copied.text || !hasMargin(text.split("\n").slice(tookWholeLines ? 0 : 1), margin)) return text;
  if (tookWholeLines && isAtLineStart) return text;
  return text.slice(tookWholeLines ? margin.length : 0).replaceAll(`\n${margin}`, "\n");
}

/** A URL that is pasted over selected prose makes a link of it. */
function asLink(state: EditorState, { from, to, text }: Insertion): Insertion | null {
  const url = text.trim();
  const label = state.sliceDoc(from, to);
  if (!/^(https?:\/\/|mailto:)\S+$/i.test(url) || !label.trim() || /[\n|]|\]\]|\]$/.test(label)) return null;
  const { kind, tree, nodes, rules } = placeAt(state, to);
  const holder = tree.resolve(from, 1);
  const isPlainText = holdsInlineText(holder) && to <= Math.min(holder.to, holder.childAfter(from)?.from ?? to);
  const isValueOrLabel = nodes.some((node) =>
    node.name === "DefinitionBody"
      ? textOf(state, node).trim() === label.trim()
      : node.name === "Element" && /^<(a|\$link|\$button)[\s>]/.test(textOf(state, node.firstChild)),
  );
  if (kind !== "prose" || !isPlainText || isValueOrLabel || !rules.on.prettylink) return null;
  return { from, to, text: `[[${label}|${url.replaceAll("]", "%5D")}]]` };
}

const fitPastes = EditorState.transactionFilter.of((transaction) => {
  const userEvent = transaction.annotation(Transaction.userEvent) ?? "";
  const isDrop = /^(input|move)\.drop$/.test(userEvent);
  if (!(isDrop || userEvent === "input.paste") || !isEditableWikitext(transaction.startState)) return transaction;
  const changes: Insertion[] = [];
  transaction.changes.iterChanges((from, to, _, __, text) => changes.push({ from, to, text: text.toString() }), true);
  const insertions = changes.filter(({ text }) => text);
  if (insertions.length !== 1) return transaction;

  // Text that is dragged within the editor leaves its old place first.
  const removal = transaction.startState.changes(changes.filter(({ text }) => !text));
  const state = removal.empty ? transaction.startState : stateAfter(transaction.startState, removal);
  const [{ from, to, text }] = insertions;
  const given = { from: removal.mapPos(from), to: removal.mapPos(to), text };
  const fitted =
    (!isDrop && asLink(state, given)) ||
    fit(state, { ...given, text: withoutOldMargin(text, state.doc.lineAt(given.from).from === given.from) });
  const insertion = state.changes({ ...fitted, insert: lines(fitted.text + (fitted.after ?? "")) });
  const keepsLine = state.doc.lineAt(given.to).from === given.to && text.endsWith("\n");
  const below = text.includes("\n") ? startBelow(state, keepsLine ? Math.max(0, given.to - 1) : given.to) : [];
  const emptyLines = emptyLinesFor(state, insertion, mapStarts(below, insertion));
  if (emptyLines.empty && fitted.text === text && fitted.from === given.from && !fitted.after) return transaction;

  const end = fitted.from + fitted.text.length;
  const wasAtCursor = isDrop || transaction.startState.selection.main.from === from;
  const range = wasAtCursor
    ? EditorSelection.single(isDrop ? fitted.from : end, end)
    : state.selection.map(insertion, 1);
  return {
    changes: removal.compose(insertion).compose(emptyLines),
    selection: range.map(emptyLines),
    userEvent,
    scrollIntoView: true,
    annotations: isolateHistory.of("full"),
  };
});

/** Fits pasted and dropped text to its place. With several cursors it leaves the paste as it is. */
export const plainPaste: Extension = [rememberCopy, fitPastes];
