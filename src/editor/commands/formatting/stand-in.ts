// A style key at a bare cursor is about the text that will be typed there. A letter stands in for that text.

import type { EditorState, Line } from "@codemirror/state";
import { LIST_SIGN } from "../../../markup/lists.js";
import { childWith, is, roleOf } from "../../../syntax/roles.js";
import { ancestry, parsedTree } from "../../language/language.js";
import { isBlankLine, textStartOf } from "../../language/lines.js";
import { marginOfGap, placeAt } from "../../language/place.js";

/** The marker of an item or a heading, with its classes and the space after them. */
const LINE_MARKER = new RegExp(String.raw`^[ \t]*(?:(?:${LIST_SIGN}|!)+(?:\.\S+)?|-) `);

/** Whether `pos` is before the first mark of a block or after its last, where text would undo that block. */
function isAtEdgeOfBlock(state: EditorState, pos: number): boolean {
  const line = state.doc.lineAt(pos);
  const [edge, side] = pos <= textStartOf(line) ? [textStartOf(line), 1 as const] : [pos, -1 as const];
  const nodes = ancestry(parsedTree(state).resolve(edge, side));
  if (side < 0 && nodes.some(({ name }) => name === "Citation")) return false;
  if (is(nodes[0], "mark") && is(nodes[0].parent, "group")) return true;
  return nodes.some((node) => {
    if ((side > 0 ? node.from : node.to) !== edge) return false;
    // Text behind a tag would make the blocks below it one run of text, and text before it makes it part of a paragraph.
    if (is(node, "opensBody")) return childWith(node.parent, "block");
    return is(node, "fenced", "divider", "row") && !isBlankLine(line);
  });
}

/** Whether `pos` is between two backticks. The tree reads those as one mark until they hold a letter. */
export function isInEmptyCode(state: EditorState, pos: number): boolean {
  const mark = parsedTree(state).resolve(pos);
  return is(mark, "mark") && is(mark.parent, "inlineCode") && mark.from === pos - 1 && mark.to === pos + 1;
}

/** What an empty line inside an item or an indent lacks, for text on it to stay there. */
function missingIndentation(state: EditorState, line: Line): string {
  if (!isBlankLine(line)) return "";
  const { containers, margin } = placeAt(state, line.to);
  return (containers[0]?.kind === "block" ? margin : marginOfGap(state, line.to)).slice(line.length);
}

/** Where to insert a letter for a cursor, and what to insert. Null where any text would undo a block. */
export function standInFor(state: EditorState, cursor: number): { from: number; insert: string } | null {
  if (isInEmptyCode(state, cursor)) return { from: cursor, insert: "x" };
  if (isAtEdgeOfBlock(state, cursor)) return null;
  const line = state.doc.lineAt(cursor);
  const tree = parsedTree(state);
  // A marker needs no space after it.
  const first = tree.resolve(textStartOf(line), 1);
  const markerEnd = is(first, "marker") ? first.to : 0;
  const textFrom = Math.max(markerEnd, line.from + (LINE_MARKER.exec(line.text)?.[0].length ?? 0));
  // A letter would undo a mark, and change a class.
  const around = tree.resolve(cursor);
  const isInMarkup = is(around, "mark", "styling");
  const from = Math.max(isInMarkup ? around.to : cursor, textFrom, textStartOf(line));
  const before = tree.resolve(from, -1);
  if (roleOf(before.parent, "closedBy") === "@@" && !is(before, "block")) return null;
  // An address or a class would take the letter in.
  const isAfterName = is(before, "address") || before.name === "ClassName";
  return { from, insert: `${isAfterName ? " " : missingIndentation(state, line)}x` };
}
