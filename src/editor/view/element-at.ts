import type { EditorView } from "@codemirror/view";

/** The innermost element that shows a position, on the given side of it. */
export function elementAt(view: EditorView, pos: number, side?: -1 | 1): Element | null {
  const { node } = view.domAtPos(pos, side);
  return node.nodeType === node.ELEMENT_NODE ? (node as Element) : node.parentElement;
}
