// Scrolls an editor's text by an exact distance, whether the editor scrolls or the page does.

import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { scrollHeightTo, scrollersAround } from "../../editor/view/scrolling.js";

const ROOM = "--cm-tw-room";

const rangeBelow = ({ scrollHeight, clientHeight, scrollTop }: Element): number =>
  scrollHeight - clientHeight - scrollTop;
const roomOf = ({ scrollDOM }: EditorView): number => parseFloat(scrollDOM.style.getPropertyValue(ROOM)) || 0;

function setRoom(view: EditorView, room: number): void {
  const places = scrollersAround(view.scrollDOM).map((scroller) => ({ scroller, top: scroller.scrollTop }));
  view.scrollDOM.style.setProperty(ROOM, `${room}px`);
  // The browser would scroll to keep what is below the editor in its place.
  for (const { scroller, top } of places)
    if (scroller.scrollTop !== top) scroller.scrollTo({ top, behavior: "instant" });
}

/** Takes away the room below the text. */
export const dropRoom = ({ scrollDOM }: EditorView): void => void scrollDOM.style.removeProperty(ROOM);

/** Takes away as much of the room below the text as can go without moving the text. */
export function trimRoom(view: EditorView): void {
  const room = roomOf(view);
  if (room === 0) return;
  const [scroller] = scrollersAround(view.scrollDOM);
  setRoom(view, scroller?.scrollTop ? Math.max(0, Math.ceil(room - rangeBelow(scroller))) : 0);
}

/** Moves the text up by `distance` pixels, or down. If it ends too soon for that, it gets empty room below. */
export function scrollText(view: EditorView, distance: number): void {
  const [innermost] = scrollersAround(view.scrollDOM);
  if (distance > (innermost ? rangeBelow(innermost) : 0))
    setRoom(view, roomOf(view) + distance + view.dom.ownerDocument.documentElement.clientHeight);
  scrollHeightTo(view, distance, () => 0);
  trimRoom(view);
}

/** Draws the empty room that `scrollText` may ask for below the text. */
export const roomBelowText: Extension = EditorView.baseTheme({
  "&.cm-tw-in-place > .cm-scroller > .cm-content::after": {
    content: '""',
    display: "block",
    height: `var(${ROOM}, 0)`,
  },
});
