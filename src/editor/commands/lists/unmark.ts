import type { ChangeSpec, EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { childrenWith } from "../../../syntax/roles.js";
import type { Item } from "../../language/item.js";
import { indentationOf, isBlankLine, linesBetween } from "../../language/lines.js";
import { startBelow, type Start } from "../keep-apart.js";

/** The changes that take an item's further lines out of its list, and the blocks that have to stay blocks then. */
export function releaseBody(state: EditorState, item: Item): { changes: ChangeSpec[]; starts: Start[] } {
  const changes: ChangeSpec[] = [];
  const body = item.bodyIndentation;
  for (const line of linesBetween(state, item.from, item.to).slice(1)) {
    const old = line.text.startsWith(body) ? body : indentationOf(line);
    if (!isBlankLine(line)) changes.push({ from: line.from, to: line.from + old.length, insert: item.indentation });
  }
  // Outside an item or an indent, a line end is a break only with two spaces before it.
  const markBreaks = (holder: SyntaxNode): void => {
    for (const { from } of childrenWith(holder, "softBreak"))
      if (state.doc.lineAt(from).to === from && !item.indentation) changes.push({ from, insert: "  " });
  };
  [item.node, ...childrenWith(item.node, "paragraph")].forEach(markBreaks);
  const blocks = item.blocks.map(({ from, type }) => ({ pos: from, kind: type }));
  return { changes: item.hasBody ? changes : [], starts: [...blocks, ...startBelow(state, item.to)] };
}
