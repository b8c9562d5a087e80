// A tap on a menu moves the page's selection out of the editor, so the browser puts it at the text's start when the
// menu gives the focus back. CodeMirror undoes that, but not just after a touch, which it takes for a tap in the text.

import { Transaction, type Extension } from "@codemirror/state";
import { EditorView, ViewPlugin } from "@codemirror/view";
import { editContextOf } from "../commands/typing/composition.js";

function restoreSelection(view: EditorView): void {
  const selection = view.dom.ownerDocument.getSelection();
  const { anchor, head } = view.state.selection.main;
  const isAt = (node: Node | null, offset: number, pos: number): boolean =>
    !!node && view.contentDOM.contains(node) && view.posAtDOM(node, offset) === pos;
  // With an edit context, a composition is not in the page's selection.
  if (!selection || (view.composing && !editContextOf(view))) return;
  const { anchorNode, anchorOffset, focusNode, focusOffset } = selection;
  if (isAt(anchorNode, anchorOffset, anchor) && isAt(focusNode, focusOffset, head)) return;
  const [start, end] = [view.domAtPos(anchor), view.domAtPos(head)];
  selection.setBaseAndExtent(start.node, start.offset, end.node, end.offset);
}

/**
 * On Android, CodeMirror leaves the page's selection alone for a second after that has changed in place, in case a handle
 * is being dragged. It would then read the stale one back after a key.
 */
const followEdits = EditorView.updateListener.of(({ view, docChanged, selectionSet, transactions }) => {
  if (!editContextOf(view) || !(docChanged || selectionSet) || !view.hasFocus) return;
  if (transactions.some((each) => each.annotation(Transaction.userEvent) !== "select")) restoreSelection(view);
});

const restoreOnFocus = ViewPlugin.define(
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

/** Keeps the selection when the editor gets the focus, unless a press in the text gave it, and through what is typed next. */
export const cursorSurvivesFocus: Extension = [restoreOnFocus, followEdits];
