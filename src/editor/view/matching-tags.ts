import { syntaxTree } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { ancestry, childrenOf } from "../language/language.js";

const TAGS = new Set(["OpenTag", "CloseTag", "ConditionTag", "EndIfTag"]);

const matching = Decoration.mark({ class: "cm-matchingBracket cm-tw-matching-tag" });

/** With the cursor in a tag, marks its name and those of its partners. */
export const matchingTags: Extension = [
  // Asked at every update, because the tree can grow while the text and the selection stay.
  EditorView.decorations.of(({ state }) => {
    const { head } = state.selection.main;
    const tree = syntaxTree(state);
    const tag = ([1, -1] as const)
      .flatMap((side) => ancestry(tree.resolve(head, side)))
      .find(({ name }) => TAGS.has(name));
    const parent = tag?.parent;
    // An element's tags are its first and last child, however many lie between.
    const tags = !parent
      ? []
      : parent.name === "Element"
        ? [parent.firstChild, parent.getChild("CloseTag")]
        : childrenOf(parent);
    const names = tags.flatMap((each) => (each && TAGS.has(each.name) ? (each.firstChild?.nextSibling ?? []) : []));
    return names.length > 1 ? Decoration.set(names.map(({ from, to }) => matching.range(from, to))) : Decoration.none;
  }),
  EditorView.baseTheme({ ".cm-tw-matching-tag": { backgroundColor: "#328c8252" } }),
];
