import { syntaxTree } from "@codemirror/language";
import { countColumn, type Extension, type Range } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { viewportDecorations } from "../viewport-decorations.js";
import { itemsBetween } from "./item.js";

/** Past this, a hanging indent would leave a phone no room for the text. */
const MAX_COLUMNS = 24;

const prefix = Decoration.mark({ class: "cm-tw-item-prefix" });

// The prefix is boxed to the indent's width and pulled out into it,
// so that the first line meets the later ones in any font.
const theme = EditorView.baseTheme({
  ".cm-tw-item": { borderInlineStart: "var(--cm-tw-hang) solid transparent" },
  ".cm-tw-item-prefix": {
    display: "inline-block",
    minWidth: "var(--cm-tw-hang)",
    marginInlineStart: "calc(-1 * var(--cm-tw-hang))",
    whiteSpace: "pre",
  },
});

/** Makes the wrapped and broken lines of a list item start under its text. */
export const hangingIndent: Extension = [
  theme,
  viewportDecorations(
    ({ state }, from, to) => {
      const decorations: Range<Decoration>[] = [];
      for (const item of itemsBetween(state, syntaxTree(state), state.doc.lineAt(from).from, to)) {
        const line = state.doc.lineAt(item.markFrom);
        const columns = countColumn(line.text, state.tabSize, item.textFrom - line.from);
        if (item.from !== line.from || columns > MAX_COLUMNS) continue;
        const attributes = { class: "cm-tw-item", style: `--cm-tw-hang: ${columns}ch` };
        decorations.push(Decoration.line({ attributes }).range(line.from), prefix.range(line.from, item.textFrom));
      }
      return decorations;
    },
    // Outer, so that no other mark splits the box in two.
    EditorView.outerDecorations,
  ),
];
