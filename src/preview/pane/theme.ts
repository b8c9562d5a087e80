import { EditorView } from "@codemirror/view";
import { StyleModule } from "style-mod";
import { LIKE_TEXT } from "../../editor/commands/notice.js";

const share = "var(--cm-tw-pane-share, 0.5)";
const line = "1px solid color-mix(in srgb, currentColor 18%, transparent)";
const accent = "var(--cm-tw-accent, #5778d8)";

/** Not an editor theme, because the pane may stand outside the editor. */
const pane = new StyleModule({
  ".cm-tw-preview": {
    display: "flex",
    flexDirection: "column",
    boxSizing: "border-box",
    minWidth: "0",
    height: "100%",
  },
  ".cm-tw-preview > [hidden], .cm-tw-preview-notice:empty": { display: "none" },
  ".cm-tw-preview-tabs": { display: "flex", flex: "none", paddingInline: "0.5em", borderBottom: line },
  ".cm-tw-preview .cm-tw-preview-tab": {
    ...LIKE_TEXT,
    margin: "0 0 -1px",
    padding: "0.45em 0.75em",
    borderBottom: "2px solid transparent",
    borderRadius: "0",
    fontSize: "0.85em",
    cursor: "pointer",
    "&[aria-selected=true]": { borderBottomColor: accent },
  },
  ".cm-tw-preview-notice": { flex: "none", padding: "0.5em 1.25em", borderBottom: line },
  // `contain` keeps what has a fixed position inside. With no gutter, the text would wrap anew when a scroll bar comes.
  ".cm-tw-preview-scroller": {
    position: "relative",
    flex: "auto",
    minHeight: "0",
    overflow: "auto",
    scrollbarGutter: "stable",
    contain: "paint",
  },
  ".cm-tw-preview-output": { display: "flow-root", padding: "0.25em 1.25em", overflowWrap: "break-word" },
  ".cm-tw-preview-prop": { position: "absolute", top: "0", width: "1px", height: "1px" },
  ".cm-tw-preview-marker": {
    position: "absolute",
    insetInlineStart: "0.4em",
    width: "3px",
    borderRadius: "2px",
    background: accent,
    opacity: "0.6",
  },
  ".cm-tw-preview-flag": { position: "absolute", insetInlineStart: "0", width: "4px", background: "#e69500" },
  ".cm-tw-preview .cm-tw-preview-html": {
    flex: "auto",
    minHeight: "0",
    margin: "0",
    padding: "1em 1.25em",
    border: "none",
    overflow: "auto",
    fontSize: "0.85em",
    whiteSpace: "pre-wrap",
    overflowWrap: "anywhere",
  },
  ".cm-tw-preview .cm-tw-preview-error": { margin: "0.5em 0", padding: "0.5em", background: "#b3261e", color: "white" },
  ".cm-tw-preview-divider": {
    position: "absolute",
    zIndex: "1",
    inset: "0 auto",
    insetInlineStart: "-5px",
    width: "9px",
    cursor: "col-resize",
    touchAction: "none",
    "&:hover, &:focus-visible": { background: accent, opacity: "0.35", outline: "none" },
    "&[aria-orientation=horizontal]": { inset: "-8px 0 auto", width: "auto", height: "14px", cursor: "row-resize" },
  },
});

const split = EditorView.baseTheme({
  "&[data-tw-split=beside]": {
    minHeight: "16em",
    "& > .cm-scroller, & > .cm-panels": { marginInlineEnd: `calc(${share} * 100%)` },
    "& > .cm-scroller": { flexGrow: "1" },
    "& > .cm-tw-preview-cell": {
      position: "absolute",
      insetInlineEnd: "0",
      insetBlock: "0",
      boxSizing: "border-box",
      width: `calc(${share} * 100%)`,
      borderInlineStart: line,
    },
    "& > .cm-tw-preview-cell > .cm-tw-preview": { position: "sticky", top: "0" },
  },
  "&[data-tw-split=stacked]": {
    "& > .cm-scroller": { flex: `calc(100 - ${share} * 100) 1 0%`, minHeight: "0", overflow: "auto" },
    "& > .cm-tw-preview-cell": {
      position: "relative",
      display: "flex",
      flexDirection: "column",
      flex: `calc(${share} * 100) 1 0%`,
      minHeight: "0",
      order: "1",
      borderTop: line,
    },
    "& > .cm-tw-preview-cell > .cm-tw-preview": { flex: "auto", minHeight: "0", height: "auto !important" },
  },
});

/** The styles of the pane, and of the editor's element when it is split to hold one. */
export const paneTheme = [EditorView.styleModule.of(pane), split];
