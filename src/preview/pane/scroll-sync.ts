// Keeps the two halves at the same place in the text. After a key or a click the cursor leads, and after a scroll the half
// that the writer scrolled.

import type { ChangeDesc } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { isCursorInSight, type Heights } from "../../editor/view/scrolling.js";
import { CursorKeeper } from "./cursor-keeper.js";
import { levelAt, spanOf, visibleSpan, type Half } from "./geometry.js";
import type { PaneDom } from "./pane-dom.js";
import { Places } from "./places.js";
import type { DrawnBlock } from "../renderer.js";

/** After we align one half, its scroll events for this many milliseconds are our own echo. */
const ECHO_TIME = 150;

/** Scrolls each half to match the other, and the pane to the cursor. */
export class ScrollSync {
  private readonly keeper: CursorKeeper;
  private readonly movedAt: Record<Half, number> = { editor: -Infinity, pane: -Infinity };
  /** Where we left each half. After a slow frame the echo comes late, and is known by this. */
  private readonly movedTo: Record<Half, number> = { editor: NaN, pane: NaN };
  /** The pane's measures when we last saw to it. If they have changed, it was the browser that scrolled. */
  private size: readonly number[] = [];
  /** Whether the cursor has moved since the pane last followed it. */
  private cursorMoved = false;
  /** Whether the pane has to find the editor's place anew: at first, and when its width has changed. */
  private isAdrift = true;

  /**
   * `blocks` gives null while the drawing is behind the text, or should not be followed.
   * `scrolled` is called after a scroll of either half, before the frame that shows it.
   */
  constructor(
    private readonly view: EditorView,
    private readonly dom: PaneDom,
    private readonly blocks: () => readonly DrawnBlock[] | null,
    private readonly scrolled: () => void,
    signal: AbortSignal,
  ) {
    this.keeper = new CursorKeeper(view, {
      scroller: dom.scroller,
      placesAt: (pos) => this.placesAt(pos),
      scrollBy: (distance) => this.scroll("pane", distance),
    });
    // An editor that grows with its text is scrolled by the page, or by some element around it.
    const options = { capture: true, passive: true, signal };
    view.dom.ownerDocument.addEventListener("scroll", ({ target }) => this.onScroll(target as Node), options);
    // What is pressed in the pane has to stay still, even if it opens above the cursor's place.
    for (const type of ["pointerdown", "keydown"])
      dom.output.addEventListener(type, () => this.keeper.release(), options);
  }

  noteChanges(changes: ChangeDesc): void {
    this.keeper.noteChanges(changes);
  }

  /** Has the next `follow` show the cursor's place. */
  noteCursorMoved(): void {
    this.cursorMoved = true;
  }

  /** Holds the place that a click in the pane gave the cursor, before the page scrolls to its source and takes the pane along. */
  holdClicked(): void {
    const places = this.placesAt(this.view.state.selection.main.head);
    if (places && this.keeper.showsCursor(places)) return this.keeper.keep(places);
    // A transclusion's source may have its place far from the row that was clicked, which must not be scrolled away.
    this.cursorMoved = false;
    this.movedAt.editor = performance.now();
  }

  /** Has the next `follow` find the editor's place anew. */
  noteAdrift(): void {
    this.isAdrift = true;
  }

  /** Undoes what a change of the pane's size, or of its content's, did to the cursor's place. */
  noteResize(): void {
    this.keeper.restore();
    // The browser may have scrolled the pane for the change, and has yet to say so.
    this.movedTo.pane = this.dom.scroller.scrollTop;
    this.size = this.presentSize;
  }

  /** Sees to the cursor's place, and marks and returns its block. `isFinal` is false while more of the text is to be drawn. */
  follow(isFinal: boolean): DrawnBlock | null {
    const { view, dom, keeper, cursorMoved } = this;
    const places = this.placesAt(view.state.selection.main.head);
    const span = places?.block && spanOf(places.block);
    dom.marker.hidden = !span;
    if (span) dom.place(dom.marker, span);

    const findsPlace = this.isAdrift && isFinal;
    if (places && (cursorMoved || findsPlace || keeper.isHolding)) {
      const leads = !!span && isCursorInSight(view);
      if (findsPlace && !(leads && (cursorMoved || keeper.isHolding))) this.align("editor");
      if (leads) keeper.keep(places);
      else keeper.release();
      if (leads) dom.keepScrolled(true);
    }
    this.size = this.presentSize;
    if (isFinal) [this.isAdrift, this.cursorMoved] = [false, false];
    return places?.block ?? null;
  }

  /** Scrolls the other half to match `leader`. */
  private align(leader: Half): void {
    const blocks = this.blocks();
    if (leader === "editor") this.dom.keepScrolled(false);
    const follower = leader === "editor" ? "pane" : "editor";
    const shown = visibleSpan(this.scroller(leader));
    const content = (leader === "editor" ? this.view.contentDOM : this.dom.output).getBoundingClientRect();
    const hidden = content.height - (shown.bottom - shown.top);
    if (!blocks || hidden < 1) return;

    // The point of comparison slides down the screen, so that both halves reach their ends together.
    const progress = Math.min(1, Math.max(0, (shown.top - content.top) / hidden));
    const level = levelAt(this.view, this.dom.output, blocks, leader, heightIn(shown, progress));
    const distance = level[follower] - heightIn(visibleSpan(this.scroller(follower)), progress);
    const { scrollHeight, scrollTop } = this.scroller(follower);
    this.scroll(follower, progress === 0 ? -scrollHeight : progress > 0.9999 ? scrollHeight : distance);
    // An editor that the page scrolls does not move, and its next scroll is the writer's.
    if (this.scroller(follower).scrollTop !== scrollTop) this.movedAt[follower] = performance.now();
  }

  private onScroll(target: Node): void {
    const half = target === this.dom.scroller ? "pane" : target.contains(this.view.contentDOM) ? "editor" : null;
    if (!half) return;
    const isEcho = target === this.scroller(half) && this.scroller(half).scrollTop === this.movedTo[half];
    this.movedTo[half] = NaN;
    if (half === "editor" && this.cursorMoved) this.isAdrift = true;
    else if (!isEcho && !this.isByLayout(half)) {
      this.keeper.release();
      if (performance.now() - this.movedAt[half] > ECHO_TIME) this.align(half);
    }
    this.scrolled();
  }

  /** Whether a half has scrolled because of a change in the page, which the writer did not mean as a scroll. */
  private isByLayout(half: Half): boolean {
    if (half === "pane") return this.presentSize.some((measure, index) => measure !== this.size[index]);
    const hasNewWidth = this.isAdrift || this.size[0] !== this.dom.scroller.offsetWidth;
    return this.keeper.isHolding && (hasNewWidth || this.keeper.isEditorStill);
  }

  private get presentSize(): number[] {
    const { offsetWidth, offsetHeight, scrollHeight } = this.dom.scroller;
    return [offsetWidth, offsetHeight, scrollHeight];
  }

  private placesAt(pos: number): Places | null {
    const blocks = this.blocks();
    return blocks && new Places(this.view.state.doc, blocks, pos);
  }

  private scroll(half: Half, distance: number): void {
    const scroller = this.scroller(half);
    scroller.scrollTop += distance;
    this.movedTo[half] = scroller.scrollTop;
  }

  private scroller(half: Half): HTMLElement {
    return half === "editor" ? this.view.scrollDOM : this.dom.scroller;
  }
}

function heightIn({ top, bottom }: Heights, fraction: number): number {
  return top + fraction * (bottom - top);
}
