// Inline styles: text between a pair of marks.

import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { childrenWith, is, roleOf } from "../../syntax/roles.js";
import { styleByTag, type Style } from "../../syntax/styles.js";
import { isEmptyElement, textOf } from "./language.js";

/** The text between a style's opener and its closer. White space after a class belongs to the opener. */
export function styleContent(state: EditorState, style: SyntaxNode): { from: number; to: number } {
  const last = childrenWith(style, "styling").at(-1);
  let from = (last ?? style.firstChild ?? style).to;
  if (last?.name === "ClassName") while (from < style.to && state.sliceDoc(from, from + 1).trim() === "") from++;
  return { from, to: (style.lastChild ?? style).from };
}

/** Whether marks can go around a node and not into it. */
export const isAtom = (node: SyntaxNode): boolean => !is(node, "block") && (is(node, "atom") || isEmptyElement(node));

/** The style that a node gives its text, by marks or by a tag with no attributes. */
export function styleOf(state: EditorState, node: SyntaxNode): Style | undefined {
  if (!is(node, "element")) return roleOf(node, "style");
  const opener = textOf(state, node.firstChild);
  return Object.values(styleByTag).find(({ tag }) => opener === `<${tag}>`);
}

/** Whether a node only styles its text, so that it can be closed and opened again: `styleOf` knows it, or it is `@@…@@`. */
export const isStyle = (state: EditorState, node: SyntaxNode): boolean =>
  is(node, "emphasis") || !!styleOf(state, node);
