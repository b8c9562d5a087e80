// A style cannot reach from one block into the next. So before a key ends a block, the styles around the cursor are
// closed before it and opened again after it: `''a‸b''` becomes `''a''‸''b''`, and `''a‸''` becomes `''a''‸`.

import { ChangeSet, EditorSelection, type EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { is } from "../../../syntax/roles.js";
import { isUnclosed, textOf } from "../../language/language.js";
import { isBlankLine, type Span } from "../../language/lines.js";
import { placeAt, stateAfter } from "../../language/place.js";
import { isAtom, isStyle, styleContent, styleOf } from "../../language/styles.js";
import { replace, type CursorEdit } from "../edit.js";
import { isInEmptyCode } from "./stand-in.js";

/** An edit that puts the cursor outside all styles. `reenter` completes it once the line is broken. */
export interface Leaving extends CursorEdit {
  readonly reopening?: {
    /** Where the edit has written bare marks, counted from the cursor. On one line, `@@a:b;c@@@@a:b;` would be one opener. */
    readonly marks: Span;
    /** What takes their place. */
    readonly openers: string;
    /** How far into that the cursor goes. */
    readonly depth: number;
  };
}

/** How far from the cursor a line end is looked for. */
const NEAR = 100;

/** The cursor, with the line ends and indentation beside it. */
function gapAround(state: EditorState, pos: number): Span {
  const before = /( {2}\\|[ \t]*)\n[ \t]*$/.exec(state.doc.sliceString(Math.max(0, pos - NEAR), pos));
  const after = /^( {2}\\|[ \t]*)\n[ \t]*/.exec(state.doc.sliceString(pos, pos + NEAR));
  return { from: pos - (before?.[0].length ?? 0), to: pos + (after?.[0].length ?? 0) };
}

/** Closes `styles`, innermost first, before `gap`, and opens them again after it. No empty pair is left. */
function split(state: EditorState, styles: readonly SyntaxNode[], gap: Span, pos: number, contains: boolean): Leaving {
  let { from, to } = gap;
  let [closers, marks, openers, depth] = ["", "", "", 0];
  for (const node of styles) {
    const content = styleContent(state, node);
    // Under `contain`, a style that carries on has an empty mark.
    const mark = styleOf(state, node)?.mark ?? "@@";
    const opener = state.sliceDoc(node.from, content.from) || mark;
    const hasBefore = from > content.from;
    const hasAfter = to < content.to && !(isUnclosed(node) && to >= state.doc.lineAt(to).to);
    const endsByItself = isUnclosed(node) && contains && !hasAfter;
    const closer = endsByItself ? "" : textOf(state, node.lastChild) || textOf(state, node.firstChild) || mark;
    from = hasBefore ? Math.min(from, content.to) : node.from;
    to = hasAfter ? Math.max(to, content.from) : isUnclosed(node) ? to : node.to;
    if (hasBefore) closers += closer;
    if (hasAfter) [marks, openers] = [(textOf(state, node.firstChild) || mark) + marks, opener + openers];
    if (hasBefore && hasAfter) depth += opener.length;
  }
  // A closer would join a sign like its own, or a URL.
  const last = state.sliceDoc(Math.max(0, from - NEAR), from);
  const isCut = from < styleContent(state, styles[0]).to && /^[^`<]/.test(closers);
  if (isCut && (last.endsWith(closers[0]) || (closers[0] !== "'" && /\w:\/\/\S+$/.test(last)))) closers = ` ${closers}`;
  const [before, after] = [state.doc.sliceString(gap.from, pos), state.doc.sliceString(pos, gap.to)];
  return {
    ...replace(from, to, closers + before, after + marks),
    reopening: { marks: { from: after.length, to: after.length + marks.length }, openers, depth: after ? 0 : depth },
  };
}

/** Takes the cursor out of its styles, if a line end there would end their block or stand at their edge. Otherwise null. */
export function leaveStyles(state: EditorState, cursor: number): Leaving | null {
  if (isInEmptyCode(state, cursor)) {
    const removal = state.changes({ from: cursor - 1, to: cursor + 1 });
    const rest = stateAfter(state, removal);
    const outer = leaveStyles(rest, cursor - 1) ?? { changes: [], range: EditorSelection.cursor(cursor - 1) };
    return { ...outer, changes: removal.compose(rest.changes(outer.changes)) };
  }
  const line = state.doc.lineAt(cursor);
  if (isBlankLine(line)) return null;
  const { nodes, containers, item, rules } = placeAt(state, cursor);

  const first = nodes.findIndex((node) => isStyle(state, node));
  const holder = nodes.slice(first).find((node) => !isStyle(state, node));
  if (first < 0 || !holder || !is(holder, "paragraph", "line")) return null;
  // A call or an element may take several lines. A link may not, so the split comes after it.
  const inner = nodes.slice(0, first);
  if (containers.some(({ node }) => inner.includes(node))) return null;
  const pos = inner.findLast(isAtom)?.to ?? cursor;
  const styles = nodes.slice(first, nodes.indexOf(holder));
  const gap = gapAround(state, pos);

  const endsAtLineEnd = is(holder, "line") || is(holder.parent, "item") || !!item;
  const { from, to } = styleContent(state, styles[0]);
  const isAtEdge = (pos <= from || pos >= to) && !is(styles[0], "element");
  if (!endsAtLineEnd && gap.from === gap.to && !isAtEdge) return null;
  const isByHand = (node: SyntaxNode): boolean => {
    // These become a block's opener once their line is ended.
    if (cursor === line.to && /^(```|@@\S*$)/.test(state.sliceDoc(node.from, cursor))) return true;
    // An empty pair would be removed, and with it the class that was typed in `@@.note ‸@@`.
    const content = styleContent(state, node);
    const isEmpty = gap.from <= content.from && gap.to >= content.to;
    if (isEmpty && /^@@./s.test(state.sliceDoc(node.from, content.from))) return true;
    if (is(node, "element") && (isUnclosed(node) || gap.from <= content.from)) return true;
    if (endsAtLineEnd) return node.from < line.from && !rules.on.contain;
    return isUnclosed(node) || state.doc.sliceString(node.from, node.to).includes("\n\n");
  };
  return styles.some(isByHand) ? null : split(state, styles, gap, pos, rules.on.contain);
}

/** Adds the openers that `leaving` has put off to an edit at `pos`, and moves a cursor that stands before them inside. */
export function reenter(state: EditorState, pos: number, edit: CursorEdit, leaving?: Leaving | null): CursorEdit {
  if (!leaving?.reopening?.openers) return edit;
  const { marks, openers, depth } = leaving.reopening;
  const changes = state.changes(edit.changes);
  const from = changes.mapPos(pos + marks.from, 1);
  const opening = ChangeSet.of({ from, to: from + marks.to - marks.from, insert: openers }, changes.newLength);
  const range = edit.range.head === from ? EditorSelection.cursor(from + depth) : edit.range.map(opening);
  return { changes: changes.compose(opening), range };
}
