import { syntaxTree } from "@codemirror/language";
import { countColumn, type EditorState, type Extension, type Range } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import type { SyntaxNode, Tree } from "@lezer/common";
import { rulesOf } from "../../syntax/parser.js";
import { is } from "../../syntax/roles.js";
import { ancestry } from "../language/language.js";
import { indentationOf } from "../language/lines.js";
import { viewportDecorations } from "./viewport-decorations.js";
import { Item } from "../language/item.js";
import { nodeFinder } from "./visible-nodes.js";

/** Past this, a hanging indent would leave a phone no room for the text. */
const MAX_COLUMNS = 24;

/** Not a span: Chromium cuts one that holds a tab in two when text is composed in it, which ends the composition. */
const prefix = Decoration.mark({ tagName: "tw-prefix", class: "cm-tw-item-prefix" });

const guide = "color-mix(in srgb, currentColor 22%, transparent)";

// The prefix is boxed to the indent's width and pulled out into it,
// so that the first line meets the later ones in any font.
const theme = EditorView.baseTheme({
  ".cm-tw-item": { borderInlineStart: "var(--cm-tw-hang) solid transparent", tabSize: "var(--cm-tw-tab)" },
  ".cm-tw-item-prefix": {
    display: "inline-block",
    minWidth: "var(--cm-tw-hang)",
    marginInlineStart: "calc(-1 * var(--cm-tw-hang))",
    whiteSpace: "pre",
  },
  ".cm-tw-guides": {
    position: "relative",
    "&::before": {
      content: '""',
      position: "absolute",
      insetBlock: "0",
      insetInlineStart: "calc(9px - var(--cm-tw-hang))",
      width: "calc(var(--cm-tw-guides) * var(--cm-tw-tab) - var(--cm-tw-tab) + 1px)",
      background: `repeating-linear-gradient(to right, ${guide} 0 1px, transparent 1px var(--cm-tw-tab))`,
    },
  },
});

const findItems = nodeFinder("item");

function decorate(state: EditorState, from: number, to: number): Range<Decoration>[] {
  const { doc, tabSize } = state;
  const tree = syntaxTree(state);
  const first = doc.lineAt(from);
  const items = findItems(state, first.from, to).flatMap((node) =>
    node.from >= first.from ? new Item(state, node) : [],
  );
  const textStarts = new Map(items.map((item) => [item.from, item.textFrom]));
  const decorations: Range<Decoration>[] = [];

  for (let { number } = first, last = doc.lineAt(to).number; number <= last; number++) {
    const line = doc.line(number);
    const blanks = indentationOf(line).length;
    const around = blanks > 0 ? ancestry(tree.resolve(line.from + blanks, 1)) : [];
    const hasGuides = isIndented(tree, around);
    const hangs = hasGuides || around.some((node) => is(node, "tagged", "definition"));
    const textFrom = textStarts.get(line.from) ?? line.from + (hangs ? blanks : 0);
    const columns = countColumn(line.text, tabSize, textFrom - line.from);
    if (columns === 0 || columns > MAX_COLUMNS) continue;

    const guides = Math.ceil(countColumn(line.text, tabSize, blanks) / tabSize);
    const attributes = {
      class: hasGuides ? "cm-tw-item cm-tw-guides" : "cm-tw-item",
      style: `--cm-tw-hang: ${columns}ch; --cm-tw-tab: ${tabSize}ch; --cm-tw-guides: ${guides}`,
    };
    decorations.push(Decoration.line({ attributes }).range(line.from), prefix.range(line.from, textFrom));
  }
  return decorations;
}

/** Makes the wrapped lines of an item, an indent or a template start under its text, and draws indent guides. */
export const hangingIndent: Extension = [
  theme,
  // Outer, so that no other mark splits the box in two.
  viewportDecorations(decorate, [EditorView.outerDecorations]),
];

/** Whether the nodes around a line make it part of an indent, or may make it an indented line of an item. */
function isIndented(tree: Tree, around: readonly SyntaxNode[]): boolean {
  const { listblocks } = rulesOf(tree).on;
  return around.some((node) => is(node, "indent") || (listblocks && is(node, "item")));
}
