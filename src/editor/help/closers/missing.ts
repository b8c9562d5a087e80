// The closer of a construct that may take several lines, and whether the text has that closer already.

import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { childWith, childrenWith, is, roleOf } from "../../../syntax/roles.js";
import { markerAt } from "../../custom/markers.js";
import {
  ancestry,
  isEmptyElement,
  isUnclosed,
  parsedTree,
  tagNameOf,
  textOf,
  treeAround,
} from "../../language/language.js";

/** What closes a construct, or "" if it has no closer of its own. */
export function closerOf(state: EditorState, construct: SyntaxNode): string {
  const opener = construct.firstChild;
  if (!opener) return "";
  if (is(construct, "element")) return isEmptyElement(construct) ? "" : `</${textOf(state, tagNameOf(construct))}>`;
  if (is(construct, "quote")) return textOf(state, opener);
  if (construct.name === "CustomBlock") return markerAt(state, treeAround(state, opener.to), opener)?.endString ?? "";
  if (!is(construct, "definition")) return roleOf(construct, "closedBy") ?? "";
  // A bare `\end` would end the definition around this one.
  return construct.parent?.type.isTop ? "\\end" : `\\end ${textOf(state, opener.getChild("DefinitionName"))}`;
}

/** The construct that has a mark of its own directly before `pos`. */
function markedBefore(state: EditorState, pos: number): SyntaxNode | null {
  const mark = treeAround(state, pos).resolve(pos, -1);
  const isMark = is(mark, "mark", "closer", "keyword") && !state.sliceDoc(pos, mark.to).trim();
  return !isMark ? null : is(mark.parent, "closer") ? (mark.parent?.parent ?? null) : mark.parent;
}

/** The construct that is closed by what stands directly before `pos`. */
export function closedBefore(state: EditorState, pos: number): SyntaxNode | null {
  const construct = markedBefore(state, pos);
  if (!construct || isUnclosed(construct)) return null;
  // A citation may follow a quote's closer.
  const end = is(construct, "quote") ? childrenWith(construct, "closer")[1].to : construct.to;
  return state.sliceDoc(pos, end).trim() ? null : construct;
}

/** Finds each place where a text may have the closer of a construct. */
function patternOf(construct: SyntaxNode, closer: string): RegExp {
  const literal = closer.replace(/\W/g, "\\$&");
  if (is(construct, "condition")) return /<%\s*endif\s*%>/g;
  if (is(construct, "maths")) return /(?<!\$)\$\$(?!\$)/g;
  if (is(construct, "wrapper")) return new RegExp(literal, "g");
  return new RegExp(`^[ \\t]*${literal}(?=\\s|$)`, "gm");
}

/** Whether a block was opened by a closer that lost its opener. Maths then holds an empty line, and code the next fence. */
function isStrayCloser(state: EditorState, block: SyntaxNode): boolean {
  const text = textOf(state, childWith(block, "codeText"));
  return is(block, "maths") ? /\n\n/.test(text.trimEnd()) : !block.getChild("CodeInfo") && /^[ \t]*```\w/m.test(text);
}

/** Whether a closer inside `node` is only text. Code that lost its fence may read as any markup, so only other code hides a fence. */
function hidesCloser(node: SyntaxNode, construct: SyntaxNode): boolean {
  const { parent } = node;
  if (!is(node, "codeText", "comment", "string") || !parent) return false;
  return !is(construct, "codeBlock") || (is(parent, "codeBlock") && !isUnclosed(parent));
}

/**
 * Whether a closer that has been added on trial was missing. It ends at `end`, and is meant for the construct that starts
 * at `start`. It was not missing if it leaves one further down with nothing to close.
 */
export function wasMissing(trial: EditorState, start: number, end: number): boolean {
  const construct = closedBefore(trial, end);
  if (construct?.from !== start) return false;
  for (const match of trial.doc.sliceString(end).matchAll(patternOf(construct, closerOf(trial, construct)))) {
    const pos = end + match.index + match[0].length;
    const around = ancestry(parsedTree(trial).resolve(pos - match[0].trimStart().length, 1));
    if (around.some((node) => hidesCloser(node, construct))) continue;
    const owner = markedBefore(trial, pos);
    if (owner?.name !== construct.name || isUnclosed(owner) || isStrayCloser(trial, owner)) return false;
  }
  return true;
}
