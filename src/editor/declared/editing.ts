// The commands for lines and items. Each means something in any text, and more in wikitext or Markdown.

import { acceptCompletion } from "@codemirror/autocomplete";
import * as plain from "@codemirror/commands";
import { Prec, type Extension, type StateCommand } from "@codemirror/state";
import type { Command } from "@codemirror/view";
import { editorCommand, firstOf, type EditorCommand } from "../commands/editor-command.js";
import { continueList } from "../commands/enter.js";
import { moveFoldedLines, withHiddenLines } from "../commands/folds.js";
import { joinLineBackward, joinLineForward } from "../commands/join-lines.js";
import { deleteMarkerBackward } from "../commands/lists/delete-marker.js";
import { moveItemDown, moveItemUp } from "../commands/lists/move-item.js";
import { indentItem, outdentItem } from "../commands/lists/nesting.js";
import { moveTableRowDown, moveTableRowUp } from "../commands/tables/commands.js";
import { goDownInGrid, selectNextCell, selectPreviousCell } from "../commands/tables/grid-moves.js";
import { nextTableCell, previousTableCell } from "../commands/tables/moves.js";

/** `run` is what it does in wikitext. Where that declines, and in other languages, `otherwise` runs. */
type Editing = EditorCommand & { readonly otherwise?: Command };

/** One of CodeMirror's line commands, which on a folded line takes the hidden lines along. */
function onLines(command: StateCommand, side?: -1): Pick<Editing, "run" | "otherwise"> {
  const run = withHiddenLines(command, side);
  return { run, otherwise: firstOf(run, command) };
}

const editing: Editing[] = [
  {
    name: "enter",
    label: "New line or item",
    key: "Enter",
    run: firstOf(goDownInGrid, continueList),
    otherwise: plain.insertNewlineAndIndent,
  },
  {
    name: "lift",
    label: "Lift the item",
    key: "Shift-Tab",
    sign: "⇤",
    run: firstOf(selectPreviousCell, previousTableCell, outdentItem),
  },
  {
    name: "nest",
    label: "Nest the item",
    key: "Tab",
    sign: "⇥",
    run: firstOf(acceptCompletion, selectNextCell, nextTableCell, indentItem),
  },
  {
    name: "move-up",
    label: "Move it up",
    key: "Alt-ArrowUp",
    sign: "↑",
    run: firstOf(moveTableRowUp, moveItemUp, moveFoldedLines(-1)),
    otherwise: firstOf(moveFoldedLines(-1), plain.moveLineUp),
  },
  {
    name: "move-down",
    label: "Move it down",
    key: "Alt-ArrowDown",
    sign: "↓",
    run: firstOf(moveTableRowDown, moveItemDown, moveFoldedLines(1)),
    otherwise: firstOf(moveFoldedLines(1), plain.moveLineDown),
  },
  {
    name: "delete-backward",
    label: "Delete backwards",
    key: "Backspace",
    run: firstOf(deleteMarkerBackward, joinLineBackward),
    otherwise: plain.deleteCharBackward,
  },
  {
    name: "delete-forward",
    label: "Delete forwards",
    key: "Delete",
    run: joinLineForward,
    otherwise: plain.deleteCharForward,
  },
  { name: "copy-up", label: "Copy the line up", key: "Shift-Alt-ArrowUp", ...onLines(plain.copyLineUp, -1) },
  { name: "copy-down", label: "Copy the line down", key: "Shift-Alt-ArrowDown", ...onLines(plain.copyLineDown) },
  { name: "comment", label: "Comment on or off", key: "Mod-/", ...onLines(plain.toggleComment) },
  { name: "indent", label: "Indent more", key: "Mod-]", ...onLines(plain.indentMore) },
  { name: "outdent", label: "Indent less", key: "Mod-[", ...onLines(plain.indentLess) },
];

/** The commands as wikitext has them. */
export const listCommands: readonly EditorCommand[] = editing.map((each) => ({ ...each, group: "Edit", yields: true }));

/** The same commands, below those of any language. A language adds to one by declaring its name and a `run`. */
export const plainEditing: Extension = Prec.lowest(
  editorCommand.of(
    listCommands.map(({ otherwise = () => false, ...each }: Editing) => ({
      ...each,
      run: otherwise,
      precedence: "low",
    })),
  ),
);

/** Has Tab and Shift-Tab indent, in a language that has nothing to nest. */
export const tabIndents: Extension = editorCommand.of([
  { name: "nest", run: plain.indentMore, precedence: "low" },
  { name: "lift", run: plain.indentLess, precedence: "low" },
]);
