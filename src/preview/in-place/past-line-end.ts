import { EditorSelection, type Extension } from "@codemirror/state";
import { Direction, EditorView } from "@codemirror/view";

/** A click in the empty space after a line goes to its very end. CodeMirror would stop before the marks that are hidden there. */
export const clickPastLineEnd: Extension = EditorView.mouseSelectionStyle.of((view, start) => {
  if (start.detail > 1 || start.shiftKey || start.ctrlKey || start.metaKey || start.altKey || start.button !== 0)
    return null;
  const pos = view.posAtCoords(start, false);
  let end = view.state.doc.lineAt(pos).to;
  const [here, last] = [view.coordsAtPos(pos, -1), view.coordsAtPos(end, -1)];
  if (pos === end || !here || !last) return null;
  const isSamePlace = Math.abs(here.left - last.left) < 8 && here.top < last.bottom && last.top < here.bottom;
  const beyond = (start.clientX - last.left) * (view.textDirectionAt(pos) === Direction.RTL ? -1 : 1);
  if (!isSamePlace || beyond < 2) return null;
  return {
    get(event) {
      const hasMoved = Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > 3;
      return EditorSelection.single(end, hasMoved ? view.posAtCoords(event, false) : end);
    },
    update: ({ changes }) => void (end = changes.mapPos(end)),
  };
});
