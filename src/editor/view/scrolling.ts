// Where the rows of the text are on screen, and the scrolling that keeps one in view or at its height.

import { Facet, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

/** In pixels: how far the cursor stays from the edges of the editor. */
const EDGE = 40;

/** A change of layout is followed for this long, and for at least this many frames, as one frame of a long text can take longer. */
const SETTLING = { milliseconds: 500, frames: 8 };

/** Whether the text scrolls inside the editor, and not with the page. */
export const scrollsItself = ({ scrollDOM }: EditorView): boolean =>
  scrollDOM.scrollHeight > scrollDOM.clientHeight + 1;

/** Keeps the cursor and a search's match clear of the edges. A margin that the text cannot give would scroll the page at each key. */
export const edgeMargins: Extension = EditorView.scrollMargins.of((view) => {
  const { scrollTop, scrollHeight, clientHeight } = view.scrollDOM;
  if (!scrollsItself(view)) return { bottom: 1.5 * EDGE };
  const most = Math.min(EDGE, clientHeight / 4);
  return {
    top: Math.min(most, scrollTop),
    bottom: Math.min(most, Math.max(0, scrollHeight - clientHeight - scrollTop)),
  };
});

/** Replacing every match changes the heights of the lines above, which would carry the cursor out of view. */
export const staysAfterReplacing: Extension = EditorView.updateListener.of(({ view, state, transactions }) => {
  if (!transactions.some((transaction) => transaction.isUserEvent("input.replace.all"))) return;
  const win = view.dom.ownerDocument.defaultView ?? window;
  let frames = 0;
  // Each scroll has more lines measured, and those move the cursor again.
  const reveal = (): void => {
    if (view.state.doc !== state.doc || !view.dom.isConnected) return;
    view.dispatch({ scrollIntoView: true });
    if (++frames < SETTLING.frames) win.requestAnimationFrame(reveal);
  };
  win.requestAnimationFrame(reveal);
});

/** Tells how far down the window is covered by the page's bars and the host's toolbar, in pixels. */
export const coveredTop = Facet.define<(view: EditorView) => number>();

/** The heights in the window that are clear of `coveredTop`, and of the editor's panels, which stick to its edges. */
function clearOfBars(view: EditorView): Heights {
  const panel = (side: string): number => view.dom.querySelector(`:scope > .cm-panels-${side}`)?.clientHeight ?? 0;
  return {
    top: Math.max(0, ...view.state.facet(coveredTop).map((height) => height(view))) + panel("top"),
    bottom: view.dom.ownerDocument.documentElement.clientHeight - panel("bottom"),
  };
}

/** The heights in the window between which the text can be seen. */
export function sightOf(view: EditorView): Heights {
  const [box, clear] = [view.scrollDOM.getBoundingClientRect(), clearOfBars(view)];
  return { top: Math.max(box.top, clear.top), bottom: Math.min(box.bottom, clear.bottom) };
}

/** The heights in the window of the row that shows a position, or of its whole line if that is not drawn. */
export function rowAt(view: EditorView, pos: number): Heights {
  const coords = view.coordsAtPos(pos);
  const { top, bottom } = view.lineBlockAt(pos);
  return coords ?? { top: view.documentTop + top, bottom: view.documentTop + bottom };
}

/** Whether any of the row that shows the cursor can be seen. */
export function isCursorInSight(view: EditorView): boolean {
  const [row, sight] = [rowAt(view, view.state.selection.main.head), sightOf(view)];
  return row.bottom > sight.top && row.top < sight.bottom;
}

/** The vertical extent of something on screen, in pixels from the top of the window. */
export interface Heights {
  readonly top: number;
  readonly bottom: number;
}

/** The last hold of each editor. If it fell short of `wanted`, the next one makes that up, so a round trip ends where it began. */
const holds = new WeakMap<EditorView, { line: number; wanted: number; reached: number }>();

/**
 * Holds the cursor's row at its height on screen while the layout changes. If that is out of sight, it holds a row near the top.
 * `change` is for a caller that changes the layout at once.
 */
export function holdScrollPosition(view: EditorView, change?: () => void): void {
  const win = view.dom.ownerDocument.defaultView ?? window;
  const { doc, selection } = view.state;
  const sight = sightOf(view);
  // Not the very first row, which a bar of the new layout may cover.
  const y = Math.min(sight.top + 2 * EDGE, (sight.top + sight.bottom) / 2);
  const x = view.contentDOM.getBoundingClientRect().left;
  const pos = isCursorInSight(view) ? selection.main.head : view.posAtCoords({ x, y }, false);
  const [{ top }, last] = [rowAt(view, pos), holds.get(view)];
  const line = doc.lineAt(pos).number;
  const hold = {
    line,
    wanted: last?.line === line && Math.abs(last.reached - top) < 1 ? last.wanted : top,
    reached: top,
  };
  holds.set(view, hold);

  const scrolling = new AbortController();
  for (const type of ["wheel", "pointerdown"])
    win.addEventListener(type, () => scrolling.abort(), { passive: true, capture: true, signal: scrolling.signal });
  const until = Date.now() + SETTLING.milliseconds;
  let frames = 0;
  const correct = (): void => {
    const isStale = view.state.doc !== doc || !view.state.selection.eq(selection) || holds.get(view) !== hold;
    if (isStale || scrolling.signal.aborted || !view.dom.isConnected) return scrolling.abort();
    hold.reached = scrollRowTo(view, pos, hold.wanted);
    if (++frames < SETTLING.frames || Date.now() < until) win.requestAnimationFrame(correct);
    else scrolling.abort();
  };
  if (!change) return void win.requestAnimationFrame(correct);
  change();
  correct();
}

/** Scrolls a position's row to a height in the window, or as near as is in sight. Returns the height that it got. */
function scrollRowTo(view: EditorView, pos: number, height: number): number {
  const page = view.dom.ownerDocument;
  // Each scroll has more lines measured, and those move the row again.
  for (let tries = 0, last = NaN; ; tries++) {
    view.requestMeasure();
    const row = rowAt(view, pos);
    if (Math.abs(row.top - last) < 0.5 || tries > 3) return row.top;
    last = row.top;
    scrollHeightTo(view, row.top, (scroller) => {
      const isOutermost = scroller === page.scrollingElement || getComputedStyle(scroller).position === "fixed";
      const { top, bottom } = isOutermost ? clearOfBars(view) : scroller.getBoundingClientRect();
      return Math.max(top, Math.min(bottom - (row.bottom - row.top), height));
    });
  }
}

/** Moves what the text shows at a height to a goal. The innermost scroller goes first, and each outer one does what is left. */
export function scrollHeightTo(view: EditorView, height: number, goalIn: (scroller: Element) => number): void {
  for (const scroller of scrollersAround(view.scrollDOM)) {
    const [{ scrollTop }, distance] = [scroller, height - goalIn(scroller)];
    if (Math.abs(distance) >= 1) scroller.scrollBy({ top: distance, behavior: "instant" });
    height -= scroller.scrollTop - scrollTop;
  }
}

/** All that can scroll an element's content, from the inside out. */
export function scrollersAround(element: Element | null): Element[] {
  if (!element) return [];
  const { body, scrollingElement } = element.ownerDocument;
  if (element === body) return scrollingElement ? [scrollingElement] : [];
  const { overflowY, position } = getComputedStyle(element);
  const scrolls = element.scrollHeight > element.clientHeight + 1 && /auto|scroll/.test(overflowY);
  return [...(scrolls ? [element] : []), ...(position === "fixed" ? [] : scrollersAround(element.parentElement))];
}
