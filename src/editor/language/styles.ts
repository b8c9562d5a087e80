// Inline styles: text between a pair of marks.

import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";

/** The names of the nodes that style the text between their marks. Inline code is not one: it holds no markup. */
export const STYLES = ["Bold", "Italic", "Underline", "Strikethrough", "Superscript", "Subscript", "StyledText"];

/** The text between a style's opener and its closer. White space after a class belongs to the opener. */
export function styleContent(state: EditorState, style: SyntaxNode): { from: number; to: number } {
  const classes = style.getChild("ClassName");
  let from = (classes ?? style.getChild("StyleDeclarations") ?? style.firstChild ?? style).to;
  if (classes) while (from < style.to && state.sliceDoc(from, from + 1).trim() === "") from++;
  return { from, to: (style.lastChild ?? style).from };
}
