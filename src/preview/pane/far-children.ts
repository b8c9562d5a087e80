// At each key a browser goes through all the items of the list that changed, and lays out every row of a table whose columns
// have moved. So once the cursor is in a long one, a stylesheet leaves out the children that are far from view, and holds
// their room. The rendering's own DOM stays as it was drawn.

import { ChildWindow } from "./child-window.js";
import { visibleSpan } from "./geometry.js";

/** Fewer children are quick enough to lay out. */
const MANY = 200;

/** How many pixels beyond the pane's edges stay laid out. Each key pays for them, but scrolling pays for each move. */
const MARGIN = 300;

/** In milliseconds. A click on a button that closes the editor should not wait for a long layout. */
const LEAVING = 1000;

let paneCount = 0;

/** Leaves out the far children of one element at a time. */
export class FarChildren {
  private readonly style: HTMLStyleElement;
  private readonly root: string;
  private window: ChildWindow | null = null;
  private leaving?: ReturnType<typeof setTimeout>;
  /** Elements whose children proved not to stand one below the other. */
  private readonly unfit = new WeakSet<Element>();

  constructor(
    private readonly scroller: HTMLElement,
    private readonly output: HTMLElement,
    signal: AbortSignal,
  ) {
    scroller.dataset.twPane = String(++paneCount);
    this.root = `[data-tw-pane="${paneCount}"] > * > .cm-tw-preview-output`;
    this.style = scroller.appendChild(scroller.ownerDocument.createElement("style"));
    // The writer may be about to select or search in it.
    for (const type of ["pointerdown", "focusin"]) output.addEventListener(type, () => this.showAll());
    signal.addEventListener("abort", () => clearTimeout(this.leaving));
  }

  /** Starts, if the cursor's node has very many siblings, or an element around it has. */
  leaveOutAround(node: Node | undefined): void {
    let holder = node?.parentElement;
    while (holder && holder !== this.output && holder.children.length < MANY) holder = holder.parentElement;
    if (!holder || holder === this.output || holder === this.window?.holder || this.unfit.has(holder)) return;
    const displayOf = (element: Element): string => getComputedStyle(element).display;
    if (!/^(block|flow-root|table-row-group)$/.test(displayOf(holder))) return;
    if (displayOf(holder.children[0]).startsWith("inline")) return;
    if (holder.getBoundingClientRect().height < 3 * this.scroller.clientHeight) return;
    this.showAll();
    this.window = new ChildWindow(holder, this.selectorOf(holder), this.style, this.scroller);
    this.move();
  }

  /** Lays out what has come into view. Returns whether there was any. */
  check(): boolean {
    const { window } = this;
    if (!window || (window.isValid && !window.isStale && window.covers(visibleSpan(this.scroller)))) return false;
    if (window.isValid) this.move();
    else this.showAll();
    return true;
  }

  /** Once the writer has left the editor, the browser's search and a screen reader should find the whole rendering. */
  noteFocus(hasFocus: boolean): void {
    clearTimeout(this.leaving);
    if (!hasFocus) this.leaving = setTimeout(() => this.showAll(), LEAVING);
  }

  /** Lays everything out again. */
  showAll(): void {
    this.window?.close();
    this.window = null;
  }

  private move(): void {
    const { window } = this;
    const { top, bottom } = visibleSpan(this.scroller);
    window?.moveTo({ top: top - MARGIN, bottom: bottom + MARGIN });
    if (!window || window.covers(visibleSpan(this.scroller))) return;
    this.unfit.add(window.holder);
    this.showAll();
  }

  private selectorOf(element: Element): string {
    const parent = element.parentElement;
    if (element === this.output || !parent) return this.root;
    return `${this.selectorOf(parent)} > :nth-child(${[...parent.children].indexOf(element) + 1})`;
  }
}
