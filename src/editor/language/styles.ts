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

/** Inline nodes that marks can only go around. */
export const ATOMS = new Set(
  `Entity Dash Link ExternalLink URL SystemLink WikiWord Escape Image Comment MacroCall Transclusion
  FilteredTransclusion MultiValue SoftBreak CustomMark Maths`.split(/\s+/),
);

/** Whether marks can go around a node and not into it. */
export const isAtom = (node: SyntaxNode): boolean =>
  !node.type.is("Block") && (ATOMS.has(node.name) || (node.name === "Element" && !node.firstChild?.nextSibling));
