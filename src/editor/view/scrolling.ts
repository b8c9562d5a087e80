// Keeps the cursor in view.

import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

/** In pixels. */
const EDGE = 40;

/** A change of layout takes a while to settle. With a long text, a single frame can take all of that time. */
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

/** Holds the cursor's line where it is on screen while the layout changes. If that is out of view, it holds the top line. */
export function holdScrollPosition(view: EditorView): void {
  const win = view.dom.ownerDocument.defaultView ?? window;
  const { doc, selection } = view.state;
  const top = Math.max(0, view.scrollDOM.getBoundingClientRect().top);
  const heightOf = (pos: number): number => view.documentTop + view.lineBlockAt(pos).top;
  const isInView = heightOf(selection.main.head) >= top && heightOf(selection.main.head) < win.innerHeight;
  const pos = isInView ? selection.main.head : view.lineBlockAtHeight(top - view.documentTop).from;
  const [wanted, until] = [heightOf(pos), Date.now() + SETTLING.milliseconds];
  let frames = 0;
  const correct = (): void => {
    if (view.state.doc !== doc || view.state.selection !== selection || !view.dom.isConnected) return;
    let scroller: Element | null = view.scrollDOM;
    const canScroll = (each: Element): boolean =>
      each.scrollHeight > each.clientHeight + 1 && /auto|scroll/.test(win.getComputedStyle(each).overflowY);
    while (scroller && !canScroll(scroller)) scroller = scroller.parentElement;
    (scroller ?? win).scrollBy(0, heightOf(pos) - wanted);
    if (++frames < SETTLING.frames || Date.now() < until) win.requestAnimationFrame(correct);
  };
  win.requestAnimationFrame(correct);
}
