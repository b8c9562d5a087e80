// The buttons that put a mark at the start of lines: bullets, numbers and headings.

import { EditorSelection, type ChangeSpec, type EditorState, type Line, type StateCommand } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { isStep, listKinds } from "../../../markup/lists.js";
import { childrenWith, is } from "../../../syntax/roles.js";
import { Item, itemOf } from "../../language/item.js";
import { isEditableWikitext, textOf } from "../../language/language.js";
import { hasText, isBlankLine, lineSpan, linesBetween, textStartOf } from "../../language/lines.js";
import { blockStartingAt, nodeStartingAt, placeAt } from "../../language/place.js";
import { commit } from "../edit.js";
import { emptyLinesFor, startBelow, type Start } from "../keep-apart.js";
import { Remarking } from "../lists/remarking.js";
import { releaseBody } from "../lists/unmark.js";

/** A selected line that can take a mark. `node` is the item or heading that starts on it, if one does. */
interface Row {
  readonly line: Line;
  readonly node: SyntaxNode | null;
  /** Where a new mark goes. */
  readonly from: number;
}

/** `top` is the start of the first selected line. */
function rowOn(state: EditorState, line: Line, isForList: boolean, top: number): Row | null {
  const start = textStartOf(line);
  const node = nodeStartingAt(state, start, "item") ?? nodeStartingAt(state, start, "heading");
  if (node) return { line, node, from: start };
  const { kind, item, margin, nodes } = placeAt(state, start);
  // A list's mark belongs to the whole item, unless only a further paragraph of it is selected.
  const isOwnParagraph =
    !!item &&
    top > item.from &&
    childrenWith(item.node, "paragraph").some(({ from }) => from > state.doc.lineAt(item.from).to && from <= start);
  if (item && isForList && !isBlankLine(line) && !isOwnParagraph)
    return rowOn(state, state.doc.lineAt(item.from), isForList, top);
  const block = blockStartingAt(state, start);
  // A call, a transclusion or an element on one line reads as well behind a mark.
  const takesMark = block
    ? is(block, "paragraph") || (is(block, "computed", "tagged") && block.to <= line.to)
    : isBlankLine(line) || (is(nodes[0], "paragraph", "item") && state.sliceDoc(start, start + 2) !== "</");
  return kind === "prose" && takesMark ? { line, node, from: Math.min(start, line.from + margin.length) } : null;
}

function selectedRows(state: EditorState, isForList: boolean): Row[] {
  const rows = new Map<number, Row>();
  for (const range of state.selection.ranges) {
    const [first, last] = lineSpan(state, range);
    for (const line of linesBetween(state, first.from, last.from)) {
      const row = isBlankLine(line) && first.from < last.from ? null : rowOn(state, line, isForList, first.from);
      if (row) rows.set(row.line.number, row);
    }
  }
  return [...rows.values()].sort((a, b) => a.from - b.from);
}

/** The indent that the next line with text is in. */
function indentBelow(state: EditorState, pos: number): SyntaxNode | null {
  let number = state.doc.lineAt(pos).number + 1;
  while (number <= state.doc.lines && !hasText(state, number)) number++;
  if (number > state.doc.lines) return null;
  const { nodes } = placeAt(state, state.doc.line(number).to);
  return nodes.findLast((node) => is(node, "indent")) ?? null;
}

/** Collects the changes to all rows, and the blocks that have to stay blocks around them. */
class Marking {
  readonly changes: ChangeSpec[] = [];
  /** The positions are those before the changes. A row's is before its mark. */
  readonly starts: (Start & { isRow?: boolean })[] = [];
  readonly remarking: Remarking;
  private releasedTo = -1;

  constructor(
    private readonly state: EditorState,
    private readonly rows: ReadonlySet<number>,
  ) {
    this.remarking = new Remarking(state);
  }

