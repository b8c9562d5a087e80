// Pointing at markup shows what it stands for.

import type { EditorState, Extension } from "@codemirror/state";
import { EditorView, hoverTooltip } from "@codemirror/view";
import { ancestry, treeAround } from "../../language/language.js";
import { describeFilter } from "./filters.js";
import { describeMarker, describeName } from "./names.js";
import { describeTiddler } from "./tiddlers.js";
import { part, type Tip } from "./tip.js";

/** The tip of the innermost node at `pos` that has one. */
export function tipAt(state: EditorState, pos: number, side: 1 | -1): Tip | null {
  const tree = treeAround(state, pos);
  for (const node of ancestry(tree.resolve(pos, side))) {
    for (const describe of [describeFilter, describeTiddler, describeName, describeMarker]) {
      try {
        const tip = describe(state, tree, node);
        if (tip) return tip;
      } catch (error) {
        // A widget or an operator of another plugin has failed.
        return { from: node.from, to: node.to, content: [part("note", state.phrase("This fails with: $", error))] };
      }
    }
  }
  return null;
}

const theme = EditorView.baseTheme({
  ".cm-tw-definition": { maxWidth: "min(34em, 90vw)", padding: "0.35em 0.7em", overflowWrap: "anywhere" },
  ".cm-tw-tip-code": { fontFamily: "var(--cm-tw-monospace, monospace)", fontSize: "90%", whiteSpace: "pre-wrap" },
  ".cm-tw-tip-note": { fontSize: "90%", opacity: 0.85 },
  ".cm-tw-tip-rendered": {
    maxHeight: "min(18em, 40vh)",
    overflow: "auto",
    contain: "paint",
    "& > * > *": { marginBlock: "0.4em" },
    "& img": { maxWidth: "100%", maxHeight: "14em" },
  },
});

/** Shows a linked tiddler, a filter's results, a widget's attributes, or the definition of a call or a marker. */
export const hoverHelp: Extension = [
  hoverTooltip(
    ({ state }, pos, side) => {
      const tip = tipAt(state, pos, side);
      if (!tip) return null;
      const dom = Object.assign(document.createElement("div"), { className: "cm-tw-definition" });
      dom.append(...tip.content);
      return { pos: tip.from, end: tip.to, above: true, create: () => ({ dom }) };
    },
    { hideOnChange: true },
  ),
  theme,
];
