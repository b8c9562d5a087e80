// The cursor, the prompt and the mode line, in the editor's colours. The library sets some of its own inline.

import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Colour } from "../../editor/view/look.js";

const colour = (name: Colour): string => `var(--cm-tw-${name})`;

/** Its selectors are longer than the library's, which have the highest precedence. */
export const theme: Extension = EditorView.theme({
  "&.cm-focused .cm-vimCursorLayer .cm-fat-cursor": { background: colour("text") },
  // The half-height cursor of an unfinished command hides its letter.
  "&.cm-focused .cm-fat-cursor:not([style*=transparent])": { color: `${colour("background")} !important` },
  "&:not(.cm-focused) .cm-vimCursorLayer .cm-fat-cursor": { outlineColor: colour("text") },
  ".cm-vim-panel, .cm-tw-vim-line": { padding: "2px 6px", font: "13px/1.4 var(--cm-tw-monospace, monospace)" },
  ".cm-vim-panel input": {
    minWidth: "0",
    padding: "0",
    background: "none",
    boxShadow: "none",
    color: "inherit",
    font: "inherit",
  },
  ".cm-vim-panel span": { color: "inherit !important", fontFamily: "inherit !important" },
  ".cm-vim-message": { color: `${colour("keyword")} !important`, whiteSpace: "pre-wrap !important" },
  ".cm-tw-vim-line": { display: "flex", justifyContent: "space-between" },
  ".cm-tw-vim-mode": { fontWeight: "bold", cursor: "pointer" },
  ".cm-tw-vim-mode:not([data-mode=normal])": { color: colour("accent") },
});
