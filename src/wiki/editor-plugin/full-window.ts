// The full-window mode. The stylesheet spreads the tiddler's whole frame, so its toolbar and its save button come along.

import { EditorView } from "@codemirror/view";

const frameOf = ({ dom }: EditorView): HTMLElement | null => dom.closest(".tiddlymirror-editor");

/** Whether the editor fills the window. */
export const fillsWindow = (view: EditorView): boolean => !!frameOf(view)?.hasAttribute("data-full-window");

/** Tells the stylesheet which frame holds an editor in this mode, and whether the page does. Call it when an editor comes or goes. */
export function markFullWindow(page: Document): void {
  const editors = [...page.getElementsByClassName("tiddlymirror-editor")].filter((each) =>
    each.hasAttribute("data-full-window"),
  );
  for (const holder of [page.body, ...page.getElementsByClassName("tc-tiddler-edit-frame")])
    holder.toggleAttribute(
      "data-holds-full-window",
      editors.some((editor) => holder.contains(editor)),
    );
}

/** Enters the mode, or leaves it. It declines outside a tiddler's edit frame. */
export function toggleFullWindow(view: EditorView): boolean {
  if (!view.dom.closest(".tc-tiddler-edit-frame")) return false;
  frameOf(view)?.toggleAttribute("data-full-window");
  markFullWindow(view.dom.ownerDocument);
  // CodeMirror looks for what scrolls around it only now and then.
  view.dom.ownerDocument.defaultView?.dispatchEvent(new Event("resize"));
  view.dispatch({ effects: EditorView.scrollIntoView(view.state.selection.main.head) });
  return true;
}
