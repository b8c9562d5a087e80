// At each key a browser goes through all the items of the list that changed, and lays out every row of a table whose columns
// have moved. So while the writer types in a long one, a stylesheet leaves out the children that are far from view, and holds
// their room. The rendering's own DOM stays as it was drawn.

import { firstPast } from "../../markup/binary-search.js";
import { visibleSpan } from "./geometry.js";

/** Fewer children are quick enough to lay out. */
const MANY = 200;

/** How many pixels beyond the pane's edges stay laid out. */
const MARGIN = 100;

let paneCount = 0;

interface Shown {
  readonly holder: Element;
  readonly selector: string;
  /** How many children are left out at each end. */
  readonly above: number;
  readonly below: number;
}

/** Leaves out the far children of one element at a time. */
export class FarChildren {
  private readonly style: HTMLStyleElement;
  private readonly root: string;
  private shown: Shown | null = null;

  constructor(
    private readonly scroller: HTMLElement,
    private readonly output: HTMLElement,
  ) {
    scroller.dataset.twPane = String(++paneCount);
    this.root = `[data-tw-pane="${paneCount}"] > .cm-tw-preview-output`;
    this.style = scroller.insertBefore(scroller.ownerDocument.createElement("style"), output);
    scroller.addEventListener("scroll", () => this.check(), { passive: true });
    // The writer may be about to select or search in it.
    for (const type of ["pointerdown", "focusin"]) scroller.addEventListener(type, () => this.showAll());
  }

  get isLeavingOut(): boolean {
    return !!this.shown;
  }

  /** Starts, if the node that is being typed in has very many siblings, or an element around it has. */
  leaveOutAround(node: Node | undefined): void {
    let holder = this.shown ? null : node?.parentElement;
    while (holder && holder !== this.output && holder.childElementCount < MANY) holder = holder.parentElement;
    if (
      !holder ||
      holder === this.output ||
      !/^(block|flow-root|table-row-group)$/.test(getComputedStyle(holder).display)
    )
      return;

    const children = [...holder.children];
    const { top, bottom } = visibleSpan(this.scroller);
    const rectOf = (index: number): DOMRect => children[index].getBoundingClientRect();
    const first = firstPast(children, (child) => child.getBoundingClientRect().bottom > top - MARGIN);
    const end = firstPast(children, (child) => child.getBoundingClientRect().top > bottom + MARGIN);
    // Children that show nothing, or stand side by side, are not in order from top to bottom.
    if (!children.slice(first, end).some((child) => child.contains(node ?? null)) || end - first > children.length / 2)
      return;

    const selector = this.selectorOf(holder);
    const [above, below] = [first, children.length - end];
    const [firstTop, lastBottom] = [rectOf(first).top, rectOf(end - 1).bottom];
    const room = [firstTop - rectOf(0).top, rectOf(children.length - 1).bottom - lastBottom];
    const isTable = holder.localName === "tbody";
    // The rows that are left out may be the ones that make the columns wide.
    const widths = (isTable ? [...children[first].children] : []).map(
      (cell, index) =>
        `${selector} > :nth-child(${above + 1}) > :nth-child(${index + 1}) { box-sizing: border-box; min-width: ${cell.getBoundingClientRect().width}px }`,
    );
    const spacer = (side: string, height: number): string =>
      `${selector}::${side} { content: ""; display: ${isTable ? "table-row" : "block"}; height: ${height}px }`;
    const write = (error: number): void => {
      this.style.textContent = [
        `${selector} > :is(:nth-child(-n + ${above}), :nth-last-child(-n + ${below})) { display: none !important }`,
        above > 0 ? spacer("before", room[0] + error) : "",
        below > 0 ? spacer("after", room[1]) : "",
        holder.localName === "ol"
          ? `${selector} > :nth-child(${above + 1}) { counter-set: list-item ${(holder as HTMLOListElement).start + above} }`
          : "",
        ...widths,
      ].join("\n");
    };
    const { scrollTop } = this.scroller;
    this.takeOut(holder, selector);
    write(0);
    // Margins collapse differently beside the spacer.
    const error = firstTop + scrollTop - rectOf(first).top - this.scroller.scrollTop;
    if (Math.abs(error) > 0.5) write(error);
    this.scroller.scrollTop = scrollTop;
    this.shown = { holder, selector, above, below };
  }

  /** Ends it if a gap would be seen, if `wanted` is left out, or if the stylesheet no longer means the same element. */
  check(wanted?: Node): void {
    if (!this.shown) return;
    const { holder, selector, above, below } = this.shown;
    const { top, bottom } = visibleSpan(this.scroller);
    const near: Element[] = [];
    const end = holder.childElementCount - below;
    for (let index = above; index < end; index++) near.push(holder.children[index]);
    const covers =
      holder.matches(selector) &&
      near.length > 0 &&
      (!wanted || wanted === holder || !holder.contains(wanted) || near.some((child) => child.contains(wanted))) &&
      (above === 0 || near[0].getBoundingClientRect().top <= top) &&
      (below === 0 || near[near.length - 1].getBoundingClientRect().bottom >= bottom);
    if (!covers) this.showAll();
  }

  /** Lays everything out again. */
  showAll(): void {
    if (!this.shown) return;
    const { scrollTop } = this.scroller;
    this.takeOut(this.shown.holder, this.shown.selector);
    this.shown = null;
    this.style.textContent = "";
    this.scroller.scrollTop = scrollTop;
  }

  /** Chromium renumbers a list for each item that it hides or shows, unless the whole list goes and comes. */
  private takeOut(holder: Element, selector: string): void {
    // A table has no numbers, and would lose its collapsed borders.
    if (holder.localName === "tbody") return;
    this.style.textContent += `${selector} { display: none !important }`;
    void getComputedStyle(holder).display;
  }

  private selectorOf(element: Element): string {
    const parent = element.parentElement;
    if (element === this.output || !parent) return this.root;
    return `${this.selectorOf(parent)} > :nth-child(${[...parent.children].indexOf(element) + 1})`;
  }
}
