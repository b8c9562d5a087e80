import type { Tree } from "@lezer/common";
import { MAX_DEPTH } from "../../../markup/rule-names.js";

const NESTING = new Set([
  ...[
    "Element",
    "Conditional",
    "QuoteBlock",
    "StyleBlock",
    "DefinitionBody",
    "HardBreaks",
    "StyledText",
    "Indent",
    "List",
  ],
  ...["Bold", "Italic", "Underline", "Strikethrough", "Superscript", "Subscript", "CustomBlock", "CustomPair"],
]);

/** The start of the first construct at the greatest depth that the parser follows, or null if none is so deep. */
export function tooDeepAt(tree: Tree): number | null {
  let depth = 0;
  let found: number | null = null;
  tree.iterate({
    enter({ name, from }) {
      if (found !== null) return false;
      if (NESTING.has(name) && ++depth >= MAX_DEPTH) found = from;
    },
    leave: ({ name }) => void (NESTING.has(name) && depth--),
  });
  return found;
}
