// A style that is switched on before its text is typed.

import { ChangeSet, EditorSelection, type EditorState } from "@codemirror/state";
import { ancestry, parsedTree } from "../../language/language.js";
import { hasText, isBlankLine, textStartOf } from "../../language/lines.js";
import { blockStartingAt } from "../../language/place.js";
import { replace, type CursorEdit } from "../edit.js";
import { emptyLinesFor, mapStarts, startBelow } from "../keep-apart.js";

/** Blocks that text before their first mark or after their last would undo. */
const MARKED_BLOCKS = /^(CodeBlock|TypedBlock|QuoteBlock|StyleBlock|HorizontalRule|TableRow)$/;

const LINE_MARKER = /^[ \t]*(?:[*#;:>!]+(?:\.\S+)?|-) /;

function isAtEdgeOfBlock(state: EditorState, pos: number): boolean {
  const line = state.doc.lineAt(pos);
  const [edge, side] = pos <= textStartOf(line) ? [textStartOf(line), 1 as const] : [pos, -1 as const];
  const nodes = ancestry(parsedTree(state).resolve(edge, side));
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

/** Puts two marks around the cursor, in a way that leaves the blocks above and below as they are. */
export function emptyPair(state: EditorState, cursor: number, mark: string): CursorEdit {
  if (isAtEdgeOfBlock(state, cursor)) return replace(cursor, cursor, "");
  const line = state.doc.lineAt(cursor);
  const tree = parsedTree(state);
  // A marker needs no space after it.
  const first = tree.resolve(textStartOf(line), 1);
  const markerEnd = /^(List|Heading)Mark$/.test(first.name) ? first.to : 0;
  const textFrom = Math.max(markerEnd, line.from + (LINE_MARKER.exec(line.text)?.[0].length ?? 0));
  // Between the two signs of a mark, the pair would undo that mark.
  const around = tree.resolve(cursor);
  const pos = Math.max(around.name.endsWith("Mark") ? around.to : cursor, textFrom, textStartOf(line));

  // With a letter between them, the marks read as they will once the writer has typed.
  const trial = state.changes({ from: pos, insert: `${mark}x${mark}` });
  const isBetweenBlocks = isBlankLine(line) && line.length === 0 && hasText(state, line.number + 1);
  const starts = mapStarts(startBelow(state, blockStartingAt(state, pos)?.to ?? pos), trial);
  const emptyLines = emptyLinesFor(state, trial, isBetweenBlocks ? [{ pos, name: "Paragraph" }, ...starts] : starts);
  const letter = emptyLines.mapPos(pos + mark.length);
  const withoutLetter = ChangeSet.of({ from: letter, to: letter + 1 }, emptyLines.newLength);
  return { changes: trial.compose(emptyLines).compose(withoutLetter), range: EditorSelection.cursor(letter) };
}
