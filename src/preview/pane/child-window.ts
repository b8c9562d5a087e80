import type { Heights } from "../../editor/view/scrolling.js";
import { firstPast } from "../../markup/binary-search.js";
import { leftOutSpans } from "./geometry.js";

/** In pixels. Up to this much, a spacer makes up for a wrong guess, because setting the scroll position stops a smooth scroll. */
const SLACK = 40;

/** A browser restyles all that a changed sheet matches. So the farthest children are left out by a sheet that changes only in steps of this many. */
const STEP = 256;

const fullestOf = (rows: readonly Element[]): Element =>
  rows.reduce((fullest, row) => (row.childElementCount > fullest.childElementCount ? row : fullest));

/** The children of one element that are laid out. The others are taken to be as high as they were last seen. */
export class ChildWindow {
  /** From a child's top to the next one's. */
  private readonly pitches = new WeakMap<Element, number>();
  /** A browser remembers the length of a collection that is kept, while `childElementCount` counts anew. */
  private readonly live: HTMLCollection;
  /** The children at the last move, and where each started, or would have, from the first one's top. Lastly where they ended. */
  private children: Element[] = [];
  private indexes = new Map<Element, number>();
  private tops: number[] = [];
  /** Whether any have come or gone since. */
  private hasChanged = true;
  private readonly observer = new MutationObserver(() => (this.hasChanged = true));
  private readonly farStyle: HTMLStyleElement;
  /** How many children are left out at each end. */
  private above = 0;
  private below = 0;
  /** The nearest of those. */
  private neighbours: (Element | undefined)[] = [];

  constructor(
    readonly holder: Element,
    private readonly selector: string,
    private readonly style: HTMLStyleElement,
    private readonly scroller: HTMLElement,
  ) {
    this.live = holder.children;
    this.farStyle = scroller.appendChild(scroller.ownerDocument.createElement("style"));
    this.observer.observe(holder, { childList: true });
    leftOutSpans.set(holder, (child) => this.spanOf(child));
  }

  /** False once an edit has made the stylesheet mean another element, or leave out every child. */
  get isValid(): boolean {
    return this.holder.matches(this.selector) && this.live.length > this.above + this.below;
  }

  /** Whether children have come or gone among those that are left out. */
  get isStale(): boolean {
    const { children } = this.holder;
    return (
      this.neighbours[0] !== children[this.above - 1] || this.neighbours[1] !== children[children.length - this.below]
    );
  }

  /** Whether no child in a stretch of the screen is left out. */
  covers({ top, bottom }: Heights): boolean {
    return (
      (this.above === 0 || this.edge("first").top <= top) && (this.below === 0 || this.edge("last").bottom >= bottom)
    );
  }

  /** Lays out just the children in a stretch of the screen. Nothing that is on it moves. */
  moveTo({ top, bottom }: Heights): void {
    const { holder, scroller } = this;
    const origin = this.measure();
    const { children, tops } = this;
    const firstBelow = (height: number): number => firstPast(tops, (each) => origin + each > height);
    const first = Math.min(children.length - 1, Math.max(0, firstBelow(top) - 1));
    const end = Math.min(children.length, Math.max(first + 1, firstBelow(bottom)));
    const columns = holder.localName === "tbody" ? this.columnRules(children, children.slice(first, end)) : [];
    [this.above, this.below] = [first, children.length - end];
    this.neighbours = [children[first - 1], children[end]];

    const { scrollTop } = scroller;
    const [before, after] = [tops[first] - tops[0], tops[children.length] - tops[end]];
    this.takeOut();
    this.write(before, after, columns);
    // Margins collapse differently beside a spacer.
    const error = origin + tops[first] + scrollTop - this.edge("first").top - scroller.scrollTop;
    const more = first > 0 && Math.abs(error) <= SLACK ? error : 0;
    if (Math.abs(more) > 0.5) this.write(before + more, after, columns);
    const wanted = scrollTop - error + more;
    if (Math.abs(scroller.scrollTop - wanted) > 0.5) scroller.scrollTop = wanted;
  }

  /** Lays everything out again. */
  close(): void {
    const { scrollTop } = this.scroller;
    leftOutSpans.delete(this.holder);
    this.takeOut();
    this.style.textContent = "";
    this.farStyle.remove();
    this.observer.disconnect();
    this.scroller.scrollTop = scrollTop;
  }

