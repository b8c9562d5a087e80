// Lines whose indentation has a meaning under the extended rules.

import type { EditorState } from "@codemirror/state";
import type { SyntaxNode, Tree } from "@lezer/common";
import { rulesOf } from "../../syntax/parser.js";
import { indentationOf, replace, type CursorEdit } from "./edit.js";
import { ancestry, withLetterAt } from "../language/language.js";
import { Item } from "../language/item.js";

/** Whether a node is in an indent, or may be on the indented lines of an item. */
export function isIndented(tree: Tree, node: SyntaxNode): boolean {
  const { listblocks } = rulesOf(tree).on;
  return ancestry(node).some(({ name }) => name === "Indent" || (listblocks && name === "ListItem"));
}

/** What text typed on an indented, empty line would directly be part of. */
export function blankLineContext(
  state: EditorState,
  tree: Tree,
  pos: number,
): { item: Item | null; isInIndent: boolean } {
  const line = state.doc.lineAt(pos);
  if (!rulesOf(tree).isExtended || line.length === 0) return { item: null, isInIndent: false };
  const typed = withLetterAt(state, line.to);
  const inner = typed.tree.resolve(line.to + 1, -1);
  const holder = ancestry(inner).find(
    ({ name, type }) => name === "ListItem" || (type.is("Block") && name !== "Paragraph"),
  );
  return {
    item: holder?.name === "ListItem" ? new Item(typed.state, holder) : null,
    isInIndent: holder?.name === "Indent",
  };
}

/** A new line that stays in the same item or indent. Null elsewhere. */
export function indentedNewline(state: EditorState, tree: Tree, pos: number): CursorEdit | null {
  const line = state.doc.lineAt(pos);
  const indentation = indentationOf(line).slice(0, pos - line.from);
  const inner = tree.resolve(pos, pos > line.from + indentation.length ? -1 : 1);
  return indentation && isIndented(tree, inner) ? replace(pos, pos, `\n${indentation}`) : null;
}
