// Decorations that every visible line gets.

import type { Extension, Line, Range } from "@codemirror/state";
import { Decoration, EditorView, WidgetType, highlightWhitespace } from "@codemirror/view";
import { viewportDecorations } from "./viewport-decorations.js";

function eachLine(decorate: (line: Line) => Range<Decoration>): Extension {
  return viewportDecorations(({ state: { doc } }, from, to) => {
    const first = doc.lineAt(from).number;
    return Array.from({ length: doc.lineAt(to).number - first + 1 }, (_, index) => decorate(doc.line(first + index)));
  }, EditorView.decorations);
}

const ownDirection = Decoration.line({ attributes: { dir: "auto" } });

/** Lets Arabic and English lines each run their own way. */
export const directionPerLine: Extension = [
  EditorView.perLineTextDirection.of(true),
  eachLine((line) => ownDirection.range(line.from)),
];

class Pilcrow extends WidgetType {
  toDOM(view: EditorView): HTMLElement {
    return Object.assign(view.dom.ownerDocument.createElement("span"), {
      className: "cm-tw-pilcrow",
      textContent: "¶",
    });
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

const pilcrow = Decoration.widget({ widget: new Pilcrow(), side: 1 });

/** Shows spaces, tabs and line ends. */
export const visibleWhitespace: Extension = [
  highlightWhitespace(),
  eachLine((line) => pilcrow.range(line.to)),
  EditorView.baseTheme({ ".cm-tw-pilcrow": { opacity: "0.45" } }),
];
