// When a script or dictation inserts several lines, CodeMirror reads the whole text back from the DOM, and misses line
// ends: the one below each stretch that it has not drawn, and one that is inserted on an empty line. This keeps them.

import { Prec, type Extension, type Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { lines } from "./edit.js";

/** The position of the line end below each stretch that is not drawn. The lines of the main selection always are drawn. */
function breaksBelowGaps(view: EditorView): number[] {
  const { anchor, head } = view.state.selection.main;
  const drawn = [view.viewport, view.lineBlockAt(anchor), view.lineBlockAt(head)].sort((a, b) => a.from - b.from);
  let drawnTo = -1;
  return drawn.flatMap(({ from, to }) => {
    const isBelowGap = from > drawnTo + 1;
    drawnTo = Math.max(drawnTo, to);
    return isBelowGap ? from - 1 : [];
  });
}

/** Among several line ends in a row, a comparison cannot tell which one is missing. */
const isAllBreaks = (doc: Text, from: number, to: number): boolean => !/[^\n]/.test(doc.sliceString(from, to));

/** How many line ends the browser has said that it inserted, in the script that is running. */
const announcedBreaks = new WeakMap<EditorView, number>();

function repair(view: EditorView, from: number, to: number, text: string): boolean {
  const { doc, selection } = view.state;
  const { main } = selection;
  const announced = announcedBreaks.get(view) ?? 0;
  const isBackspaceOrDelete = !text && to - from === 1 && (to === main.from || from === main.to);
  const suspects = isBackspaceOrDelete ? [] : breaksBelowGaps(view);
  // Typing changes nothing outside the selection, and a corrected word neither starts nor ends with a line end.
  const above = suspects.filter((pos) => pos < main.from && from < main.from && isAllBreaks(doc, pos, from + 1));
  const below = suspects.filter((pos) => pos >= main.to && to > main.to && isAllBreaks(doc, to - 1, pos + 1));
  if (above.length + below.length + announced === 0) return false;

  const old = doc.toString();
  let read = old.slice(0, from) + text + old.slice(to);
  const breakAt = (pos: number): string => `${read.slice(0, pos)}\n${read.slice(pos)}`;
  for (const pos of above) read = breakAt(pos);
  for (const pos of below.reverse()) read = breakAt(read.length - (old.length - pos - 1));

  let [start, kept] = [0, 0];
  while (start < main.from && old[start] === read[start]) start++;
  const mostKept = Math.min(old.length - main.to, read.length - start);
  while (kept < mostKept && old[old.length - kept - 1] === read[read.length - kept - 1]) kept++;
  const inserted = read.slice(start, read.length - kept);
  const missing = "\n".repeat(Math.max(0, announced + 1 - lines(inserted).lines));
  view.dispatch({
    changes: { from: start, to: old.length - kept, insert: lines(missing + inserted) },
    selection: { anchor: start + missing.length + inserted.length },
    userEvent: "input.type",
    scrollIntoView: true,
  });
  return true;
}

const insertion = EditorView.domEventHandlers({
  // Where the browser asks first, there is no need to read anything back.
  beforeinput({ inputType, data, cancelable }, view) {
    if (inputType !== "insertText" || !cancelable || !data?.includes("\n") || data.length === 1) return false;
    if (view.state.readOnly) return true;
    view.dispatch(view.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
    return true;
  },
  // Chromium reports an insertion piece by piece, and a line end as a piece with no text.
  input(event, view) {
    const { inputType, data } = event as InputEvent;
    if (inputType !== "insertText" || data !== null) return;
    announcedBreaks.set(view, (announcedBreaks.get(view) ?? 0) + 1);
    const { doc } = view.state;
    // CodeMirror has read the DOM by then. If it saw no change, there were only line ends.
    queueMicrotask(() => {
      const { from, to } = view.state.selection.main;
      if (announcedBreaks.has(view) && view.state.doc === doc && !view.state.readOnly) repair(view, from, to, "");
      announcedBreaks.delete(view);
    });
  },
});

/** Repairs the changes that CodeMirror reads from the DOM, before any other handler takes them for typing. */
export const keepInsertedLines: Extension = [Prec.highest(EditorView.inputHandler.of(repair)), insertion];
