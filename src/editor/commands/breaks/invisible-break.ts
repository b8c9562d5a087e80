// The soft breaks of the extended rules, which are made of white space alone.

import { EditorSelection, type EditorState } from "@codemirror/state";
import type { Tree } from "@lezer/common";
import { rulesOf } from "../../../syntax/parser.js";
import { closest, is } from "../../../syntax/roles.js";
import { lines, replace, type CursorEdit } from "../edit.js";
import { indentationOf, isBlankLine, textStartOf } from "../../language/lines.js";
import { placeAt, stateAfter, type Place } from "../../language/place.js";
import { parsedTree } from "../../language/language.js";
import { markupAround, startsParagraph } from "./markup-around.js";

/** A break at `pos` that leaves the markup around it as it was, or null. */
export function invisibleBreak(state: EditorState, tree: Tree, pos: number): CursorEdit | null {
  if (!rulesOf(tree).isExtended) return null;
  const line = state.doc.lineAt(pos);
  const indentation = placeAt(state, pos).margin;
  const isAtLineEnd = state.sliceDoc(pos, line.to).trim() === "";

  /** A letter stands in for what will be typed on a new, empty line. */
  const attempt = (insert: string, cursor: number, letter = ""): CursorEdit | null => {
    const changes = state.changes({ from: pos, insert: lines(insert + letter) });
    const trial = parsedTree(stateAfter(state, changes));
    const added = trial.resolve(cursor, -1);
    if (!is(added, "softBreak")) return null;
    const before = markupAround(tree, pos, (from) => changes.mapPos(from, 1));
    const after = markupAround(trial, cursor, (from) => (from === added.from ? null : from));
    if (before !== after) return null;
    return { changes: { from: pos, insert: lines(insert) }, range: EditorSelection.cursor(cursor) };
  };

  // A line end that is only white space so far can itself become the break.
  const asLineEnd = pos === line.to && pos < state.doc.length ? attempt("  ", pos + 3) : null;
  const asNewLine = (insert: string): CursorEdit | null => attempt(insert, pos + insert.length, isAtLineEnd ? "x" : "");
  return asLineEnd ?? asNewLine(`\n${indentation}`) ?? asNewLine(`  \n${indentation}`);
}

/** The start of the break that ends at `pos`, in an item or with trailing spaces. Otherwise null. */
export function invisibleBreakBefore(state: EditorState, tree: Tree, pos: number): number | null {
  const line = state.doc.lineAt(pos);
  if (!rulesOf(tree).isExtended || pos > textStartOf(line)) return null;
  const node = (isBlankLine(line) ? placeAt(state, pos).tree : tree).resolve(pos, -1);
  if (!is(node, "softBreak") || node.to !== pos) return null;
  const isMarked = node.from < line.from - 1;
  const isInItem = line.from < pos && closest(node, "item");
  return isMarked || isInItem ? node.from : null;
}

/** Directly after a soft break in an item, a second one starts a paragraph there. */
export function paragraphBreak(state: EditorState, pos: number, { item, rules, tree }: Place): CursorEdit | null {
  const line = state.doc.lineAt(pos);
  const indentation = indentationOf(line);
  if (!item || !rules.on.listblocks || !indentation) return null;
  // A break that was made in front of a space ends after that.
  const end = pos > line.from ? Math.max(pos, textStartOf(line)) : pos;
  const isAfterBreak = isBlankLine(line) || invisibleBreakBefore(state, tree, end) !== null;
  const to = isBlankLine(line) ? line.to : pos;
  return isAfterBreak ? replace(line.from, to, `\n${state.sliceDoc(line.from, to)}`) : null;
}

/** Takes back `paragraphBreak`: at the start of an item's further paragraph, it removes the empty line above. */
export function joinParagraph(state: EditorState, pos: number, { item, tree }: Place): CursorEdit | null {
  const line = state.doc.lineAt(pos);
  if (!item || item.from >= line.from || pos === line.from || pos !== textStartOf(line)) return null;
  const above = state.doc.line(line.number - 1);

  if (!isBlankLine(above) || !startsParagraph(tree, pos)) return null;
  return { changes: { from: above.from, to: line.from }, range: EditorSelection.cursor(pos - above.length - 1) };
}
