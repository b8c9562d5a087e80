// The indentation of the lines in an element, a condition or a definition. It is only added where TiddlyWiki ignores it.

import { indentService, indentUnit } from "@codemirror/language";
import { Text, type EditorState, type Extension, type Line } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { childWith, childrenWith, is } from "../../syntax/roles.js";
import { ancestry, parsedTree, textOf } from "./language.js";
import { hasText, indentationOf, textStartOf } from "./lines.js";
import { placeAt, stateAfter, type Place } from "./place.js";

/** Table rows, and the marks around code and styled blocks, count only at the margin. */
const NEEDS_MARGIN = /^[ \t]*(\||```|\$\$\$|@@)/;

const keepsWhiteSpace = (state: EditorState, node: SyntaxNode): boolean =>
  ancestry(node).some(
    (each) =>
      is(each, "element") && /^<(pre|textarea)[\s>]|white-space\W+(pre|break)/.test(textOf(state, each.firstChild)),
  );

/** The indentation of the line that a construct starts on, which its closer gets too. */
export const openerIndentation = (state: EditorState, construct: SyntaxNode): string =>
  indentationOf(state.doc.lineAt(construct.from));

/** The tag or the signature that opens the body that a place is directly in, if that body may be indented. */
export function bodyOpener({ state, containers }: Place, pos: number): SyntaxNode | null {
  const holder = containers[0]?.node;
  if (!holder || keepsWhiteSpace(state, holder)) return null;
  const opener = is(holder, "condition")
    ? childrenWith(holder, "opensBody").findLast(({ from }) => from < pos)
    : holder.firstChild;
  return opener && is(opener, "opensBody") && opener.to <= pos ? opener : null;
}

/** One step further in than the opener. Where the body's first line is indented already, that is the step. */
export function bodyIndentation(state: EditorState, opener: SyntaxNode): string {
  const outer = openerIndentation(state, opener.parent ?? opener);
  const { number } = state.doc.lineAt(opener.to);
  const first = hasText(state, number + 1) ? indentationOf(state.doc.line(number + 1)) : "";
  return first.length > outer.length ? first : outer + state.facet(indentUnit);
}

/** The construct whose closer, or whose `<%else%>`, starts at `pos`. */
export function closedAt(state: EditorState, pos: number): SyntaxNode | null {
  const closer = parsedTree(state).resolve(pos, 1).parent;
  const construct = closer?.from === pos && is(closer, "closesBody") ? closer.parent : null;
  return construct && construct.from < pos && !keepsWhiteSpace(state, construct) ? construct : null;
}

/** The construct that a line's indentation goes by, and by how many steps. Null if that is the writer's to say. */
function anchorOf(state: EditorState, line: Line): [construct: SyntaxNode, steps: number] | null {
  const pos = textStartOf(line);
  const closed = closedAt(state, pos);
  if (closed) return [closed, 0];
  const place = placeAt(state, pos);
  const opener = place.kind !== "prose" || NEEDS_MARGIN.test(line.text) ? null : bodyOpener(place, pos);
  // After an empty line, a tag holds ordinary blocks.
  return opener?.parent && !childWith(opener.parent, "block") ? [opener.parent, 1] : null;
}

/** Answers CodeMirror's commands that indent. */
export const indentation: Extension = indentService.of((context, pos) => {
  const isBroken = context.simulatedBreak === pos;
  const state = isBroken ? stateAfter(context.state, { from: pos, insert: Text.of(["", ""]) }) : context.state;
  const anchor = anchorOf(state, state.doc.lineAt(isBroken ? pos + 1 : pos));
  return anchor && context.lineIndent(anchor[0].from, -1) + anchor[1] * context.unit;
});
