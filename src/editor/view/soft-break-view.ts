import type { Extension } from "@codemirror/state";
import { Decoration, EditorView, WidgetType, type Rect } from "@codemirror/view";
import { isSoftBreak } from "../commands/breaks/soft-break.js";
import { nodeDecorations } from "./viewport-decorations.js";

/** Wider than any editor, in pixels. */
const STRETCH = 100_000;

class BreakWidget extends WidgetType {
  override get lineBreaks(): number {
    return 1;
  }

  override ignoreEvent(): boolean {
    return false;
  }

  override coordsAt(dom: HTMLElement, pos: number): Rect | null {
    const edge = edgesOf(dom)[pos > 0 ? 1 : 0];
    return edge ? { left: edge.x, right: edge.x, top: edge.top, bottom: edge.top + edge.height } : null;
  }

  toDOM(view: EditorView): HTMLElement {
    const { ownerDocument } = view.dom;
    const sign = ownerDocument.createElement("span");
    sign.className = "cm-tw-soft-break";
    // The zero-width space gives the cursor a place on the new line.
    sign.append("↵", ownerDocument.createElement("br"), "\u200b");
    // CodeMirror takes a point past the middle of a box to be after the widget. With each
    // box stretched outward, all of the first line is before it and all of the second after it.
    const stretched = (): DOMRect[] =>
      edgesOf(sign).map(({ x, top, height, outward }) => new DOMRect(x, top, outward * STRETCH, height));
    return Object.assign(sign, { getClientRects: stretched });
  }
}

/** Where the cursor stands before the widget and after it, and which way leads away from the text there. */
function edgesOf(sign: HTMLElement): { x: number; top: number; height: number; outward: number }[] {
  const boxes = Element.prototype.getClientRects.call(sign);
  if (boxes.length === 0) return [];
  const forward = getComputedStyle(sign).direction === "rtl" ? -1 : 1;
  return [boxes[0], boxes[boxes.length - 1]].map(({ left, right, top, height }, index) => {
    const outward = index === 0 ? forward : -forward;
    return { x: outward > 0 ? left : right, top, height, outward };
  });
}

const softBreak = Decoration.replace({ widget: new BreakWidget() });

const breakMark = Decoration.mark({ class: "cm-tw-break-mark" });

/** Faintly marks the spaces that make a line end a break. */
export const breakMarks: Extension = [
  EditorView.baseTheme({ ".cm-tw-break-mark::after": { content: '"↵"', opacity: "0.45" } }),
  nodeDecorations("softBreak", (state, { from }) => {
    const lineEnd = state.doc.lineAt(from).to;
    return lineEnd > from ? breakMark.range(from, lineEnd) : null;
  }),
];

/** Draws each `<br>` as a line break, and has the cursor treat it as one character. */
export const softBreakView: Extension = [
  EditorView.baseTheme({ ".cm-tw-soft-break": { opacity: "0.45" } }),
  nodeDecorations(
    "element",
    (state, node) => {
      // A name that is being edited may pass through `br`.
      const { head } = state.selection.main;
      const isEdited = node.from < head && head < node.to;
      return !isEdited && isSoftBreak(state, node) ? softBreak.range(node.from, node.to) : null;
    },
    [EditorView.decorations, EditorView.atomicRanges],
  ),
];
