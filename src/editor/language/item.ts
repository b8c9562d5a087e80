import type { EditorState } from "@codemirror/state";
import type { SyntaxNode, Tree } from "@lezer/common";
import { listKinds, markerKind, type MarkerKind } from "../../markup/lists.js";
import { childWith, childrenWith, is } from "../../syntax/roles.js";
import { indentationOf, isBlankLine, lineSpan } from "./lines.js";

/** A list item and the parts of its first line: indentation, marker, classes, spacing, text. A heading has the same parts. */
export class Item {
  /** The start of the indentation. */
  readonly from: number;
  readonly markFrom: number;
  readonly markTo: number;
  readonly classesTo: number;
  readonly textFrom: number;
  readonly to: number;
  readonly marker: string;

  constructor(
    private readonly state: EditorState,
    readonly node: SyntaxNode,
  ) {
    const mark = node.firstChild ?? node;
    let last = mark;
    while (last.nextSibling && is(last.nextSibling, "styling")) last = last.nextSibling;
    const line = state.doc.lineAt(node.from);

    this.from = line.text.slice(0, node.from - line.from).trimEnd().length + line.from;
    this.markFrom = mark.from;
    this.markTo = mark.to;
    this.classesTo = last.to;
    this.textFrom = line.to - line.text.slice(last.to - line.from).trimStart().length;
    this.to = node.to;
    this.marker = state.sliceDoc(mark.from, mark.to);
  }

  get depth(): number {
    return this.marker.length;
  }

  /** A heading has none. */
  get kind(): MarkerKind | undefined {
    return markerKind(this.marker);
  }

  get isEmpty(): boolean {
    return this.textFrom >= this.to;
  }

  get indentation(): string {
    return this.state.sliceDoc(this.from, this.markFrom);
  }

  get spacing(): string {
    return this.state.sliceDoc(this.classesTo, this.textFrom);
  }

  /** The start of the line of its next sibling. A term is followed by its description. */
  get nextRow(): string {
    const marker = this.kind === "term" ? `${this.marker.slice(0, -1)}:` : this.marker;
    return this.indentation + marker + (this.spacing || (marker === "-" ? " " : ""));
  }

  /** The blocks that are indented below its text. */
  get blocks(): SyntaxNode[] {
    return childrenWith(this.node, "block");
  }

  /** Whether indented lines belong to it. */
  get hasBody(): boolean {
    return !!childWith(this.node, "block") || !!childWith(this.node, "softBreak");
  }

  /** The indentation of its further lines: what they have, or else one tab more than its marker. */
  get bodyIndentation(): string {
    const { doc } = this.state;
    const start = childWith(this.node, "softBreak")?.to ?? childWith(this.node, "block")?.from;
    const line = start === undefined ? null : doc.lineAt(start);
    const own = line && !isBlankLine(line) ? indentationOf(line) : "";
    return own.length > this.indentation.length ? own : `${this.indentation}\t`;
  }

  /** The item that indentation has put this one's list in. */
  get parent(): Item | null {
    return itemOf(this.state, this.node.parent?.parent);
  }

  /** The first item of the indented list that this one ends with. */
  get innerList(): Item | null {
    const last = this.node.lastChild;
    return is(last, "list") ? itemOf(this.state, last?.firstChild) : null;
  }

  /** Whether it stands inside another, by its marker or by indentation. */
  get isNested(): boolean {
    return this.depth > 1 || this.parent !== null;
  }

  /** The next item of the list, at any depth. */
  get next(): Item | null {
    return itemOf(this.state, this.node.nextSibling);
  }

  get previous(): Item | null {
    return itemOf(this.state, this.node.prevSibling);
  }

  /** The item on the line above, even where a change of marker makes that another list. */
  get above(): Item | null {
    if (this.node.prevSibling) return this.previous;
    const before = this.node.parent?.prevSibling;
    return is(before, "list") && before?.to === this.from - 1 ? itemOf(this.state, before.lastChild) : null;
  }

  /** Whether `other`, with only deeper items between the two, is a row of this item's list or is nested in one. */
  sharesList(other: Item | null): boolean {
    return !!other && listKinds(other.marker).startsWith(listKinds(this.marker));
  }

  /** Whether `other`, with only deeper items between the two, has the same parent. */
  isSiblingOf(other: Item): boolean {
    return this.depth === other.depth && listKinds(this.marker.slice(0, -1)) === listKinds(other.marker.slice(0, -1));
  }

  /** This item and its descendants. */
  get family(): Item[] {
    const family: Item[] = [this];
    for (let next = this.next; next && next.depth > this.depth && this.sharesList(next); next = next.next)
      family.push(next);
    return family;
  }

  /** The last of its descendants, or else itself. */
  get last(): Item {
    return this.family.at(-1) ?? this;
  }
}

/** The item that a node is, or null if it is none. */
export const itemOf = (state: EditorState, node: SyntaxNode | null | undefined): Item | null =>
  node && is(node, "item") ? new Item(state, node) : null;

/** The items that start on the selected lines, in order, each once. */
export function selectedItems(state: EditorState, tree: Tree): Item[] {
  const items: Item[] = [];
  for (const range of state.selection.ranges) {
    const [{ from }, { to }] = lineSpan(state, range);
    tree.iterate({
      from,
      to,
      enter(node) {
        if (is(node, "item") && node.from >= from) items.push(new Item(state, node.node));
      },
    });
  }
  return items.filter((item, i) => item.markFrom !== items[i - 1]?.markFrom);
}
