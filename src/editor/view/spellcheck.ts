import { syntaxTree } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { closest } from "../../syntax/roles.js";
import { nodeDecorations } from "./viewport-decorations.js";

const unchecked = Decoration.mark({ attributes: { spellcheck: "false" } });

/** The browser's spellcheck, but not in code, tags or filters. */
export const spellcheck: Extension = [
  EditorView.contentAttributes.of({ spellcheck: "true" }),
  nodeDecorations("noWords", (_, { from, to }) => (to > from ? unchecked.range(from, to) : null)),
];

/** A phone's autocorrect and capitals, while the cursor is in prose. */
export const autocorrect: Extension = EditorView.contentAttributes.compute(["doc", "selection"], (state) => {
  const { head } = state.selection.main;
  const isInMarkup = closest(syntaxTree(state).resolve(head, -1), "noWords");
  // Until its closer is typed, a tag, a call or a link is plain text to the tree.
  const isOpening = /(<[<$%/a-z][^>]*|\{\{[^}]*|\[\[[^\]]*)$/i.test(
    state.sliceDoc(Math.max(state.doc.lineAt(head).from, head - 200), head),
  );
  return isInMarkup || isOpening
    ? { autocorrect: "off", autocapitalize: "off" }
    : { autocorrect: "on", autocapitalize: "sentences" };
});
