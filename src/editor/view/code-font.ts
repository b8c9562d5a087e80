// Code in a known language gets that language's highlighting, which says nothing of fonts.

import type { Extension, Range } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { linesBetween, textStartOf } from "../language/lines.js";
import { viewportDecorations } from "./viewport-decorations.js";
import { nodeFinder } from "./visible-nodes.js";

const code = Decoration.mark({ class: "cm-tw-code" });

const findCode = nodeFinder("codeBlock");

/** Sets code blocks in a font of fixed width. Their indentation keeps the text's font, so that it lines up with their item. */
export const codeFont: Extension = [
  viewportDecorations((state, from, to) => {
    const marks: Range<Decoration>[] = [];
    for (const node of findCode(state, from, to)) {
      const margin = node.from - state.doc.lineAt(node.from).from;
      for (const line of linesBetween(state, Math.max(from, node.from), Math.min(to, node.to))) {
        const start = Math.min(line.from + margin, textStartOf(line));
        if (start < line.to) marks.push(code.range(start, line.to));
      }
    }
    return marks;
  }),
  EditorView.baseTheme({ ".cm-tw-code": { fontFamily: "var(--cm-tw-monospace, monospace)" } }),
];
