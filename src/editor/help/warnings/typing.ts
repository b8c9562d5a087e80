// A half-typed construct is the normal state. Its warning waits until the writer has left it.

import { forEachDiagnostic } from "@codemirror/lint";
import { StateField, type EditorState, type Transaction } from "@codemirror/state";
import { isUnclosed } from "../../language/language.js";
import type { Span } from "../../language/lines.js";
import { placeAt } from "../../language/place.js";
import type { WikitextDiagnostic } from "./report.js";

const isTyping = (transaction: Transaction): boolean =>
  ["input", "delete"].some((event) => transaction.isUserEvent(event)) &&
  !["input.fix", "input.paste", "input.drop"].some((event) => transaction.isUserEvent(event));

/** The lines that the writer has typed on since the cursor was last somewhere else. */
export const typedLines = StateField.define<Span | null>({
  create: () => null,
  update(old, transaction) {
    const { changes, newDoc, newSelection } = transaction;
    const span = old && { from: changes.mapPos(old.from, -1), to: changes.mapPos(old.to, 1) };
    const { from, to } = newDoc.lineAt(newSelection.main.head);
    if (transaction.docChanged && isTyping(transaction))
      return { from: Math.min(from, span?.from ?? from), to: Math.max(to, span?.to ?? to) };
    return span && span.from <= to && from <= span.to ? span : null;
  },
});

/** These are read as text until their closer comes, and may take several lines. */
const UNCLOSED_OVER_LINES = /^unclosed-(call|comment|transclusion)$/;

/** These last until their closer, which is expected on the same line. */
const UNCLOSED_IN_LINE = /^(unclosed-|stray-conditional|cell-overflow|misnested-emphasis|broken-filter)/;

/** Those of `diagnostics` that are on show already, or are not about what the cursor is in. */
export function readyToShow(state: EditorState, diagnostics: readonly WikitextDiagnostic[]): WikitextDiagnostic[] {
  const typed = state.field(typedLines);
  if (!typed || diagnostics.length === 0) return [...diagnostics];
  const shown = new Set<string>();
  forEachDiagnostic(state, (diagnostic, from) => shown.add(`${(diagnostic as WikitextDiagnostic).code} ${from}`));

  const { head } = state.selection.main;
  const line = state.doc.lineAt(head);
  const { containers, nodes, kind } = placeAt(state, head);
  const blocks = containers.filter(({ kind }) => kind === "block" || kind === "definition").map(({ node }) => node);
  const isInMarkup =
    kind !== "prose" || blocks.length > 0 || nodes.some((node) => node.from >= line.from && isUnclosed(node));

  function isHalfTyped({ code, from, to }: WikitextDiagnostic): boolean {
    // An opener that has no closer yet takes the next one's, so the fault shows further down.
    if (from > head) return isInMarkup && nodes.some((node) => node.from >= (typed?.from ?? 0) && node.from < head);
    // A definition with no end has no body, so the tree does not show that the cursor is in it.
    if (head <= to || (code === "missing-end" && from >= (typed?.from ?? 0))) return true;
    if (UNCLOSED_OVER_LINES.test(code) && !/\n\s*\n/.test(state.sliceDoc(from, head))) return true;
    if (from >= line.from && (UNCLOSED_IN_LINE.test(code) || kind !== "prose")) return true;
    const isAtOpener = blocks.some(({ firstChild }) => firstChild && firstChild.from <= from && from < firstChild.to);
    return isAtOpener && /^(unclosed-|missing-end-string)/.test(code);
  }
  return diagnostics.filter((each) => shown.has(`${each.code} ${each.from}`) || !isHalfTyped(each));
}
