import { syntaxTree } from "@codemirror/language";
import type { Extension, Range } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { viewportDecorations } from "./viewport-decorations.js";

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
  viewportDecorations(({ state }, from, to) => {
    const marks: Range<Decoration>[] = [];
    syntaxTree(state).iterate({
      from,
      to,
      enter(node) {
        if (!NOT_PROSE.has(node.name)) return true;
        if (node.to > node.from) marks.push(unchecked.range(node.from, node.to));
        return false;
      },
    });
    return marks;
  }, EditorView.decorations),
];
