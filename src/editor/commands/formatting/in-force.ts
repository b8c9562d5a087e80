// The styles that the style keys switch, and which of them a node or a position has.

import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import type { RuleName } from "../../../markup/rule-names.js";
import { ancestry, textOf, treeAround } from "../../language/language.js";
import { stateAfter } from "../../language/place.js";

/** The HTML element that a style renders as. */
export type StyleTag = "strong" | "em" | "u" | "s" | "sup" | "sub" | "code";

/** A style that a pair of marks gives, or a pair of tags where marks would be misread. */
export interface Style {
  /** Of its node. */
  readonly name: string;
  readonly mark: string;
  readonly rule: RuleName;
  readonly tag: StyleTag;
}

/** Each style by its tag. */
export const styleByTag: Readonly<Record<StyleTag, Style>> = {
  strong: { name: "Bold", mark: "''", rule: "bold", tag: "strong" },
  em: { name: "Italic", mark: "//", rule: "italic", tag: "em" },
  u: { name: "Underline", mark: "__", rule: "underscore", tag: "u" },
  s: { name: "Strikethrough", mark: "~~", rule: "strikethrough", tag: "s" },
  sup: { name: "Superscript", mark: "^^", rule: "superscript", tag: "sup" },
  sub: { name: "Subscript", mark: ",,", rule: "subscript", tag: "sub" },
  code: { name: "InlineCode", mark: "`", rule: "codeinline", tag: "code" },
};

const ALL_STYLES = Object.values(styleByTag);

/** The style that a node gives its text, by marks or by a tag with no attributes. */
export function styleOf(state: EditorState, node: SyntaxNode): Style | undefined {
  if (node.name !== "Element") return ALL_STYLES.find(({ name }) => name === node.name);
  const opener = textOf(state, node.firstChild);
  return ALL_STYLES.find(({ tag }) => opener === `<${tag}>`);
}

/** The styles that a letter typed at `pos` would have. An empty pair, as Ctrl-I or Ctrl-M leaves it, counts. */
export function stylesAt(state: EditorState, pos: number): Set<StyleTag> {
  const typed = stateAfter(state, { from: pos, insert: "x" });
  const nodes = ancestry(treeAround(typed, pos).resolve(pos, 1));
  return new Set(nodes.flatMap((node) => styleOf(typed, node)?.tag ?? []));
}
