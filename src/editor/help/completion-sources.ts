// After each key CodeMirror asks the completion sources from a timer, and then updates the view once more with their answer.
// In a long text that costs a tenth of the key's time, so after a key in plain prose the sources are withheld.

import type { CompletionSource } from "@codemirror/autocomplete";
import { syntaxTreeAvailable } from "@codemirror/language";
import { StateField, type Extension, type Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { languageData } from "../language/language.js";
import { typingAt } from "./completion/context.js";
import { wikitextCompletion } from "./completion/source.js";
import { typedRun } from "./completion/typed-run.js";
import { slashBefore, slashMenu } from "./menu/menu.js";

const SOURCES: readonly CompletionSource[] = [wikitextCompletion, slashMenu];

function isPlainKey(transaction: Transaction): boolean {
  if (!transaction.isUserEvent("input.type")) return false;
  const { state } = transaction;
  const pos = state.selection.main.from;
  return syntaxTreeAvailable(state, pos) && !typingAt(state, pos) && slashBefore(state, pos) === null;
}

const followsPlainKey = StateField.define<boolean>({ create: () => false, update: (_, each) => isPlainKey(each) });

/** Our completion sources, as language data. */
export const completionSources: Extension = [
  typedRun,
  SOURCES.map((autocomplete) => languageData.of({ autocomplete })),
];

/** As `completionSources`, but they are absent directly after a key for which neither has anything. */
export const sourcesWhenNeeded: Extension = [
  followsPlainKey,
  languageData.computeN([followsPlainKey], (state) =>
    state.field(followsPlainKey) ? [] : SOURCES.map((autocomplete) => ({ autocomplete })),
  ),
  // CodeMirror would take this off while there are no sources.
  EditorView.contentAttributes.of({ "aria-autocomplete": "list" }),
];
