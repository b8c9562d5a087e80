import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { is, shownChild } from "../../syntax/roles.js";
import { characterOf } from "./entities.js";
import { joinChildren, textOf } from "./language.js";

function wordsOf(state: EditorState, node: SyntaxNode): string {
  const source = textOf(state, node);
  if (is(node, "character")) return characterOf(source);
  if (is(node, "bareLink")) return source;
  if (node.name === "Escape") return source.slice(1);
  if (is(node, "string")) return source.replace(/^("""|["']|\[\[)|("""|["']|\]\])$/g, "");
  if (is(node, "softBreak") || (is(node, "tag") && /^<br\b/.test(source))) return " ";
  if (is(node, "holdsText")) return joinChildren(node, state.sliceDoc.bind(state), (child) => wordsOf(state, child));
  // What a transclusion or a call shows is known only to the wiki, so its name stands in.
  const shown = shownChild(node);
  return shown ? wordsOf(state, shown) || textOf(state, shown) : "";
}

/** What a heading, or another node that holds inline text, reads as on one line. */
export const plainText = (state: EditorState, node: SyntaxNode): string =>
  wordsOf(state, node).replace(/\s+/g, " ").trim();
