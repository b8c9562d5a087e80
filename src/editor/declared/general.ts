// The commands that the demo and the plugin add for any kind of text, most of which are CodeMirror's.

import { historyKeymap, redo, undo } from "@codemirror/commands";
import { foldAll, foldCode, foldKeymap, unfoldAll, unfoldCode } from "@codemirror/language";
import { nextDiagnostic } from "@codemirror/lint";
import { openSearchPanel, searchKeymap, selectNextOccurrence } from "@codemirror/search";
import type { Command } from "@codemirror/view";
import type { EditorCommand } from "../commands/editor-command.js";
import { openOutline } from "../view/outline.js";

const theirKeys = [...searchKeymap, ...historyKeymap, ...foldKeymap];

/** One of CodeMirror's commands, on the keys that CodeMirror gives it. */
const theirs = (run: Command): Pick<EditorCommand, "run" | "key" | "precedence" | "yields"> => ({
  run,
  key: theirKeys.filter((binding) => binding.run === run),
  precedence: "low",
  yields: true,
});

/** Undo, search, folding and the outline. */
export const generalCommands: readonly EditorCommand[] = [
  { name: "undo", label: "Undo", group: "History", sign: "↶", ...theirs(undo) },
  { name: "redo", label: "Redo", group: "History", sign: "↷", ...theirs(redo) },
  { name: "search", label: "Search", group: "Find", sign: "⌕", ...theirs(openSearchPanel) },
  { name: "select-next", label: "Select the next occurrence", group: "Find", ...theirs(selectNextOccurrence) },
  { name: "next-warning", label: "Go to the next warning", group: "Find", ...theirs(nextDiagnostic), key: "F8" },
  { name: "fold", label: "Fold", group: "Fold", ...theirs(foldCode) },
  { name: "unfold", label: "Unfold", group: "Fold", ...theirs(unfoldCode) },
  { name: "fold-all", label: "Fold all", group: "Fold", ...theirs(foldAll) },
  { name: "unfold-all", label: "Unfold all", group: "Fold", ...theirs(unfoldAll) },
  {
    name: "outline",
    label: "Outline",
    group: "Heading",
    description: "Open the outline, to go to a heading",
    key: "Mod-Shift-o",
    run: openOutline,
  },
];