  /** Gives a row `mark`, or with "" makes it a paragraph. */
  set(row: Row, mark: string): void {
    const { state, remarking } = this;
    const { line, node, from } = row;
    const item = itemOf(state, node);
    const isList = isStep(mark);
    if (item && isList) return remarking.set(item, remarking.markerOf(item).slice(0, -1) + mark);

    const textFrom = node ? new Item(state, node).textFrom : textStartOf(line);
    if (node?.firstChild && mark) this.changes.push({ from, to: node.firstChild.to, insert: mark });
    else this.changes.push({ from, to: textFrom, insert: mark && `${mark} ` });
    if (!this.rows.has(line.number - 1) && (mark || !item?.parent) && textFrom <= line.to)
      this.starts.push({ pos: from, kind: isList ? "item" : mark ? "heading" : "paragraph", isRow: true });

    const end = item?.to ?? line.to;
    if (item && item.from > this.releasedTo) {
      const body = releaseBody(state, item);
      this.changes.push(body.changes);
      this.starts.push(...body.starts.filter(({ pos }) => pos < end));
      this.releasedTo = end;
    }
    const next = state.doc.lineAt(end).number + 1;
    if (this.rows.has(next)) return;
    const [below] = startBelow(state, end);
    if (hasText(state, next)) this.starts.push(below ?? { pos: textStartOf(state.doc.line(next)), kind: "paragraph" });
    // Nothing keeps an indent out of a new item above it, but the text below the indent must not follow it in.
    const indent = isList ? indentBelow(state, end) : null;
    if (indent && !this.rows.has(state.doc.lineAt(indent.to).number + 1))
      this.starts.push(...startBelow(state, indent.to));
  }

  /** Removes the mark at the row's own depth. */
  remove(row: Row): void {
    const item = itemOf(this.state, row.node);
    if (!item || item.depth === 1) return this.set(row, "");
    this.changes.push({ from: item.markTo - 1, to: item.markTo });
    this.starts.push({ pos: item.markFrom, kind: "item", isRow: true });
  }
}

function toggleMark(mark: string): StateCommand {
  const isForList = isStep(mark);
  return (target) => {
    const { state } = target;
    if (!isEditableWikitext(state)) return false;
    const rows = selectedRows(state, isForList);
    // A mark would break a table, or end an item's code. In other code it is only text, which a host may have its own way to add.
    const { kind, margin } = placeAt(state, state.selection.main.head);
    if (rows.length === 0) return kind === "prose" || margin !== "";

    const hasMark = ({ node }: Row): boolean => {
      const own = textOf(state, node?.firstChild);
      return isForList ? listKinds(own).endsWith(mark) : own === mark;
    };
    const isRemoving = rows.every(hasMark);
    const marking = new Marking(state, new Set(rows.map(({ line }) => line.number)));
    for (const row of rows) {
      if (isRemoving) marking.remove(row);
      else if (!hasMark(row)) marking.set(row, mark);
    }

    const marks = state.changes([marking.changes, marking.remarking.changes]);
    const starts = marking.starts.map(({ pos, kind, isRow }) => ({ kind, pos: marks.mapPos(pos, isRow ? -1 : 1) }));
    const emptyLines = emptyLinesFor(state, marks, starts);
    // As core's toolbar leaves it: at the end of one line, or around several.
    const ranges = state.selection.ranges.map((range) => {
      const [first, last] = lineSpan(state, range);
      const end = emptyLines.mapPos(marks.mapPos(last.to, 1), 1);
      const start = emptyLines.mapPos(marks.mapPos(first.from, -1), 1);
      return EditorSelection.range(first.from === last.from ? end : start, end);
    });
    const selection = EditorSelection.create(ranges, state.selection.mainIndex);
    return commit(target, "input.format", { changes: marks.compose(emptyLines), selection });
  };
}

/**
 * Makes the selected lines bullets. An item changes its marker at its own depth, and if all are bullets already, each
 * loses that marker. It declines in code.
 */
export const toggleBulletList = toggleMark("*");

/** As `toggleBulletList`, with numbers. */
export const toggleNumberedList = toggleMark("#");

/** A command that makes the selected lines headings of a level from 1 to 6, or paragraphs if they all are that already. */
export function toggleHeading(level: number): StateCommand {
  if (!Number.isInteger(level) || level < 1 || level > 6)
    throw new RangeError("toggleHeading() takes a level from 1 to 6.");
  return toggleMark("!".repeat(level));
}
