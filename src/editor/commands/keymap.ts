import { acceptCompletion } from "@codemirror/autocomplete";
import { EditorView, runScopeHandlers, type KeyBinding } from "@codemirror/view";
import { continueList } from "./lists/continue-list.js";
import { deleteMarkerBackward } from "./lists/delete-marker.js";
import { moveItemDown, moveItemUp } from "./lists/move-item.js";
import { indentItem, outdentItem } from "./lists/nesting.js";
import { insertSoftBreak } from "./breaks/soft-break.js";
import { nextTableCell, previousTableCell } from "./tables/table-cells.js";

export const listKeymap: readonly KeyBinding[] = [
  { key: "Enter", run: continueList },
  { key: "Tab", run: acceptCompletion },
  { key: "Tab", run: nextTableCell, shift: previousTableCell },
  { key: "Tab", run: indentItem, shift: outdentItem },
  { key: "Backspace", run: deleteMarkerBackward },
  { key: "Alt-ArrowUp", run: moveItemUp },
  { key: "Alt-ArrowDown", run: moveItemDown },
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

export const softBreakKeymap: readonly KeyBinding[] = [
  { key: "Ctrl-Enter", run: insertSoftBreak },
  { key: "Shift-Enter", run: insertSoftBreak },
  { mac: "Cmd-Enter", run: insertSoftBreak },
];
