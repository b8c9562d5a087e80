// What a Markdown tiddler gets from us: title completion, Tab and a soft break.

import { acceptCompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { EditorState, type Extension } from "@codemirror/state";
import { is } from "../../syntax/roles.js";
import { editorCommand, firstOf } from "../commands/editor-command.js";
import { commandKeys } from "../commands/keymap.js";
import { typingRules } from "../commands/typing/rules.js";
import { followUp } from "../commands/typing/pending.js";
import { plainEditing } from "../declared/editing.js";
import { skipCompletedCloser } from "../help/closers/typing.js";
import { acceptFragment } from "../help/completion/accept.js";
import { typingInText } from "../help/completion/context.js";
import { completionInEditor } from "../help/completion/list.js";
import { resultOf, titlesFor } from "../help/completion/source.js";
import { titleOptions } from "../help/completion/titles.js";
import { wikiInUse, type WikiHost } from "../language/wiki-host.js";
import {
  breakMarkdownLine,
  leaveMarkdownList,
  retypeMarkdownMarker,
  isCode,
  liftMarkdownItem,
  markdownAround,
  nestMarkdownItem,
} from "./lists.js";
import { nextMarkdownCell, previousMarkdownCell } from "./tables.js";

/** TiddlyWiki's Markdown links to a tiddler as `[label](#Title)`, and reads `[[Title]]` and `{{Title}}` as in wikitext. */
function completeTitles({ state, pos }: CompletionContext): CompletionResult | null {
  if (markdownAround(state, pos).some((node) => isCode(node) && (node.to > pos || !is(node, "inlineCode"))))
    return null;
  const line = state.doc.lineAt(pos);
  const [, bang, fragment] = /(!?)\[[^[\]]*\]\(#([^()]*)$/.exec(line.text.slice(0, pos - line.from).slice(-500)) ?? [];
  if (fragment !== undefined) {
    const typed = fragment.replaceAll("%20", " ");
    const choice = {
      among: bang ? "images" : "titles",
      accept: acceptFragment,
      keep: acceptFragment(),
      mayBeNew: true,
    } as const;
    return resultOf(pos - fragment.length, typed, titleOptions(state, typed, choice));
  }
  const found = typingInText(state, pos, (start) => markdownAround(state, start, 1).some(isCode));
  return found && resultOf(pos - found.typed.length, found.typed, titlesFor(state, found, found.typed) ?? []);
}

const titleSource = [{ autocomplete: completeTitles }];

/** To go before CodeMirror's Markdown support. */
export const markdownHelp = (wiki: WikiHost | undefined): Extension => [
  wikiInUse.of(wiki),
  EditorState.languageData.of(() => titleSource),
  completionInEditor,
  followUp,
  typingRules([retypeMarkdownMarker, skipCompletedCloser]),
  editorCommand.of([
    { name: "enter", run: leaveMarkdownList },
    { name: "nest", run: firstOf(acceptCompletion, nextMarkdownCell, nestMarkdownItem) },
    { name: "lift", run: firstOf(previousMarkdownCell, liftMarkdownItem) },
    // Not `soft-break`, whose Ctrl-Enter saves a Markdown tiddler.
    {
      name: "markdown-break",
      label: "Line break in Markdown",
      group: "Insert",
      key: "Shift-Enter",
      yields: true,
      run: breakMarkdownLine,
    },
  ]),
  plainEditing,
  commandKeys,
];
