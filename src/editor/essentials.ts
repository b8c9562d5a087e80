// What CodeMirror offers for any kind of text. The library leaves this choice to its user.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, foldGutter, foldKeymap } from "@codemirror/language";
import { nextDiagnostic } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import {
  EditorView,
  drawSelection,
  dropCursor,
  highlightSpecialChars,
  keymap,
  rectangularSelection,
} from "@codemirror/view";
import { escapeDismisses } from "./commands/escape.js";
import { foldedLineKeymap, wholeFolds } from "./commands/folds.js";
import { mixedDirectionKeymap } from "./commands/row-edges.js";
import { lateHeights } from "./view/late-heights.js";
import { cursorSurvivesFocus } from "./view/focus.js";
import { directionPerLine } from "./view/line-decorations.js";
import { edgeMargins, staysAfterReplacing } from "./view/scrolling.js";
import { searchCount } from "./view/search-count.js";
import { steadyCursor } from "./view/steady-cursor.js";
import { unlessCrowded } from "./view/crowded-lines.js";
import { look } from "./view/look.js";
import { keepInsertedLines } from "./commands/inserted-lines.js";

/** Escape and Ctrl-Enter mean something to the page, and on a Mac, Alt with a letter types a character. */
const generalKeymap = defaultKeymap.filter(
  ({ key, mac = key }) => key !== "Escape" && key !== "Mod-Enter" && !/^(Shift-)?Alt-[a-z]$/i.test(mac ?? ""),
);

/** Undo, search, folding, multiple cursors, line wrapping and the look, for the demo's and the plugin's editors. */
export const essentials: Extension = [
  history(),
  drawSelection(),
  steadyCursor,
  cursorSurvivesFocus,
  dropCursor(),
  rectangularSelection(),
  highlightSpecialChars(),
  unlessCrowded(bracketMatching()),
  foldGutter(),
  wholeFolds,
  search({ top: true }),
  searchCount,
  edgeMargins,
  staysAfterReplacing,
  EditorState.allowMultipleSelections.of(true),
  EditorView.lineWrapping,
  keymap.of([
    ...searchKeymap,
    ...historyKeymap,
    ...foldKeymap,
    { key: "F8", run: nextDiagnostic },
    ...foldedLineKeymap,
    ...mixedDirectionKeymap,
    ...generalKeymap,
  ]),
  escapeDismisses,
  keepInsertedLines,
  directionPerLine,
  lateHeights,
  look,
];
