// What CodeMirror offers for any kind of text. The library leaves this choice to its user.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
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
import { look } from "./look.js";

export const essentials: Extension = [
  history(),
  drawSelection(),
  dropCursor(),
  rectangularSelection(),
  highlightSpecialChars(),
  bracketMatching(),
  search({ top: true }),
  EditorState.allowMultipleSelections.of(true),
  EditorView.lineWrapping,
  keymap.of([...searchKeymap, ...historyKeymap, ...defaultKeymap]),
  look,
];
