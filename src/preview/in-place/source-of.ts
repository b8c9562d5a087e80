// Finds the source of what was clicked in a drawn part. TiddlyWiki keeps no positions for text, so it goes by cells and words.

import { syntaxTree } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import { cellsOf, textEndOf } from "../../editor/commands/tables/rows.js";
import { ancestry } from "../../editor/language/language.js";
import type { Span } from "../../editor/language/lines.js";

function caretAt({ clientX, clientY }: MouseEvent, page: Document): { node: Node; offset: number } | null {
  const position = page.caretPositionFromPoint?.(clientX, clientY);
  if (position) return { node: position.offsetNode, offset: position.offset };
  const range = page.caretRangeFromPoint?.(clientX, clientY);
  return range ? { node: range.startContainer, offset: range.startOffset } : null;
}

/** The clicked cell of a part that is a table, and its source. */
function cellAt(
  state: EditorState,
  { from }: Span,
  dom: HTMLElement,
  target: Element,
): (Span & { dom: Element; end: number }) | null {
  const table = ancestry(syntaxTree(state).resolve(from, 1)).find(
    (node) => node.name === "Table" && node.from === from,
  );
  const rows = table
    ? [...(dom.querySelector("table")?.children ?? [])].flatMap((section) => [
        ...section.querySelectorAll(":scope > tr"),
      ])
    : [];
  const row = rows.findIndex((each) => each.contains(target));
  const cells = [...(rows[row]?.children ?? [])];
  const column = cells.findIndex((each) => each.contains(target));
  const cell = cellsOf(table?.getChildren("TableRow")[row] ?? null).filter(({ name }) => name !== "CellSpan")[column];
  return cell ? { from: cell.from, to: cell.to, dom: cells[column], end: textEndOf(state, cell) } : null;
}

/** The position in `span` for a click in `dom`, which shows that span. */
export function sourceOfClick(state: EditorState, span: Span, dom: HTMLElement, event: MouseEvent): number {
  const cell = cellAt(state, span, dom, event.target as Element);
  const { from, to } = cell ?? span;
  const caret = caretAt(event, dom.ownerDocument);
  const holder = cell?.dom ?? dom.querySelector(":scope > :not([hidden])") ?? dom;
  const text =
    caret && caret.node.nodeType === caret.node.TEXT_NODE && holder.contains(caret.node) ? caret.node.nodeValue : null;
  if (!caret || !text?.trim()) return cell?.end ?? from;

  // The whole piece of text is the surer match. Failing that, the word will do.
  const wordFrom = text.slice(0, caret.offset).search(/\S*$/);
  const source = state.doc.sliceString(from, to);
  for (const [start, wanted] of [
    [0, text],
    [wordFrom, /^\S*/.exec(text.slice(wordFrom))?.[0] ?? ""],
  ] as const) {
    const shownBefore = dom.ownerDocument.createRange();
    shownBefore.setStart(holder, 0);
    shownBefore.setEnd(caret.node, start);
    const pieces = wanted ? source.split(wanted) : [];
    const earlier = Math.min(pieces.length - 2, shownBefore.toString().split(wanted).length - 1);
    if (earlier >= 0) return from + pieces.slice(0, earlier + 1).join(wanted).length + caret.offset - start;
  }
  return cell?.end ?? from;
}
