import type { EditorView } from "@codemirror/view";
import type { Item } from "../../editor/language/item.js";
import { isStep } from "../../markup/lists.js";

const BULLETS = ["•", "◦", "▪"];

/** An item's place among its siblings, and the classes that they have given their list up to there. */
interface Rank {
  readonly number: number;
  readonly classes: string;
}

/** Works out the markers of the items on screen. It remembers each number for the item below, so make a new one for each state. */
export class ListMarkers {
  private readonly ranks = new Map<number, Rank>();
  private readonly styles = new Map<string, string>();

  constructor(private readonly view: EditorView) {}

  /** The attributes that make the theme draw an item's marker. `depth` counts from 1. */
  attributesFor(item: Item, depth: number): Record<string, string> {
    if (!isStep(item.marker)) return { "data-bullet": "" };
    const isNumbered = item.kind === "number";
    const { number, classes } = this.rankOf(item);
    const attributes = { "data-bullet": isNumbered ? `${number}.` : BULLETS[Math.min(depth, BULLETS.length) - 1] };
    const type = classes && this.listStyleOf(isNumbered ? "ol" : "ul", classes);
    if (!/^[\w-]+$/.test(type)) return attributes;
    const content = type === "none" ? '""' : `counter(item, ${type})${isNumbered ? ' "."' : ""}`;
    return { ...attributes, style: `counter-reset: item ${number}; --cm-tw-marker: ${content}` };
  }

  private rankOf(item: Item): Rank {
    const classesOf = ({ markTo, classesTo }: Item): string =>
      (this.view.state.sliceDoc(markTo, classesTo).match(/(?<=\.\.)[^.]+/g) ?? []).map((name) => ` ${name}`).join("");
    const isInList = (other: Item | null): other is Item => item.sharesList(other);
    let [number, classes] = [1, classesOf(item)];
    for (let above = item.previous; isInList(above); above = above.previous) {
      // A deeper row with no parent above it makes an item of its own.
      if (above.depth > item.depth && isInList(above.previous)) continue;
      const known = above.depth === item.depth ? this.ranks.get(above.markFrom) : undefined;
      number += known?.number ?? 1;
      classes += known?.classes ?? (above.depth === item.depth ? classesOf(above) : "");
      if (known) break;
    }
    this.ranks.set(item.markFrom, { number, classes });
    return { number, classes };
  }

  /** The `list-style-type` that a list with these classes has. Only the page's stylesheets know, so a hidden list is tried. */
  private listStyleOf(tag: string, classes: string): string {
    const known = this.styles.get(tag + classes);
    if (known !== undefined) return known;
    const page = this.view.dom.ownerDocument;
    const probe = Object.assign(page.createElement("div"), { className: "cm-tw-drawn", hidden: true });
    const list = probe.appendChild(Object.assign(page.createElement(tag), { className: classes }));
    page.body.append(probe);
    const { listStyleType } = getComputedStyle(list);
    probe.remove();
    this.styles.set(tag + classes, listStyleType);
    return listStyleType;
  }
}
