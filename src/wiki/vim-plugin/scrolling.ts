// Vim takes the editor's own box for its window. Ours mostly grows with its text, while the page scrolls.

import { EditorView } from "@codemirror/view";
import { Vim, type CodeMirror } from "@replit/codemirror-vim";

/** The nearest element that scrolls the text. */
function scrollerOf({ scrollDOM }: EditorView): Element {
  const page = scrollDOM.ownerDocument;
  for (let each: Element | null = scrollDOM; each && each !== page.body; each = each.parentElement) {
    const overflows = each.scrollHeight > each.clientHeight + 1;
    if (overflows && /auto|scroll/.test(getComputedStyle(each).overflowY)) return each;
  }
  return page.scrollingElement ?? page.documentElement;
}

/** The band of the screen in which text can be seen, clear of toolbars and panels. `top` counts from the text's top. */
function windowOf(view: EditorView): { top: number; clientHeight: number } {
  const scroller = scrollerOf(view);
  const page = view.dom.ownerDocument;
  const box = scroller === page.scrollingElement ? null : scroller.getBoundingClientRect();
  const margins = view.state.facet(EditorView.scrollMargins).map((marginsOf) => marginsOf(view));
  const margin = (side: "top" | "bottom"): number => Math.max(0, ...margins.map((each) => each?.[side] ?? 0));
  const top = (box?.top ?? 0) + margin("top");
  const bottom = (box?.bottom ?? page.documentElement.clientHeight) - margin("bottom");
  return { top: top - view.contentDOM.getBoundingClientRect().top, clientHeight: Math.max(0, bottom - top) };
}

/** Has Ctrl-D, Ctrl-E, `zz`, `H` and the like work on the part of the text that is on screen. */
export function scrollWithPage(adapter: CodeMirror): void {
  const view = adapter.cm6;
  const ownBox = adapter.getScrollInfo.bind(adapter);
  adapter.getScrollInfo = () => ({ ...ownBox(), ...windowOf(view) });
  adapter.scrollTo = (left, top) => {
    if (typeof left === "number") view.scrollDOM.scrollLeft = left;
    if (typeof top === "number") scrollerOf(view).scrollTop += top - windowOf(view).top;
  };
  // CodeMirror draws little beyond the screen, and has no coordinates for the rest. Vim would take those for zero.
  const drawnCoords = adapter.charCoords.bind(adapter);
  adapter.charCoords = (place, mode) => {
    const pos = adapter.indexFromPos(place);
    if (view.coordsAtPos(pos)) return drawnCoords(place, mode);
    const { top, bottom } = view.lineBlockAt(pos);
    return { left: 0, top, bottom };
  };
}

/** Has Ctrl-F and Ctrl-B move by the height of what is on screen. Call it once. */
export function definePaging(): void {
  Vim.defineMotion("moveByPage", (adapter, start, { forward, repeat }) => {
    const view = adapter.cm6;
    const { top, clientHeight } = windowOf(view);
    const { left, top: height } = adapter.charCoords(start, "local");
    const distance = (forward ? repeat : -repeat) * clientHeight;
    const block = view.lineBlockAtHeight(height + distance);
    const pos = view.posAtCoords({
      x: view.contentDOM.getBoundingClientRect().left + left,
      y: view.documentTop + height + distance,
    });
    adapter.scrollTo(null, Math.min(top + distance, view.contentHeight - clientHeight));
    return adapter.posFromIndex(pos ?? block.from);
  });
}
