// A style key at a bare cursor is about the text that will be typed there. A letter stands in for that text.

import type { EditorState, Line } from "@codemirror/state";
import { ancestry, parsedTree } from "../../language/language.js";
import { isBlankLine, textStartOf } from "../../language/lines.js";
import { marginOfGap, placeAt } from "../../language/place.js";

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
  const markerEnd = /^(List|Heading)Mark$/.test(first.name) ? first.to : 0;
  const textFrom = Math.max(markerEnd, line.from + (LINE_MARKER.exec(line.text)?.[0].length ?? 0));
  // A letter would undo a mark, and change a class.
  const around = tree.resolve(cursor);
  const isInMarkup = /Mark$|^(ClassName|StyleDeclarations)$/.test(around.name);
  const from = Math.max(isInMarkup ? around.to : cursor, textFrom, textStartOf(line));
  const before = tree.resolve(from, -1);
  if (before.parent?.name === "StyleBlock" && !before.type.is("Block")) return null;
  // These would take the letter in.
  const isAfterName = /^(URL|SystemLink|ClassName)$/.test(before.name);
  return { from, insert: `${isAfterName ? " " : missingIndentation(state, line)}x` };
}
