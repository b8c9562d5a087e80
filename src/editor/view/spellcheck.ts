import { syntaxTree } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { ancestry } from "../language/language.js";
import { nodeDecorations } from "./viewport-decorations.js";

/** Nodes that hold no prose, in wikitext and then in Markdown. */
export const NOT_PROSE = new Set([
  ...[
    "CodeBlock",
    "TypedBlock",
    "InlineCode",
    "Maths",
    "Setting",
    "OpenTag",
    "CloseTag",
    "MacroCall",
    "Transclusion",
    "MultiValue",
  ],
  ...["FilteredTransclusion", "Filter", "ConditionTag", "EndIfTag", "Pragma", "Signature", "DefinitionEnd", "Entity"],
  ...["URL", "LinkURL", "SystemLink", "ImageSource", "ImageAttribute", "ClassName", "StyleDeclarations"],
  ...["FencedCode", "HTMLTag", "HTMLBlock"],
]);

const unchecked = Decoration.mark({ attributes: { spellcheck: "false" } });

/** The browser's spellcheck, but not in code, tags or filters. */
export const spellcheck: Extension = [
  EditorView.contentAttributes.of({ spellcheck: "true" }),
  nodeDecorations(
    NOT_PROSE,
    (_, { from, to }) => (to > from ? unchecked.range(from, to) : null),
    EditorView.decorations,
  ),
];

/** A phone's autocorrect and capitals, while the cursor is in prose. */
export const autocorrect: Extension = EditorView.contentAttributes.compute(["doc", "selection"], (state) => {
  const { head } = state.selection.main;
  const isInMarkup = ancestry(syntaxTree(state).resolve(head, -1)).some(({ name }) => NOT_PROSE.has(name));
  // Until its closer is typed, a tag, a call or a link is plain text to the tree.
  const isOpening = /(<[<$%/a-z][^>]*|\{\{[^}]*|\[\[[^\]]*)$/i.test(
    state.sliceDoc(Math.max(state.doc.lineAt(head).from, head - 200), head),
  );
  return isInMarkup || isOpening
    ? { autocorrect: "off", autocapitalize: "off" }
    : { autocorrect: "on", autocapitalize: "sentences" };
});
