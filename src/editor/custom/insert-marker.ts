import { ChangeSet, EditorSelection, type EditorState, type Line, type SelectionRange } from "@codemirror/state";
import { isBlockGlyph } from "../../markup/custom/glyphs.js";
import { rulesOf } from "../../syntax/parser.js";
import { commit, lines, type CommandTarget, type CursorEdit } from "../commands/edit.js";
import { parsedTree } from "../language/language.js";
import { indentationOf, isBlankLine, lineSpan } from "../language/lines.js";
import { switchOn } from "../commands/switch-on.js";
import { partsOf, type Choice } from "./markers.js";

/** Wraps each selection in a marker and its end string, or toggles a marker that needs none on the selected lines. */
export function insertMarker(target: CommandTarget, choice: Choice): boolean {
  const { state } = target;
  const [opener, closer] = partsOf(choice);
  const edits = state.changeByRange((range) => {
    if (choice.marker.glyph.scope === "end") return wrap(range, state.doc.lineAt(range.to).to, "", closer);
    if (!isBlockGlyph(choice.marker.glyph)) return wrap(range, range.to, opener, closer);
    return closer ? wrapLines(state, range, opener, closer) : toggleLines(state, range, opener, choice.marker.newlines);
  });
  if (rulesOf(parsedTree(state)).on.custom) return commit(target, "input", edits);
  const pragma = ChangeSet.of(switchOn("custom"), edits.changes.newLength);
  return commit(target, "input", edits, { changes: pragma, selection: edits.selection.map(pragma, 1) });
}

function wrap(range: SelectionRange, end: number, opener: string, closer: string): CursorEdit {
  const shift = opener.length || (range.empty && end === range.to ? closer.length : 0);
  return {
    changes: [
      { from: range.from, insert: lines(opener) },
      { from: end, insert: lines(closer) },
    ],
    range: EditorSelection.range(range.anchor + shift, range.head + shift),
  };
}

/** A marker counts only where a block can start, which is not on a paragraph's later line. */
function blankLineAbove(state: EditorState, line: Line): string {
  const above = line.from > 0 ? parsedTree(state).resolve(line.from - 1, -1) : null;
  const runsOn =
    above?.name === "Paragraph" ||
    above?.parent?.name === "Paragraph" ||
    ((above?.to ?? 0) > line.from && !above?.type.isTop);
  return runsOn && !isBlankLine(state.doc.lineAt(line.from - 1)) ? "\n" : "";
}

function wrapLines(state: EditorState, range: SelectionRange, opener: string, closer: string): CursorEdit {
  const [first, last] = lineSpan(state, range);
  const before = blankLineAbove(state, first) + opener;
  return {
    changes: [
      { from: first.from, insert: lines(before) },
      { from: last.to, insert: lines(closer) },
    ],
    range: EditorSelection.range(range.from + before.length, Math.min(range.to, last.to) + before.length),
  };
}

function toggleLines(state: EditorState, range: SelectionRange, opener: string, newlines: number): CursorEdit {
  const [first, last] = lineSpan(state, range);
  const all = Array.from({ length: last.number - first.number + 1 }, (_, index) =>
    state.doc.line(first.number + index),
  );
  const startsBody = (line: Line, index: number): boolean =>
    index === 0 || newlines === 1 || isBlankLine(all[index - 1]);
  const chosen = all.filter((line, index) => range.empty || (!isBlankLine(line) && startsBody(line, index)));
  const isMarked = (line: Line): boolean => line.text.trimStart().startsWith(opener);
  const isRemoving = chosen.every(isMarked);

  const specs = chosen.flatMap((line) => {
    const from = line.from + indentationOf(line).length;
    if (isRemoving) return { from, to: from + opener.length };
    return isMarked(line) ? [] : { from, insert: opener };
  });
  const changes = state.changes([
    { from: first.from, insert: lines(isRemoving ? "" : blankLineAbove(state, first)) },
    specs,
  ]);
  return { changes, range: range.empty ? EditorSelection.cursor(changes.mapPos(range.head, 1)) : range.map(changes) };
}
