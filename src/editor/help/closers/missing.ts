// The closer of a construct that may take several lines, and whether the text has that closer already.

import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { markerAt } from "../../custom/markers.js";
import { ancestry, isUnclosed, parsedTree, textOf, treeAround } from "../../language/language.js";

const FIXED: Record<string, string> = {
  CodeBlock: "```",
  TypedBlock: "$$$",
  StyleBlock: "@@",
  Maths: "$$",
  HardBreaks: '"""',
  Conditional: "<%endif%>",
};

/** What closes a construct, or "" if it has no closer of its own. */
export function closerOf(state: EditorState, construct: SyntaxNode): string {
  const { name, firstChild: opener } = construct;
  if (!opener) return "";
  if (name === "Element") return opener.to < construct.to || isUnclosed(construct) ? closingTag(state, opener) : "";
  if (name === "QuoteBlock") return textOf(state, opener);
  if (name === "CustomBlock") return markerAt(state, treeAround(state, opener.to), opener)?.endString ?? "";
  if (name !== "Definition") return FIXED[name] ?? "";
  // A bare `\end` would end the definition around this one.
  return construct.parent?.type.isTop ? "\\end" : `\\end ${textOf(state, opener.getChild("DefinitionName"))}`;
}

const closingTag = (state: EditorState, tag: SyntaxNode): string => `</${textOf(state, tag.firstChild?.nextSibling)}>`;

const TAGS = new Set(["CloseTag", "EndIfTag", "DefinitionEnd"]);

/** The construct that has a mark of its own directly before `pos`. */
function markedBefore(state: EditorState, pos: number): SyntaxNode | null {
  const mark = treeAround(state, pos).resolve(pos, -1);
  const isMark = /(Mark|Keyword|End|DefinitionName)$/.test(mark.name) && !state.sliceDoc(pos, mark.to).trim();
  return !isMark ? null : TAGS.has(mark.parent?.name ?? "") ? (mark.parent?.parent ?? null) : mark.parent;
}

/** The construct that is closed by what stands directly before `pos`. */
export function closedBefore(state: EditorState, pos: number): SyntaxNode | null {
  const construct = markedBefore(state, pos);
  if (!construct || isUnclosed(construct)) return null;
  // A citation may follow a quote's closer.
  const end = construct.name === "QuoteBlock" ? construct.getChildren("QuoteMark")[1].to : construct.to;
  return state.sliceDoc(pos, end).trim() ? null : construct;
}

function patternOf({ name }: SyntaxNode, closer: string): RegExp {
  const literal = closer.replace(/\W/g, "\\$&");
  if (name === "Conditional") return /<%\s*endif\s*%>/g;
  if (name === "Maths") return /(?<!\$)\$\$(?!\$)/g;
  if (name === "Element" || name === "HardBreaks") return new RegExp(literal, "g");
  return new RegExp(`^[ \\t]*${literal}(?=\\s|$)`, "gm");
}

/** A closer that has lost its opener opens a block itself. Such maths holds an empty line, and such a fence the next opener. */
function isStrayCloser(state: EditorState, block: SyntaxNode): boolean {
  const text = textOf(state, block.getChild("CodeText"));
  return block.name === "Maths"
    ? /\n\n/.test(text.trimEnd())
    : !block.getChild("CodeInfo") && /^[ \t]*```\w/m.test(text);
}

const FENCE = /^(Code|Typed)Block$/;

/** Code that has lost its fence may read as any markup, so only another fence can hide a fence's closer. */
function hidesCloser({ name, parent }: SyntaxNode, construct: SyntaxNode): boolean {
  if (!/^(CodeText|Comment|StringValue)$/.test(name) || !parent) return false;
  return !FENCE.test(construct.name) || (FENCE.test(parent.name) && !isUnclosed(parent));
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
