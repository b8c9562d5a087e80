import { EditorView } from "@codemirror/view";

const accent = "var(--cm-tw-accent, #5778d8)";
const border = "1px solid var(--cm-tw-faint, gray)";

/** The look of a grid's handles and their menu. */
export const handlesTheme = EditorView.baseTheme({
  ".cm-tw-handle-held, .cm-tw-handle-landing": { position: "absolute", pointerEvents: "none" },
  ".cm-tw-handle-held": { background: accent, opacity: "0.18" },
  ".cm-tw-handle-landing": { outline: `1.5px solid ${accent}` },
  ".cm-tw-handle-row, .cm-tw-handle-column": {
    position: "absolute",
    zIndex: "1",
    cursor: "grab",
    touchAction: "none",
    userSelect: "none",
    "-webkit-tap-highlight-color": "transparent",
    "&::after": {
      content: '""',
      position: "absolute",
      inset: "0",
      margin: "auto",
      boxSizing: "border-box",
      border,
      borderRadius: "4px",
      background:
        "radial-gradient(circle, var(--cm-tw-faint, gray) 1px, transparent 1.3px) center / 5px 5px space var(--cm-tw-background, Canvas)",
    },
    "&:hover::after": { borderColor: accent },
    "&:active": { cursor: "grabbing" },
  },
  ".cm-tw-handle-row::after": { width: "9px", height: "18px" },
  ".cm-tw-handle-column::after": { width: "22px", height: "9px" },
  ".cm-tw-handle-menu": {
    overflowY: "auto",
    overscrollBehavior: "contain",
    borderRadius: "4px",
    fontSize: "14px",
    cursor: "pointer",
    userSelect: "none",
  },
  ".cm-tw-handle-menu > *": { padding: "3px 12px", whiteSpace: "nowrap" },
  ".cm-tw-handle-menu > * + .cm-tw-first": { borderTop: "1px solid var(--cm-tw-border, silver)" },
  ".cm-tw-handle-menu > .cm-tw-chosen": { background: "var(--cm-tw-selection, #d7d4f0)" },
  "@media (pointer: coarse)": {
    ".cm-tw-handle-row::after, .cm-tw-handle-column::after": { scale: "1.4" },
    ".cm-tw-handle-menu > *": { paddingBlock: "7px" },
  },
});
