import { acceptCompletion } from "@codemirror/autocomplete";
import { EditorView, runScopeHandlers, type KeyBinding } from "@codemirror/view";
import { continueList } from "./enter.js";
import { foldedLineKeymap } from "./folds.js";
import { toggleCodeBlock, toggleQuote } from "./formatting/blocks.js";
import { toggleBulletList, toggleHeading, toggleNumberedList } from "./formatting/line-marks.js";
import * as styles from "./formatting/styles.js";
import { joinLineBackward, joinLineForward } from "./join-lines.js";
import { deleteMarkerBackward } from "./lists/delete-marker.js";
import { moveItemDown, moveItemUp } from "./lists/move-item.js";
import { indentItem, outdentItem } from "./lists/nesting.js";
import { insertSoftBreak } from "./breaks/soft-break.js";
import { moveTableRowDown, moveTableRowUp } from "./tables/commands.js";
import { nextTableCell, previousTableCell } from "./tables/moves.js";

/** Enter, Tab, Shift-Tab, Backspace, Delete, Alt-Up and Alt-Down, for lists, tables and indented blocks, and the line commands on a fold. */
export const listKeymap: readonly KeyBinding[] = [
  { key: "Enter", run: continueList },
  { key: "Tab", run: acceptCompletion },
  { key: "Tab", run: nextTableCell, shift: previousTableCell },
  { key: "Tab", run: indentItem, shift: outdentItem },
  { key: "Backspace", run: deleteMarkerBackward },
  { key: "Backspace", run: joinLineBackward },
  { key: "Delete", run: joinLineForward },
  { key: "Alt-ArrowUp", run: moveTableRowUp },
  { key: "Alt-ArrowDown", run: moveTableRowDown },
  { key: "Alt-ArrowUp", run: moveItemUp },
  { key: "Alt-ArrowDown", run: moveItemDown },
  ...foldedLineKeymap,
];

/** Some on-screen keyboards send Enter with no key event. On phones and tablets CodeMirror sees to that itself. */
export const enterWithoutKey = EditorView.domEventHandlers({
  beforeinput({ inputType, isComposing }, view) {
    const { userAgent, maxTouchPoints } = navigator;
    const isMobile = /Android|iPhone|iPad/.test(userAgent) || (/Macintosh/.test(userAgent) && maxTouchPoints > 2);
    if (inputType !== "insertParagraph" || isComposing || isMobile) return false;
    return runScopeHandlers(view, new KeyboardEvent("keydown", { key: "Enter" }), "editor");
  },
});

/** Ctrl-Enter and Shift-Enter, and on a Mac also Cmd-Enter. */
export const softBreakKeymap: readonly KeyBinding[] = [
  { key: "Ctrl-Enter", run: insertSoftBreak },
  { key: "Shift-Enter", run: insertSoftBreak },
  { mac: "Cmd-Enter", run: insertSoftBreak },
];

/** The formatting commands, on the keys that TiddlyWiki's toolbar has for them. */
export const formattingKeymap: readonly KeyBinding[] = [
  { key: "Mod-b", run: styles.toggleBold },
  { key: "Mod-i", run: styles.toggleItalic },
  { key: "Mod-u", run: styles.toggleUnderline },
  { key: "Ctrl-t", run: styles.toggleStrikethrough },
  { key: "Ctrl-Shift-p", run: styles.toggleSuperscript },
  { key: "Ctrl-Shift-b", run: styles.toggleSubscript },
  { key: "Ctrl-m", run: styles.toggleInlineCode },
  { key: "Ctrl-Shift-m", run: toggleCodeBlock },
  { key: "Ctrl-q", run: toggleQuote },
  { key: "Ctrl-Shift-l", run: toggleBulletList },
  { key: "Ctrl-Shift-n", run: toggleNumberedList },
  ...[1, 2, 3, 4, 5, 6].map((level) => ({ key: `Ctrl-${level}`, run: toggleHeading(level) })),
];
