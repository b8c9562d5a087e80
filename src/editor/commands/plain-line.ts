// A new line that is no item and no row.

import { EditorSelection, type EditorState } from "@codemirror/state";
import { is } from "../../syntax/roles.js";
import { indentationOf, isBlankLine, textStartOf } from "../language/lines.js";
import type { Place } from "../language/place.js";
import { lines, replace, type CursorEdit } from "./edit.js";

/** The indentation that a new line at `pos` carries on: that of its own line, or more if the place needs more. */
export function carriedIndentation(state: EditorState, pos: number, { margin, containers }: Place): string {
  const line = state.doc.lineAt(pos);
  const own = indentationOf(line);
  // A fence's closer has to stand at the margin, however its opener is indented.
  const opener = containers[0]?.node;
  const isFenceOpener = is(opener, "codeBlock") && opener.from >= line.from;
  if (isFenceOpener || (isBlankLine(line) && containers.length === 0)) return margin;
  return own.length > margin.length ? own : margin;
}

/** Breaks the line at `pos`. The text that follows keeps its indentation, and a line that is left empty keeps none. */
export function plainLine(state: EditorState, pos: number, indentation: string): CursorEdit {
  const line = state.doc.lineAt(pos);
  if (isBlankLine(line)) return replace(line.from, line.to, `\n${indentation}`);
  if (pos > textStartOf(line)) return replace(pos, pos, `\n${indentation}`);
  return { changes: { from: line.from, insert: lines("\n") }, range: EditorSelection.cursor(pos + 1) };
}
