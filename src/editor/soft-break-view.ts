import { syntaxTree } from "@codemirror/language";
import type { Extension, Range } from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import { isSoftBreak } from "./soft-break.js";
import { viewportDecorations } from "./viewport-decorations.js";

class BreakWidget extends WidgetType {
  override get lineBreaks(): number {
    return 1;
  }

  override eq(): boolean {
    return true;
  }

  override ignoreEvent(): boolean {
    return false;
  }

  toDOM(view: EditorView): HTMLElement {
    const { ownerDocument } = view.dom;
    const sign = ownerDocument.createElement("span");
    sign.className = "cm-tw-soft-break";
    sign.append("↵", ownerDocument.createElement("br"));
    return sign;
  }
}

const softBreak = Decoration.replace({ widget: new BreakWidget() });

/** Draws each `<br>` as a line break, and has the cursor treat it as one character. */
export const softBreakView: Extension = [
  EditorView.baseTheme({ ".cm-tw-soft-break": { opacity: "0.45" } }),
  viewportDecorations(
    ({ state }, from, to) => {
      const breaks: Range<Decoration>[] = [];
      syntaxTree(state).iterate({
        from,
        to,
        enter(node) {
          if (isSoftBreak(state, node)) breaks.push(softBreak.range(node.from, node.to));
        },
      });
      return breaks;
    },
    EditorView.decorations,
    EditorView.atomicRanges,
  ),
];
