// Tab and Shift-Tab.

import { Facet, countColumn, type ChangeSpec, type EditorState, type Line, type StateCommand } from "@codemirror/state";
import type { Tree } from "@lezer/common";
import { isStep, listKinds, withoutDash } from "../../../markup/lists.js";
import { commit, type CommandTarget } from "../edit.js";
import { isEditableWikitext, parsedTree, rulesAt } from "../../language/language.js";
import { Remarking } from "./remarking.js";
import { lineSpan, linesBetween, shownLineSpan, textStartOf } from "../../language/lines.js";
import { placeAt } from "../../language/place.js";
import { selectedItems, type Item } from "../../language/item.js";

/** Whether Tab indents lines outside lists. If not, it moves the focus there, as elsewhere on a page. */
export const tabIndentsText = Facet.define<boolean, boolean>({ combine: (values) => values[0] ?? true });

/** A bullet can join numbers, and the reverse. As a term, a definition or a quote, it would no longer be a step. */
const canJoin = (own: string, other: string): boolean => (own + other).length === 2 && isStep(own) && isStep(other);

/** One level deeper, an item joins the inner list above it if it can, and otherwise keeps its kind. */
function deeperMarker(item: Item, remarking: Remarking): string {
  const { depth, above } = item;
  const marker = withoutDash(item.marker);
  const ownKind = marker.slice(-1);
  const markerAbove = above ? withoutDash(remarking.markerOf(above)) : "";
  if (markerAbove.length < depth) return marker + ownKind;

  const parent = markerAbove.slice(0, depth);
  const innerKind = canJoin(ownKind, markerAbove.charAt(depth)) ? markerAbove[depth] : ownKind;
  const keepIfAlike = (own: string, other: string): string => (listKinds(own) === listKinds(other) ? own : other);
  return keepIfAlike(marker, parent) + keepIfAlike(ownKind, innerKind);
}

/** Nests an item in the way that its list is written: by a longer marker, or by indentation. */
function nest(item: Item, remarking: Remarking, tree: Tree): void {
  if (remarking.has(item)) return;
  const inner = item.previous?.innerList;
  // Below a term, a `:` is its definition however it is indented.
  const isDefinition = item.marker === ":" && item.previous?.marker === ";";
  const byIndentation = item.depth === 1 && !isDefinition && (item.marker === "-" || item.parent !== null || !!inner);
  const joined = inner && canJoin(item.marker, inner.marker) ? inner.marker : item.marker;
  if (!byIndentation || !rulesAt(tree, item.node).on.listblocks) remarking.set(item, deeperMarker(item, remarking));
  else remarking.reindent(item, inner?.indentation ?? `\t${item.indentation}`, joined);
}

/** The selected lines that are no part of a selected item. In a selection, empty lines are left out. */
function otherLines(state: EditorState, items: readonly Item[], moved: Iterable<number>): Line[] {
  const ownLines = items.flatMap((item) => linesBetween(state, item.from, item.to));
  const taken = new Set([...moved, ...ownLines.map(({ number }) => number)]);
  const others: Line[] = [];
  for (const range of state.selection.ranges) {
    // An item takes its hidden lines along by itself.
    const [first, last] = (items.length > 0 ? lineSpan : shownLineSpan)(state, range);
    for (const line of linesBetween(state, first.from, last.from)) {
      if (!taken.has(line.number) && (range.empty || line.length > 0)) others.push(line);
      taken.add(line.number);
    }
  }
  return others;
}

function shift(
  target: CommandTarget,
  userEvent: string,
  moveItem: (item: Item, remarking: Remarking, tree: Tree) => void,
  moveLine: (line: Line) => ChangeSpec,
): boolean {
  const { state } = target;
  if (!isEditableWikitext(state)) return false;
  const tree = parsedTree(state);
  const items = selectedItems(state, tree);
  if (items.length === 0 && !state.facet(tabIndentsText)) return false;

  const remarking = new Remarking(state);
  for (const item of items) moveItem(item, remarking, tree);
  const changes = state.changes([remarking.changes, otherLines(state, items, remarking.movedLines).map(moveLine)]);
  return changes.empty || commit(target, userEvent, { changes, selection: state.selection.map(changes, 1) });
}

/** A line of a block stops at the block's margin, because the block would end there, unless all of it moves. */
function outdentLine(state: EditorState, line: Line): ChangeSpec {
  const { containers, margin } = placeAt(state, textStartOf(line));
  const [inner] = containers;
  const movesWhole = state.selection.ranges.some((range) => inner && lineSpan(state, range)[0].from <= inner.node.from);
  const kept = inner?.kind === "block" && !movesWhole && line.text.startsWith(margin) ? margin.length : 0;
  const text = line.text.slice(kept);
  let length = 0;
  while ((text[length] === " " || text[length] === "\t") && countColumn(text, state.tabSize, length) < state.tabSize)
    length++;
  return { from: line.from + kept, to: line.from + kept + length };
}

/** Nests the selected items, with their children, one level deeper. Other lines get a tab. */
export const indentItem: StateCommand = (target) =>
  shift(target, "input.indent", nest, (line) => ({ from: line.from, insert: "\t" }));

/** Moves the selected items, with their children, one level out. Other lines lose a tab's width of indentation. */
export const outdentItem: StateCommand = (target) =>
  shift(
    target,
    "delete.dedent",
    (item, remarking) => remarking.outdent(item),
    (line) => outdentLine(target.state, line),
  );
