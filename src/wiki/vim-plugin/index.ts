// The Vim plugin's one module. The build evaluates it at the first edit, on the editor's copy of CodeMirror.

import { Prec, type Extension } from "@codemirror/state";
import { ViewPlugin } from "@codemirror/view";
import { getCM, vim } from "@replit/codemirror-vim";
import type { ExtensionContext } from "../editor-plugin/modules/extension-modules.js";
import { withinCells } from "./cells.js";
import { draftOf } from "./draft.js";
import { closableWith, defineExCommands } from "./ex-commands.js";
import { defineFoldKeys } from "./folds.js";
import { keepInserting } from "./keep-inserting.js";
import { keysAfterVim, mapKeys } from "./keys.js";
import { defineOpenLine, defineShifts, holdingBack } from "./lists.js";
import { modeLine } from "./mode-line.js";
import { definePut } from "./put.js";
import { repeatResults } from "./repeat.js";
import { definePaging, scrollWithPage } from "./scrolling.js";
import { theme } from "./theme.js";
import { undoWholeChanges } from "./undo.js";
import { defineWholeLines, stopAtEachLine } from "./vertical-moves.js";

defineExCommands();
defineFoldKeys();
defineOpenLine();
definePaging();
definePut();
defineShifts();
defineWholeLines();
mapKeys();

/** Vim works on an editor through an adapter, some of whose answers do not suit ours. */
const fitAdapter = ViewPlugin.define((view) => {
  const adapter = getCM(view);
  if (adapter) for (const fit of [keepInserting, scrollWithPage, stopAtEachLine]) fit(adapter);
  return {};
});

/** One value for all editors and types, so that Vim keeps its mode when the type changes. */
const vimMode: Extension = [
  Prec.highest([vim(), keysAfterVim, fitAdapter, repeatResults]),
  undoWholeChanges,
  holdingBack,
  withinCells,
  modeLine,
  theme,
];

/** Vim, for the body of a draft and for any editor with a toolbar. A field in a form stays a plain text box. */
export function extension({ widget }: ExtensionContext): Extension {
  return widget.editShowToolbar || draftOf(widget) ? [vimMode, closableWith(widget)] : [];
}
