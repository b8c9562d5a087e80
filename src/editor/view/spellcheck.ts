import type { Extension } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { nodeDecorations } from "./viewport-decorations.js";

/** Nodes that hold no prose, in wikitext and then in Markdown. */
const NOT_PROSE = new Set([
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
    (_, { name, from, to }) => (NOT_PROSE.has(name) && to > from ? unchecked.range(from, to) : null),
    EditorView.decorations,
  ),
];
