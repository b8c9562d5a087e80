// A press on a handle, which becomes a drag once the pointer has moved.

import type { EditorView } from "@codemirror/view";
import { editing } from "../../../editor/commands/tables/edit-table.js";
import { carryOut, planDrop, type Move } from "../../../editor/commands/tables/grid-edits.js";
import { readGrid, type Grid } from "../../../editor/commands/tables/grid.js";
import { scrollHeightTo } from "../../../editor/view/scrolling.js";
import { Layout, isNear, type Point } from "./handles-layout.js";
import { closeMenu } from "./handles-menu.js";
import { actOn, type Target } from "./handles-target.js";

/** In pixels: how far a hand may stray in a click, and how far outside the table a drop still counts. */
const SLACK = { mouse: 4, touch: 10, drop: 48 };

/** Within this many pixels of an edge that hides more of the table, a drag scrolls it. */
const EDGE = 24;

/** How far to scroll in one frame, for a pointer at `at` and a table from `from` to `to`, of which `start` to `end` is seen. */
function scrollStep(at: number, [start, end]: number[], [from, to]: number[]): number {
  const back = Math.max(0, Math.min(start - from, (start + EDGE - at) / 3));
  return Math.trunc(Math.max(0, Math.min(to - end, (at - end + EDGE) / 3)) - back);
}

/** Follows one pointer until it is lifted. Escape, a drop outside the table or a change of the text moves nothing. */
export class Drag {
  hasMoved = false;
  /** What a drop would do now. */
  move: Move | null = null;
  private point: Point;
  private gap = -1;
  private grid?: Grid | null;
  private readonly listening = new AbortController();

  /** `changed` is called whenever there is something new to show. */
  constructor(
    private readonly view: EditorView,
    readonly target: Target,
    private readonly start: PointerEvent,
    private readonly changed: () => void,
  ) {
    this.point = start;
    const win = view.dom.ownerDocument.defaultView ?? window;
    const early = { capture: true, signal: this.listening.signal };
    const own = (act: (event: PointerEvent) => void) => (event: PointerEvent) =>
      event.pointerId === start.pointerId && act(event);
    win.addEventListener(
      "pointermove",
      own((event) => this.follow(event)),
      early,
    );
    win.addEventListener(
      "pointerup",
      own(() => this.drop()),
      early,
    );
    win.addEventListener(
      "pointercancel",
      own(() => this.end()),
      early,
    );
    win.addEventListener("keydown", (event) => event.key === "Escape" && this.escape(event), early);
  }

  get isOver(): boolean {
    return this.listening.signal.aborted;
  }

  /** Ends it, and moves nothing. */
  end(): void {
    this.listening.abort();
    this.changed();
  }

  private escape(event: Event): void {
    event.preventDefault();
    event.stopPropagation();
    // The release that follows is no click.
    this.hasMoved = true;
    this.end();
  }

  private follow(event: PointerEvent): void {
    const { start } = this;
    this.point = event;
    if (
      this.hasMoved ||
      Math.hypot(event.x - start.x, event.y - start.y) <= SLACK[start.pointerType === "mouse" ? "mouse" : "touch"]
    )
      return;
    this.hasMoved = true;
    closeMenu(this.view);
    this.eachFrame();
  }

  /** A pointer that rests at an edge goes on scrolling. */
  private eachFrame(): void {
    if (this.isOver) return;
    const { view, point } = this;
    const layout = this.plan();
    if (layout) {
      const { seen, whole, scroller } = layout;
      if (this.target.axis === "column")
        scroller.scrollLeft += scrollStep(point.x, [seen.left, seen.right], [whole.left, whole.right]);
      else scrollHeightTo(view, scrollStep(point.y, [seen.top, seen.bottom], [whole.top, whole.bottom]), () => 0);
    }
    this.changed();
    view.dom.ownerDocument.defaultView?.requestAnimationFrame(() => this.eachFrame());
  }

  /** Works out `move`. Gives the layout, unless the pointer is outside the table. */
  private plan(): Layout | null {
    const { axis, runs, pos } = this.target;
    const layout = Layout.at(this.view, pos);
    const isInside = layout && isNear(this.point, layout.seen, SLACK.drop);
    // Over a row, the dragged one takes its place. So it lands above one that is higher, and below one that is lower.
    const over = isInside ? layout.indexAt(axis, this.point) : -1;
    const gap = over > runs[axis][0] ? over + 1 : over;
    if (gap !== this.gap) {
      const grid = isInside && (this.grid ??= readGrid(this.view.state, layout.table));
      this.move = grid ? planDrop(grid, axis, runs[axis], gap) : null;
    }
    this.gap = gap;
    return isInside ? layout : null;
  }

  private drop(): void {
    const { view, target } = this;
    if (this.hasMoved) this.plan();
    this.end();
    const { move } = this;
    if (move) actOn(view, target, () => editing(carryOut(target.axis, move))(view));
  }
}
