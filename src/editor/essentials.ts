// What CodeMirror offers for any kind of text. The library leaves this choice to its user.

import { defaultKeymap, history, historyKeymap, standardKeymap } from "@codemirror/commands";
import { bracketMatching, foldGutter } from "@codemirror/language";
import { search, searchKeymap } from "@codemirror/search";
import { EditorState, Prec, type Extension } from "@codemirror/state";
import {
  EditorView,
  drawSelection,
  dropCursor,
  highlightSpecialChars,
  keymap,
  rectangularSelection,
} from "@codemirror/view";
import { escapeDismisses } from "./commands/escape.js";
import { editorCommand, keyListOf } from "./commands/editor-command.js";
import { wholeFolds } from "./commands/folds.js";
import { commandKeys } from "./commands/keymap.js";
import { listCommands, plainEditing } from "./declared/editing.js";
import { generalCommands } from "./declared/general.js";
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

const declaredKeys = [...listCommands, ...generalCommands].flatMap(keyListOf).map(({ key, linux }) => key ?? linux);

/** CodeMirror's keys, less those that a command declares and the writer may change. Enter and Backspace always edit. */
const generalKeymap = [
  ...searchKeymap,
  ...historyKeymap,
  // Escape and Ctrl-Enter mean something to the page, and on a Mac, Alt with a letter types a character.
  ...defaultKeymap.filter(
    ({ key, mac = key }) => key !== "Escape" && key !== "Mod-Enter" && !/^(Shift-)?Alt-[a-z]$/i.test(mac ?? ""),
  ),
].filter((binding) => standardKeymap.includes(binding) || !declaredKeys.includes(binding.key ?? binding.linux));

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
  Prec.lowest(editorCommand.of(generalCommands)),
  plainEditing,
  commandKeys,
  keymap.of([...mixedDirectionKeymap, ...generalKeymap]),
  escapeDismisses,
  keepInsertedLines,
  directionPerLine,
  lateHeights,
  look,
];