  /** The first or the last child that is laid out. Those that show nothing do not count. */
  private edge(which: "first" | "last"): DOMRect {
    const { children } = this.holder;
    const [first, last] = [this.above, children.length - this.below - 1];
    const [start, end, step] = which === "first" ? [first, last, 1] : [last, first, -1];
    for (let index = start; ; index += step) {
      const rect = children[index].getBoundingClientRect();
      if (rect.height > 0 || index === end) return rect;
    }
  }

  private spanOf(child: Element): Heights | null {
    const { tops, above } = this;
    const [index, last] = [this.indexes.get(child), this.children.length - this.below - 1];
    if (index === undefined || (index >= above && index <= last) || !this.isValid) return null;
    const top =
      tops[index] + (index < above ? this.edge("first").top - tops[above] : this.edge("last").top - tops[last]);
    return { top, bottom: top + (this.pitches.get(child) ?? 0) };
  }

  /** Brings `children` and `tops` up to date, and gives the height on screen from which those count. */
  private measure(): number {
    const isNew = this.observer.takeRecords().length > 0 || this.hasChanged;
    if (isNew) {
      this.children = [...this.live];
      this.indexes = new Map(this.children.map((child, index) => [child, index]));
      this.hasChanged = false;
    }
    const { above, below, pitches, children } = this;
    const shown = children.slice(above, children.length - below);
    const rects = shown.map((child) => child.getBoundingClientRect());
    const last = rects.findLast(({ height }) => height > 0);
    let next = last?.bottom ?? 0;
    for (let index = shown.length - 1; index >= 0; index--) {
      // A child that shows nothing has no place of its own.
      const top = rects[index].height > 0 ? Math.min(next, rects[index].top) : next;
      // The gap below the last one is not to be seen while the next is left out.
      if (rects[index] !== last || below === 0 || !pitches.has(shown[index])) pitches.set(shown[index], next - top);
      next = top;
    }
    const usual = ((last?.bottom ?? 0) - next) / shown.length;
    const hasOtherPitch = (child: Element, index: number): boolean =>
      Math.abs(this.tops[above + index + 1] - this.tops[above + index] - (pitches.get(child) ?? 0)) > 0.01;
    if (isNew || shown.some(hasOtherPitch)) {
      this.tops = [0];
      children.forEach((child, index) => this.tops.push(this.tops[index] + (pitches.get(child) ?? usual)));
    }
    return next - this.tops[above];
  }

  /** The rows that are left out may be the ones that make a table's columns wide. So one of the `next` rows holds the widths. */
  private columnRules(rows: readonly Element[], next: readonly Element[]): string[] {
    const [{ children: cells }, row] = [fullestOf(rows.slice(this.above, rows.length - this.below)), fullestOf(next)];
    const selector = `${this.selector} > :nth-child(${(this.indexes.get(row) ?? 0) + 1})`;
    return (cells.length === row.childElementCount ? [...cells] : []).map(
      (cell, index) =>
        `${selector} > :nth-child(${index + 1}) { box-sizing: border-box; min-width: ${cell.getBoundingClientRect().width}px }`,
    );
  }

  private write(before: number, after: number, columns: readonly string[]): void {
    const { holder, selector, above, below } = this;
    const display = holder.localName === "tbody" ? "table-row" : "block";
    const spacer = (side: string, height: number): string =>
      `${selector}::${side} { content: ""; display: ${display}; height: ${height}px }`;
    const [farAbove, farBelow] = [above, below].map((count) => count - (count % STEP));
    const leaveOut = (which: string): string => `${selector} > :is(${which}) { display: none !important }`;
    const far = leaveOut(`:nth-child(-n + ${farAbove}), :nth-last-child(-n + ${farBelow})`);
    if (this.farStyle.textContent !== far) this.farStyle.textContent = far;
    this.style.textContent = [
      leaveOut(`:nth-child(n + ${farAbove + 1}):nth-child(-n + ${above})`),
      leaveOut(`:nth-last-child(n + ${farBelow + 1}):nth-last-child(-n + ${below})`),
      above > 0 ? spacer("before", before) : "",
      below > 0 ? spacer("after", after) : "",
      holder.localName === "ol"
        ? `${selector} > :nth-child(${above + 1}) { counter-set: list-item ${(holder as HTMLOListElement).start + above} }`
        : "",
      ...columns,
    ].join("\n");
  }

  /** Chromium renumbers a list for each item that it hides or shows, unless the whole list goes and comes. That is 15 times quicker. */
  private takeOut(): void {
    // A table has no numbers, and would lose its collapsed borders.
    if (this.holder.localName === "tbody") return;
    this.style.textContent += `${this.selector} { display: none !important }`;
    void getComputedStyle(this.holder).display;
  }
}
