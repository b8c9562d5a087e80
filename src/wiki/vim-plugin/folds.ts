import { toggleFold } from "@codemirror/language";
import { Vim } from "@replit/codemirror-vim";
import { runCommand } from "../../index.js";

/** Defines Vim's keys for folds, which codemirror-vim lacks, for all editors. Call it once. */
export function defineFoldKeys(): void {
  const commands = { za: undefined, zc: "fold", zo: "unfold", zM: "fold-all", zR: "unfold-all" };
  for (const [keys, name] of Object.entries(commands)) {
    Vim.defineAction(`fold-${keys}`, ({ cm6 }) => void (name ? runCommand(cm6, name) : toggleFold(cm6)));
    Vim.mapCommand(keys, "action", `fold-${keys}`, {}, { context: "normal" });
  }
}
