import type { ChangeSpec, EditorState } from "@codemirror/state";
import { listKinds, withoutDash } from "../../../markup/lists.js";
import { is } from "../../../syntax/roles.js";
import { indentationOf, isBlankLine } from "../../language/lines.js";
import type { Item } from "../../language/item.js";

/** Collects the new markers and indentation of items that change their depth. */
export class Remarking {
  /** By the position of the old marker. */
  private readonly markers = new Map<number, { item: Item; marker: string }>();
  /** By line number. */
  private readonly indentations = new Map<number, ChangeSpec>();

  constructor(private readonly state: EditorState) {}

  /** Whether the item has moved already, perhaps with its parent. */
  has(item: Item): boolean {
    return this.markers.has(item.markFrom) || this.indentations.has(this.state.doc.lineAt(item.markFrom).number);
  }

  markerOf(item: Item): string {
    return this.markers.get(item.markFrom)?.marker ?? item.marker;
  }

  /** Gives an item a new marker. Its descendants keep their place beneath it. */
  set(root: Item, marker: string): void {
    for (const item of root.family) {
      const prefix = item === root ? marker : withoutDash(marker);
      this.markers.set(item.markFrom, { item, marker: prefix + item.marker.slice(root.depth) });
    }
  }

  /** Moves an item and all its lines to a new indentation, where it joins the list of `rowMarker`. */
  reindent(root: Item, indentation: string, rowMarker = root.marker): void {
    const { doc } = this.state;
    if (listKinds(rowMarker) !== listKinds(root.marker)) this.set(root, rowMarker);
    const last = doc.lineAt(root.last.to).number;
    for (let { number } = doc.lineAt(root.markFrom); number <= last; number++) {
      const line = doc.line(number);
      const old = line.text.startsWith(root.indentation) ? root.indentation : indentationOf(line);
      if (!isBlankLine(line))
        this.indentations.set(number, { from: line.from, to: line.from + old.length, insert: indentation });
    }
  }

  /** Moves an item out by one level, unless it is at the top or has moved with its parent. */
  outdent(item: Item): void {
    if (this.has(item)) return;
    const { parent } = item;
    if (item.depth > 1) this.set(item, item.marker.slice(0, -1));
    else if (parent) this.reindent(item, parent.indentation, parent.marker);
    else if (is(item.node.parent?.parent, "indent")) this.reindent(item, item.indentation.slice(1));
  }

  get movedLines(): Iterable<number> {
    return this.indentations.keys();
  }

  get changes(): ChangeSpec[] {
    const markers = [...this.markers.values()].map(({ item, marker }) => ({
      from: item.markFrom,
      to: item.markTo,
      insert: marker,
    }));
    return [...this.indentations.values(), ...markers];
  }
}
