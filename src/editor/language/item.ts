import type { EditorState } from "@codemirror/state";
import type { SyntaxNode, Tree } from "@lezer/common";
import { indentationOf, isBlankLine, lineSpan } from "./lines.js";

/** A marker with `;` and `:` made alike, and `-` and `*`, as they are rows of the same list. */
export const listKinds = (marker: string): string => marker.replaceAll(";", ":").replaceAll("-", "*");

/** A list item and the parts of its first line: indentation, marker, classes, spacing, text. */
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
    while (last.nextSibling?.name === "ClassName") last = last.nextSibling;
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

  get isEmpty(): boolean {
    return this.textFrom >= this.to;
  }

  get indentation(): string {
    return this.state.sliceDoc(this.from, this.markFrom);
  }

  get spacing(): string {
    return this.state.sliceDoc(this.classesTo, this.textFrom);
  }

  /** Whether indented lines belong to it. */
  get hasBody(): boolean {
    return !!this.node.getChild("Block") || !!this.node.getChild("SoftBreak");
  }

  /** The indentation of its further lines: what they have, or else one tab more than its marker. */
  get bodyIndentation(): string {
    const { doc } = this.state;
    const block = this.node.getChild("Block");
    const start = this.node.getChild("SoftBreak")?.to ?? block?.from;
    const line = start === undefined ? null : doc.lineAt(start);
    const own = line && !isBlankLine(line) ? indentationOf(line) : "";
    return own.length > this.indentation.length ? own : `${this.indentation}\t`;
  }

  /** The item that indentation has put this one's list in. */
  get parent(): Item | null {
    const holder = this.node.parent?.parent;
    return holder?.name === "ListItem" ? new Item(this.state, holder) : null;
  }

  /** The first item of the indented list that this one ends with. */
  get innerList(): Item | null {
    const last = this.node.lastChild;
    return last?.name === "List" ? this.wrap(last.firstChild) : null;
  }

  /** Whether it stands inside another, by its marker or by indentation. */
  get isNested(): boolean {
    return this.depth > 1 || this.parent !== null;
  }

  /** The next item of the list, at any depth. */
  get next(): Item | null {
    return this.wrap(this.node.nextSibling);
  }

  get previous(): Item | null {
    return this.wrap(this.node.prevSibling);
  }

  /** The item on the line above, even where a change of marker makes that another list. */
  get above(): Item | null {
    if (this.node.prevSibling) return this.previous;
    const before = this.node.parent?.prevSibling;
    return before?.name === "List" && before.to === this.from - 1 ? this.wrap(before.lastChild) : null;
  }

  /** Whether `other`, somewhere below with only this item's descendants between, is one of them. */
  holds(other: Item): boolean {
    return other.depth > this.depth && listKinds(other.marker).startsWith(listKinds(this.marker));
  }

  /** This item and its descendants. */
  get family(): Item[] {
    const family: Item[] = [this];
    for (let next = this.next; next && this.holds(next); next = next.next) family.push(next);
    return family;
  }

  private wrap(node: SyntaxNode | null): Item | null {
    return node && new Item(this.state, node);
  }
}

/** The items whose markers stand in `from`…`to`, in order. */
export function itemsBetween(state: EditorState, tree: Tree, from: number, to: number): Item[] {
  const items: Item[] = [];
  tree.iterate({
    from,
    to,
    enter(node) {
      if (node.name === "ListItem" && node.from >= from) items.push(new Item(state, node.node));
    },
  });
  return items;
}

/** The items that start on the selected lines, in order, each once. */
export function selectedItems(state: EditorState, tree: Tree): Item[] {
  const items = state.selection.ranges.flatMap((range) => {
    const [first, last] = lineSpan(state, range);
    return itemsBetween(state, tree, first.from, last.to);
  });
  return items.filter((item, i) => item.markFrom !== items[i - 1]?.markFrom);
}
