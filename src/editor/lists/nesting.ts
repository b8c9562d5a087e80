// Tab and Shift-Tab.

import { Facet, countColumn, type ChangeSpec, type EditorState, type Line, type StateCommand } from "@codemirror/state";
import { commit, type CommandTarget } from "../edit.js";
import { isEditableWikitext, parsedTree } from "../language.js";
import { lineSpan, listKinds, selectedItems, type Item } from "./item.js";

/** Whether Tab indents lines outside lists. If not, it moves the focus there, as elsewhere on a page. */
export const tabIndentsText = Facet.define<boolean, boolean>({ combine: (values) => values[0] ?? true });

/** New markers, by the position of the old ones. */
export class Remarking {
  private readonly markers = new Map<number, { item: Item; marker: string }>();

  has(item: Item): boolean {
    return this.markers.has(item.markFrom);
  }

  markerOf(item: Item): string {
    return this.markers.get(item.markFrom)?.marker ?? item.marker;
  }

  /** Gives an item a new marker. Its descendants keep their place beneath it. */
  set(root: Item, marker: string): void {
    for (const item of root.family) {
      this.markers.set(item.markFrom, { item, marker: marker + item.marker.slice(root.depth) });
    }
  }

  /** Moves an item out by one level, unless it is at the top or has moved with its parent. */
  outdent(item: Item): void {
    if (item.depth > 1 && !this.has(item)) this.set(item, item.marker.slice(0, -1));
  }

  /** The change to one item's marker. */
  changeOf(item: Item): ChangeSpec {
    return { from: item.markFrom, to: item.markTo, insert: this.markerOf(item) };
  }

  get changes(): ChangeSpec[] {
    return [...this.markers.values()].map(({ item }) => this.changeOf(item));
  }
}

/** One level deeper, an item joins the inner list above it if there is one, and otherwise keeps its kind. */
function deeperMarker(item: Item, remarking: Remarking): string {
  const { marker, depth, above } = item;
  const ownKind = marker.slice(-1);
  const markerAbove = above ? remarking.markerOf(above) : "";
  if (markerAbove.length < depth) return marker + ownKind;

  const parent = markerAbove.slice(0, depth);
  const innerKind = markerAbove.charAt(depth) || ownKind;
  const keepIfAlike = (own: string, other: string): string => (listKinds(own) === listKinds(other) ? own : other);
  return keepIfAlike(marker, parent) + keepIfAlike(ownKind, innerKind);
}

/** The selected lines that start no item. In a selection, empty lines are left out. */
function otherLines(state: EditorState, items: readonly Item[]): Line[] {
  const taken = new Set(items.map((item) => state.doc.lineAt(item.markFrom).number));
  const others: Line[] = [];
  for (const range of state.selection.ranges) {
    const [first, last] = lineSpan(state, range);
    for (let number = first.number; number <= last.number; number++) {
      const line = state.doc.line(number);
      if (!taken.has(number) && (range.empty || line.length > 0)) others.push(line);
      taken.add(number);
    }
  }
  return others;
}

function shift(
  target: CommandTarget,
  userEvent: string,
  moveItem: (item: Item, remarking: Remarking) => void,
  moveLine: (line: Line) => ChangeSpec,
): boolean {
  const { state } = target;
  if (!isEditableWikitext(state)) return false;
  const items = selectedItems(state, parsedTree(state));
  if (items.length === 0 && !state.facet(tabIndentsText)) return false;

  const remarking = new Remarking();
  for (const item of items) moveItem(item, remarking);
  const changes = state.changes([remarking.changes, otherLines(state, items).map(moveLine)]);
  return changes.empty || commit(target, userEvent, { changes, selection: state.selection.map(changes, 1) });
}

/** Nests the selected items, with their children, one level deeper. Other lines get a tab. */
export const indentItem: StateCommand = (target) =>
  shift(
    target,
    "input.indent",
    (item, remarking) => {
      if (!remarking.has(item)) remarking.set(item, deeperMarker(item, remarking));
    },
    (line) => ({ from: line.from, insert: "\t" }),
  );

/** Moves the selected items, with their children, one level out. Other lines lose a tab's width of indentation. */
export const outdentItem: StateCommand = (target) =>
  shift(
    target,
    "delete.dedent",
    (item, remarking) => remarking.outdent(item),
    ({ from, text }) => {
      const { tabSize } = target.state;
      let length = 0;
      while ((text[length] === " " || text[length] === "\t") && countColumn(text, tabSize, length) < tabSize) length++;
      return { from, to: from + length };
    },
  );
