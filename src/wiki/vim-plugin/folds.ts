// Vim's keys for folds, which the library lacks.

import { foldAll, foldCode, toggleFold, unfoldAll, unfoldCode } from "@codemirror/language";
import { Vim } from "@replit/codemirror-vim";

/** Defines the keys for all editors. Call it once. */
export function defineFoldKeys(): void {
  const commands = { za: toggleFold, zc: foldCode, zo: unfoldCode, zM: foldAll, zR: unfoldAll };
  for (const [keys, command] of Object.entries(commands)) {
    Vim.defineAction(`fold-${keys}`, ({ cm6 }) => void command(cm6));
    Vim.mapCommand(keys, "action", `fold-${keys}`, {}, { context: "normal" });
  }
}
