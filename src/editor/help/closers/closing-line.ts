import { Transaction, type EditorState, type Line } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { is } from "../../../syntax/roles.js";
import { lines } from "../../commands/edit.js";
import type { TypingRule } from "../../commands/typing/rules.js";
import { openerIndentation } from "../../language/indentation.js";
import { ancestry, isUnclosed, treeAround } from "../../language/language.js";
import { isBlankLine } from "../../language/lines.js";
import { placeAt, stateAfter } from "../../language/place.js";
import { closerOf, wasMissing } from "./missing.js";
import { supply } from "../../commands/typing/pending.js";

/** The construct whose opener a line ends with. */
function openedBy(state: EditorState, line: Line): SyntaxNode | undefined {
  const end = line.from + line.text.trimEnd().length;
  return ancestry(treeAround(state, end).resolve(end, -1)).find((node) => {
    const opener = node.firstChild;
    if (!opener || (node.to <= line.to && !isUnclosed(node))) return false;
    // The rest of a fence's line, such as its language, belongs to the opener.
    if (is(node, "fenced")) return node.from >= line.from;
    return opener.to >= end && opener.to <= line.to + 1 && opener.from < end && !!closerOf(state, node);
  });
}

function isEnterAtLineEnd(transaction: Transaction): boolean {
  const { startState, newDoc, newSelection } = transaction;
  if (transaction.annotation(Transaction.userEvent) !== "input" || newSelection.ranges.length > 1) return false;
  const line = newDoc.lineAt(newSelection.main.head);
  const wasOnText = !isBlankLine(startState.doc.lineAt(startState.selection.main.head));
  return wasOnText && newDoc.lines > startState.doc.lines && line.number > 1 && isBlankLine(line);
}

/** At Enter after a block's opener, adds the line that closes it, unless the text has it further down. */
export const closeOnEnter: TypingRule = (transaction) => {
  if (!isEnterAtLineEnd(transaction)) return null;
  const { state } = transaction;
  const { head } = state.selection.main;
  const line = state.doc.lineAt(head);
  const above = state.doc.lineAt(line.from - 1);
  // An item's fence is one only once a line of text follows, as it does in the place's own state.
  const written = placeAt(state, head).state;
  const construct = openedBy(written, above);
  const closer = construct && closerOf(written, construct);
  if (!construct || !closer) return null;

  const { margin } = placeAt(written, above.to);
  // The closer of code or of a styled block counts only at the margin.
  const own = is(construct, "fenced") && !is(construct, "quote") ? margin : openerIndentation(state, construct);
  const insert = lines(`\n${own.length > margin.length ? own : margin}${closer}`);
  const changes = { from: line.to, insert };
  const to = line.to + insert.length;
  if (!wasMissing(stateAfter(state, changes), construct.from, to)) return null;
  const effects = supply.of({ opener: { from: construct.from, to: above.to }, from: to - closer.length, to });
  return [transaction, { changes, selection: { anchor: head }, effects, sequential: true }];
};
