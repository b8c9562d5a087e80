// The full-window mode. The stylesheet spreads the tiddler's whole frame, so its toolbar and its save button come along.

import { EditorView } from "@codemirror/view";

const frameOf = ({ dom }: EditorView): HTMLElement | null => dom.closest(".tiddlymirror-editor");

/** Whether the editor fills the window. */
export const fillsWindow = (view: EditorView): boolean => !!frameOf(view)?.hasAttribute("data-full-window");

/** Enters the mode, or leaves it. It declines outside a tiddler's edit frame. */
export function toggleFullWindow(view: EditorView): boolean {
  if (!view.dom.closest(".tc-tiddler-edit-frame")) return false;
  frameOf(view)?.toggleAttribute("data-full-window");
  // CodeMirror looks for what scrolls around it only now and then.
  view.dom.ownerDocument.defaultView?.dispatchEvent(new Event("resize"));
  view.dispatch({ effects: EditorView.scrollIntoView(view.state.selection.main.head) });
  return true;
}
