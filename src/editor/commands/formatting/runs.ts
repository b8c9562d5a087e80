// The stretches of a selection that one pair of marks can hold.

import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { holdsInlineText } from "../../language/language.js";
import type { Span } from "../../language/lines.js";
import { STYLES } from "../../language/styles.js";

/** Inline nodes that hold more inline text. */
const WRAPPERS = new Set([...STYLES, "HardBreaks", "Element", "Conditional", "CustomPair"]);

/** Inline nodes that marks can only go around. */
const ATOMS = new Set(
  `InlineCode Entity Dash Link ExternalLink URL SystemLink WikiWord Escape Image Comment MacroCall Transclusion
  FilteredTransclusion MultiValue SoftBreak CustomMark Maths`.split(/\s+/),
);

/** Whether marks can go around a node and not into it. */
export const isAtom = (node: SyntaxNode): boolean =>
  !node.type.is("Block") && (ATOMS.has(node.name) || (node.name === "Element" && !node.firstChild?.nextSibling));

/** Part of the text of `holder`, which cuts through none of its children. */
export interface Run extends Span {
  readonly holder: SyntaxNode;
}

/**
 * The runs of a selection inside `holder`: one for each block, item or cell, less the white space at its ends.
 * A run grows to take in an atom, or a node called `style`, that the selection only touches.
 */
export function runsIn(state: EditorState, holder: SyntaxNode, { from, to }: Span, style: string): Run[] {
  const runs: Run[] = [];
  let [start, end] = [Math.max(from, holder.from), Math.min(to, holder.to)];
  const endRunAt = (pos: number): void => {
    const text = start < pos && holdsInlineText(holder) ? state.sliceDoc(start, pos) : "";
    const before = /^(\s|\\\n)*/.exec(text)?.[0].length ?? 0;
    const length = text
      .trimEnd()
      .replace(/ {2}\\$/, "")
      .trimEnd().length;
    if (before < length) runs.push({ holder, from: start + before, to: start + length });
  };
  for (let child = holder.childAfter(start); child && child.from < end; child = child.nextSibling) {
    const isInline = WRAPPERS.has(child.name) && !child.type.is("Block") && !child.getChild("Block");
    if (
      holdsInlineText(holder) &&
      (isAtom(child) || child.name === style || (isInline && from <= child.from && child.to <= to))
    ) {
      [start, end] = [Math.min(start, child.from), Math.max(end, child.to)];
      continue;
    }
    endRunAt(child.from);
    for (const run of runsIn(state, child, { from, to }, style)) runs.push(run);
    start = child.to;
  }
  endRunAt(end);
  return runs;
}
