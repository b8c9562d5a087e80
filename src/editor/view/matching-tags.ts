import { syntaxTree } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { childrenWith, closest, is } from "../../syntax/roles.js";

const matching = Decoration.mark({ class: "cm-matchingBracket cm-tw-matching-tag" });

/** With the cursor in a tag, marks its name and those of its partners. */
export const matchingTags: Extension = [
  // Asked at every update, because the tree can grow while the text and the selection stay.
  EditorView.decorations.of(({ state }) => {
    const { head } = state.selection.main;
    const tree = syntaxTree(state);
    const parent = (closest(tree.resolve(head, 1), "tag") ?? closest(tree.resolve(head, -1), "tag"))?.parent;
    // An element's tags are its first and last child, however many lie between.
    const tags = is(parent, "element")
      ? [parent?.firstChild, parent?.firstChild?.nextSibling && parent.lastChild]
      : childrenWith(parent, "tag");
    const names = tags.flatMap((each) => (is(each, "tag") ? (each?.firstChild?.nextSibling ?? []) : []));
    return names.length > 1 ? Decoration.set(names.map(({ from, to }) => matching.range(from, to))) : Decoration.none;
  }),
  EditorView.baseTheme({ ".cm-tw-matching-tag": { backgroundColor: "#328c8252" } }),
];
