// The soft breaks of the extended rules, which are made of white space alone.

import { EditorSelection, type EditorState } from "@codemirror/state";
import type { SyntaxNode, Tree } from "@lezer/common";
import { rulesOf } from "../../../syntax/parser.js";
import { indentationOf, isBlankLine, lines, replace, type CursorEdit } from "../edit.js";
import { blankLineContext, isIndented } from "../indented-lines.js";
import { ancestry, parsedTree, withLetterAt } from "../../language/language.js";
import { itemAround } from "../../language/item.js";
import { markupAround } from "./markup-around.js";

function softBreakEndingAt(tree: Tree, pos: number): SyntaxNode | null {
  const node = tree.resolve(pos, -1);
  return node.name === "SoftBreak" ? node : null;
}

/** A break at `pos` that leaves the markup around it as it was, or null. */
export function invisibleBreak(state: EditorState, tree: Tree, pos: number): CursorEdit | null {
  if (!rulesOf(tree).isExtended) return null;
  const line = state.doc.lineAt(pos);
  const item = itemAround(state, tree, pos);
  let indentation = isIndented(tree, tree.resolve(pos, -1)) ? indentationOf(line) : "";
  if (item && indentation.length <= item.indentation.length) indentation = `${item.indentation}\t`;
  const isAtLineEnd = state.sliceDoc(pos, line.to).trim() === "";

  /** A letter stands in for what will be typed on a new, empty line. */
  const attempt = (insert: string, cursor: number, letter = ""): CursorEdit | null => {
    const changes = state.changes({ from: pos, insert: lines(insert + letter) });
    const trial = parsedTree(state.update({ changes, filter: false }).state);
    const added = softBreakEndingAt(trial, cursor);
    if (!added) return null;
    const before = markupAround(tree, pos, (from) => changes.mapPos(from, 1));
    const after = markupAround(trial, cursor, (from) => (from === added.from ? null : from));
    return before === after
      ? { changes: { from: pos, insert: lines(insert) }, range: EditorSelection.cursor(cursor) }
      : null;
  };

  // A line end that is only white space so far can itself become the break.
  const asLineEnd = pos === line.to && pos < state.doc.length ? attempt("  ", pos + 3) : null;
  const asNewLine = (insert: string): CursorEdit | null => attempt(insert, pos + insert.length, isAtLineEnd ? "x" : "");
  return asLineEnd ?? asNewLine(`\n${indentation}`) ?? asNewLine(`  \n${indentation}`);
}

/** The start of the break that ends at `pos`, in an item or with trailing spaces. Otherwise null. */
export function invisibleBreakBefore(state: EditorState, tree: Tree, pos: number): number | null {
  const line = state.doc.lineAt(pos);
  if (!rulesOf(tree).isExtended || pos > line.from + indentationOf(line).length) return null;
  const node = softBreakEndingAt(isBlankLine(line) ? withLetterAt(state, pos).tree : tree, pos);
  if (node?.to !== pos) return null;
  const isMarked = node.from < line.from - 1;
  const isInItem = line.from < pos && ancestry(node).some(({ name }) => name === "ListItem");
  return isMarked || isInItem ? node.from : null;
}

/** Directly after a soft break in an item, a second one starts a paragraph there. */
export function paragraphBreak(state: EditorState, tree: Tree, pos: number): CursorEdit | null {
  const line = state.doc.lineAt(pos);
  const isInItem = isBlankLine(line)
    ? blankLineContext(state, tree, pos).item !== null
    : rulesOf(tree).on.listblocks &&
      itemAround(state, tree, pos) !== null &&
      invisibleBreakBefore(state, tree, pos) !== null;
  const indentation = indentationOf(line);
  return isInItem && indentation ? replace(line.from, line.from + indentation.length, `\n${indentation}`) : null;
}
