// Stepping into the body of an element, a condition or a definition, and back out of it.

import type { EditorState, Line } from "@codemirror/state";
import { is, roleOf } from "../../syntax/roles.js";
import { bodyIndentation, bodyOpener, closedAt, openerIndentation } from "../language/indentation.js";
import { indentationOf, isBlankLine, textStartOf } from "../language/lines.js";
import { placeAt, type Place } from "../language/place.js";
import { replace, type CursorEdit } from "./edit.js";
import { isTyped, type TypingRule } from "./typing/rules.js";

/**
 * Enter directly after an opener starts an indented body, and a closer at the cursor goes to a line of its own. `after`
 * is the place as it will be once the line is broken.
 */
export function enterBody(state: EditorState, pos: number, after: Place): CursorEdit | null {
  const line = state.doc.lineAt(pos);
  if (isBlankLine(line)) return startBlocks(state, line);
  // Before a closing quote, the opener is text in the value of a tag that is not finished yet.
  const opener = /^("""|["'])$/.test(state.sliceDoc(pos, line.to)) ? null : bodyOpener(after, pos);
  if (!opener?.parent || opener.to < line.from || state.sliceDoc(opener.to, pos).trim()) return null;
  const present = bodyOpener(placeAt(state, pos), pos);
  const inner = bodyIndentation(state, present?.from === opener.from ? present : opener);
  const isEmpty = closedAt(state, pos)?.from === opener.parent.from;
  return replace(pos, pos, `\n${inner}`, isEmpty ? `\n${openerIndentation(state, opener.parent)}` : "");
}

/** An empty line below a tag makes its content ordinary blocks, which are not indented. */
function startBlocks(state: EditorState, line: Line): CursorEdit | null {
  const opener = line.length > 0 ? bodyOpener(placeAt(state, line.to), line.to) : null;
  if (!opener?.parent || !is(opener, "tag") || state.doc.lineAt(opener.to).number !== line.number - 1) return null;
  return replace(line.from, line.to, `\n${openerIndentation(state, opener.parent)}`);
}

const CLOSER = /^(<\/[\w$.-]+>|<%\s*(else|endif|elseif\s.*)\s*%>|\\end( \S+)?)$/;

/** The indentation that a line has to have, now that it starts with `typed`. */
function steppedOut(state: EditorState, line: Line, typed: string): string | null {
  const pos = textStartOf(line);
  if (CLOSER.test(typed)) {
    const closed = closedAt(state, pos);
    return closed && openerIndentation(state, closed);
  }
  const { containers, margin } = placeAt(state, pos);
  const inner = containers[0]?.node;
  // A row that is read as one has a row as its container, and stays where it is.
  const stepsOut = typed === "|" ? is(inner, "tagged", "definition") : roleOf(inner, "closedBy") === typed;
  return stepsOut ? margin : null;
}

/** A closer steps back out as it is typed. So does a table, whose rows count only at the margin. */
export const stepOut: TypingRule = (transaction) => {
  if (!isTyped(transaction) && !transaction.isUserEvent("input.complete")) return null;
  const { main, ranges } = transaction.newSelection;
  const line = transaction.newDoc.lineAt(main.head);
  const own = indentationOf(line);
  if (ranges.length > 1) return null;
  const typed = line.text.slice(own.length, main.head - line.from);
  const isAlone = main.head === line.to;
  // A bare `\end` has stepped out of all definitions, and its name may bring it back in.
  const mayStepIn = typed.startsWith("\\end ");
  if (!(own || mayStepIn) || !(CLOSER.test(typed) || (isAlone && /^(\||@@)$/.test(typed)))) return null;
  const wanted = steppedOut(transaction.state, line, typed);
  if (wanted === null || (wanted.length >= own.length && !mayStepIn)) return null;
  return [transaction, { changes: { from: line.from, to: line.from + own.length, insert: wanted }, sequential: true }];
};
