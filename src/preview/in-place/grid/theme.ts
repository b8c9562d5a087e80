import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { cellAround } from "./cells.js";

const faint = "color-mix(in srgb, currentColor 30%, transparent)";

const selection = "var(--cm-tw-selection, #3390ff40)";

const theme = EditorView.baseTheme({
  ".cm-tw-grid": {
    position: "relative",
    overflow: "auto hidden",
    contain: "inline-size",
    padding: "2px 2px 0",
    paddingInlineStart: "6px",
    marginInlineStart: "var(--cm-tw-grid-indent)",
    "& > table": { marginBlock: "0" },
    // A line cannot be a `tr`. Inside one that has no box, it stands for it.
    "& > table > * > tr": { display: "contents" },
    "& .cm-line": { padding: "0", direction: "inherit", whiteSpace: "pre-wrap", "&::before": { display: "none" } },
    "& .cm-line.cm-line": { border: "inherit", boxShadow: "none" },
    "& .cm-tw-item-prefix": { display: "contents" },
  },
  ".cm-tw-grid-quoted": { boxShadow: `inset 3px 0 ${faint}`, paddingInlineStart: "1.2em" },
  ".cm-line.cm-tw-grid-row": {
    display: "table-row",
    background: "inherit",
    verticalAlign: "inherit",
    "& > :not(.cm-tw-cell)": { display: "none" },
    "& > .cm-tw-cell": {
      boxSizing: "border-box",
      height: "var(--cm-tw-cell-height)",
      minWidth: "var(--cm-tw-held, 2.5em)",
      maxWidth: "var(--cm-tw-held, none)",
    },
  },
  "@media (pointer: coarse)": { ".cm-tw-grid": { "--cm-tw-cell-height": "2.2em" } },
  ".cm-tw-cell[data-longest]::after": {
    content: "attr(data-longest)",
    display: "block",
    height: "0",
    overflow: "hidden",
    visibility: "hidden",
    fontWeight: "normal",
  },
  // Highlighting makes a header's source bold. The wiki's styles decide that here.
  ".cm-tw-cell > span:not([class*=cm-])": { fontWeight: "inherit" },
  // CodeMirror puts these pictures around hidden text for the cursor's sake. Hundreds of them are slow to paint.
  ".cm-tw-grid-row > :not(.cm-tw-cell-current) .cm-widgetBuffer": { visibility: "hidden" },
  ".cm-tw-grid-row > :not(.cm-tw-cell-current) [contenteditable] + .cm-widgetBuffer": { display: "none" },
  ".cm-tw-cell-selection": { backgroundColor: selection },
  ".cm-tw-cell-selected": { backgroundImage: `linear-gradient(${selection}, ${selection})` },
  ".cm-line.cm-tw-grid-row > .cm-tw-cell.cm-tw-cell-current": {
    height: "var(--cm-tw-source-height, var(--cm-tw-cell-height))",
  },
  ".cm-tw-cell-source": {
    display: "block",
    position: "relative",
    zIndex: "1",
    minWidth: "100%",
    width: "var(--cm-tw-source-width, auto)",
    maxWidth: "var(--cm-tw-source-most, none)",
    translate: "var(--cm-tw-source-shift, none)",
    background: "var(--cm-tw-source-background, none)",
    boxShadow: "0 0 0 1px var(--cm-tw-source-background), 0 1px 4px 1px #0005",
  },
  // TiddlyWiki shows no line of classes. With the cursor in it, it lies over the grid, so that nothing moves.
  ".cm-line.cm-tw-grid-classes": {
    height: "0",
    "& > *": { position: "absolute", insetInlineStart: "6px", padding: "0 7px", opacity: "0", pointerEvents: "none" },
    "&:last-child > *": { bottom: "0" },
    "& > .cm-tw-cell-current": {
      zIndex: "1",
      opacity: "1",
      pointerEvents: "auto",
      background: "var(--cm-tw-shade, Canvas)",
      outline: `1px solid ${faint}`,
    },
  },
  "&.cm-tw-in-cells > .cm-scroller": { overflowX: "hidden", "& > .cm-selectionLayer": { display: "none" } },
});

/** The look of a grid, so far as the wiki's styles do not give it. */
export const gridTheme: Extension = [
  theme,
  EditorView.editorAttributes.of(({ state }) =>
    state.selection.ranges.every((range) => cellAround(state, range)) ? { class: "cm-tw-in-cells" } : null,
  ),
];
