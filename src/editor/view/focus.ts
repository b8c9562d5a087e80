// A tap on a menu moves the page's selection out of the editor, so the browser puts it at the text's start when the
// menu gives the focus back. CodeMirror undoes that, but not just after a touch, which it takes for a tap in the text.

import type { Extension } from "@codemirror/state";
import { ViewPlugin, type EditorView } from "@codemirror/view";

function restoreSelection(view: EditorView): void {
  const selection = view.dom.ownerDocument.getSelection();
  const { anchor, head } = view.state.selection.main;
  const isAt = (node: Node | null, offset: number, pos: number): boolean =>
    !!node && view.contentDOM.contains(node) && view.posAtDOM(node, offset) === pos;
  if (!selection || view.composing) return;
  const { anchorNode, anchorOffset, focusNode, focusOffset } = selection;
  if (isAt(anchorNode, anchorOffset, anchor) && isAt(focusNode, focusOffset, head)) return;
  const [start, end] = [view.domAtPos(anchor), view.domAtPos(head)];
  selection.setBaseAndExtent(start.node, start.offset, end.node, end.offset);
}

/** Keeps the selection when the editor gets the focus, unless a press in the text gave it. */
export const cursorSurvivesFocus: Extension = ViewPlugin.define(
  ({ contentDOM }) => {
    const listening = new AbortController();
    const plugin = { isTextPressed: false, destroy: () => listening.abort() };
    contentDOM.ownerDocument.addEventListener(
      "pointerdown",
      ({ target }) => (plugin.isTextPressed = contentDOM.contains(target as Node)),
      { capture: true, signal: listening.signal },
    );
    return plugin;
  },
  {
    eventObservers: {
      focus(_, view) {
        if (!this.isTextPressed) restoreSelection(view);
      },
    },
  },
);
