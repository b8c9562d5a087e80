// Keeps the two halves at the same place in the text.

import type { EditorView } from "@codemirror/view";
import { levelAt, spanOf, visibleSpan, type Half, type Span } from "./geometry.js";
import type { PaneDom } from "./pane-dom.js";
import type { DrawnBlock } from "../renderer.js";

/** After we scroll one half, its scroll events for this many milliseconds are our own echo. */
const ECHO_TIME = 150;

/** How near the pane's edge the cursor's place may come before the pane scrolls. */
const EDGE = 24;

/** Scrolls each half to match the other, and the pane to the cursor. */
export class ScrollSync {
  private readonly movedAt: Record<Half, number> = { editor: -Infinity, pane: -Infinity };
  /** Where we left each half. After a slow frame the echo comes late, and is known by this. */
  private readonly movedTo: Record<Half, number> = { editor: NaN, pane: NaN };
  private readonly listening = new AbortController();

  /**
   * `blocks` gives null while the drawing is behind the text, or should not be followed.
   * `scrolled` is called after a scroll of either half, before the frame that shows it.
   */
  constructor(
    private readonly view: EditorView,
    private readonly dom: PaneDom,
    private readonly blocks: () => readonly DrawnBlock[] | null,
    private readonly scrolled: () => void,
  ) {
    // An editor that grows with its text is scrolled by the page, or by some element around it.
    const options = { capture: true, passive: true, signal: this.listening.signal };
    view.dom.ownerDocument.addEventListener("scroll", ({ target }) => this.onScroll(target as Node), options);
  }

  destroy(): void {
    this.listening.abort();
  }

  /** Whether the editor shows the cursor's line. */
  get isCursorInSight(): boolean {
    const { view } = this;
    const { top, bottom } = view.lineBlockAt(view.state.selection.main.head);
    const shown = visibleSpan(view.scrollDOM);
    return view.documentTop + bottom > shown.top && view.documentTop + top < shown.bottom;
  }

  /** Marks the cursor's block, and with `reveal` scrolls to it if it is out of sight. */
  showCursor(block: DrawnBlock | null, reveal: boolean): void {
    const { view, dom } = this;
    const { head } = view.state.selection.main;
    const span = block && this.blocks() && spanOf(block);
    dom.marker.hidden = !span;
    if (!span) return;

    dom.place(dom.marker, span);
    const shown = visibleSpan(dom.scroller);
    if (!reveal || shown.bottom <= shown.top) return;

    const isInSight = (top: number, bottom: number): boolean => top >= shown.top && bottom <= shown.bottom;
    const place = span.top + ((span.bottom - span.top) * (head - block.from)) / (block.to - block.from);
    if (isInSight(span.top, span.bottom) || isInSight(place - EDGE, place + EDGE)) return;
    const editorShown = visibleSpan(view.scrollDOM);
    const cursorTop = view.documentTop + view.lineBlockAt(head).top;
    const fraction = (cursorTop - editorShown.top) / (editorShown.bottom - editorShown.top) || 0;
    this.scroll("pane", place - heightIn(shown, Math.min(0.8, Math.max(0.2, fraction))));
    // The editor may be scrolling to the cursor too, which must not undo this.
    this.movedAt.editor = performance.now();
  }

  /** Scrolls the other half to match `leader`. */
  align(leader: Half): void {
    const blocks = this.blocks();
    const follower = leader === "editor" ? "pane" : "editor";
    const shown = visibleSpan(this.scroller(leader));
    const content = (leader === "editor" ? this.view.contentDOM : this.dom.output).getBoundingClientRect();
    const hidden = content.height - (shown.bottom - shown.top);
    if (!blocks || hidden < 1) return;

    // The point of comparison slides down the screen, so that both halves reach their ends together.
    const progress = Math.min(1, Math.max(0, (shown.top - content.top) / hidden));
    const level = levelAt(this.view, this.dom.output, blocks, leader, heightIn(shown, progress));
    const distance = level[follower] - heightIn(visibleSpan(this.scroller(follower)), progress);
    const { scrollHeight } = this.scroller(follower);
    this.scroll(follower, progress === 0 ? -scrollHeight : progress > 0.9999 ? scrollHeight : distance);
  }

  /** Keeps the pane still while the editor scrolls to a block that was clicked. */
  holdPane(): void {
    this.movedAt.editor = performance.now();
  }

  private onScroll(target: Node): void {
    const half = target === this.dom.scroller ? "pane" : target.contains(this.view.contentDOM) ? "editor" : null;
    if (!half) return;
    const isEcho = target === this.scroller(half) && this.scroller(half).scrollTop === this.movedTo[half];
    this.movedTo[half] = NaN;
    if (!isEcho && performance.now() - this.movedAt[half] > ECHO_TIME) this.align(half);
    this.scrolled();
  }

  private scroll(half: Half, distance: number): void {
    const scroller = this.scroller(half);
    const before = scroller.scrollTop;
    scroller.scrollTop += distance;
    // An editor that the page scrolls does not move, and its next scroll is the writer's.
    if (scroller.scrollTop === before) return;
    this.movedAt[half] = performance.now();
    this.movedTo[half] = scroller.scrollTop;
  }

  private scroller(half: Half): HTMLElement {
    return half === "editor" ? this.view.scrollDOM : this.dom.scroller;
  }
}

function heightIn({ top, bottom }: Span, fraction: number): number {
  return top + fraction * (bottom - top);
}
