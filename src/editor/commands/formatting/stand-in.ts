// A style key at a bare cursor is about the text that will be typed there. A letter stands in for that text.

import type { EditorState } from "@codemirror/state";
import { ancestry, parsedTree } from "../../language/language.js";
import { isBlankLine, textStartOf } from "../../language/lines.js";

/** Blocks that text before their first mark or after their last would undo. */
const MARKED_BLOCKS = /^(CodeBlock|TypedBlock|QuoteBlock|StyleBlock|HorizontalRule|TableRow)$/;

const LINE_MARKER = /^[ \t]*(?:[*#;:>!]+(?:\.\S+)?|-) /;

function isAtEdgeOfBlock(state: EditorState, pos: number): boolean {
  const line = state.doc.lineAt(pos);
  const [edge, side] = pos <= textStartOf(line) ? [textStartOf(line), 1 as const] : [pos, -1 as const];
  const nodes = ancestry(parsedTree(state).resolve(edge, side));
  if (side < 0 && nodes.some(({ name }) => name === "Citation")) return false;
  const isLineMark = /^(Quote|Style)Mark$/.test(nodes[0].name) && nodes[0].parent?.type.is("Block");
  // Text behind a tag would make the blocks below it one run of text, and text before it makes it part of a paragraph.
  const opensBlocks = nodes.some(
    ({ name, from, to, parent }) =>
      /^(Open|Condition)Tag$/.test(name) && (side > 0 ? from : to) === edge && parent?.getChild("Block"),
  );
  return (
    !!isLineMark ||
    opensBlocks ||
    nodes.some(
      ({ name, from, to }) => MARKED_BLOCKS.test(name) && (side > 0 ? from : to) === edge && !isBlankLine(line),
    )
  );
}

/** Whether `pos` is between two backticks. The tree reads those as one mark until they hold a letter. */
export function isInEmptyCode(state: EditorState, pos: number): boolean {
  const { name, from, to, parent } = parsedTree(state).resolve(pos);
  return name === "CodeMark" && parent?.name === "InlineCode" && from === pos - 1 && to === pos + 1;
}

/** Where to insert a letter for a cursor, and what to insert. Null where any text would undo a block. */
export function standInFor(state: EditorState, cursor: number): { from: number; insert: string } | null {
  if (isInEmptyCode(state, cursor)) return { from: cursor, insert: "x" };
  if (isAtEdgeOfBlock(state, cursor)) return null;
  const line = state.doc.lineAt(cursor);
  const tree = parsedTree(state);
  // A marker needs no space after it.
  const first = tree.resolve(textStartOf(line), 1);
  const markerEnd = /^(List|Heading)Mark$/.test(first.name) ? first.to : 0;
  const textFrom = Math.max(markerEnd, line.from + (LINE_MARKER.exec(line.text)?.[0].length ?? 0));
  // Between the two signs of a mark, a letter would undo that mark.
  const around = tree.resolve(cursor);
  const from = Math.max(around.name.endsWith("Mark") ? around.to : cursor, textFrom, textStartOf(line));
  // These would take the letter in.
  const isAfterName = /^(URL|SystemLink|ClassName)$/.test(tree.resolve(from, -1).name);
  return { from, insert: isAfterName ? " x" : "x" };
}
