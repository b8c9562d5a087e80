// The language for each type of tiddler.

import { autocompletion } from "@codemirror/autocomplete";
import { css } from "@codemirror/lang-css";
import { html } from "@codemirror/lang-html";
import { javascript } from "@codemirror/lang-javascript";
import { json } from "@codemirror/lang-json";
import {
  deleteMarkupBackward,
  insertNewlineContinueMarkup,
  markdown,
  markdownLanguage,
} from "@codemirror/lang-markdown";
import { StreamLanguage, indentOnInput, indentUnit } from "@codemirror/language";
import { tiddlyWiki as classic } from "@codemirror/legacy-modes/mode/tiddlywiki";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { codeLanguages } from "../../../editor/language/code-languages.js";
import { editorCommand } from "../../../editor/commands/editor-command.js";
import { tabIndents } from "../../../editor/declared/editing.js";
import { markdownHelp } from "../../../editor/markdown-help/help.js";
import { tiddlywiki, type TiddlyWikiConfig } from "../../../editor/tiddlywiki.js";
import { markdownRoles } from "../../../syntax/roles.js";
import { isWikitextType } from "../../core/tiddlers.js";

const programLanguages = new Map<string, () => Extension>([
  ["application/javascript", javascript],
  ["application/json", json],
  ["text/css", css],
  ["text/html", html],
]);

const markdownWithHelp = ({ wiki }: TiddlyWikiConfig): Extension => [
  markdownHelp(wiki),
  markdown({
    base: markdownLanguage,
    completeHTMLTags: false,
    addKeymap: false,
    extensions: { props: [markdownRoles] },
  }),
  editorCommand.of([
    { name: "enter", run: insertNewlineContinueMarkup },
    { name: "delete-backward", run: deleteMarkupBackward },
  ]),
];

const proseLanguages = new Map<string, (config: TiddlyWikiConfig) => Extension>([
  ["text/markdown", markdownWithHelp],
  ["text/x-markdown", markdownWithHelp],
  ["text/x-tiddlywiki", () => StreamLanguage.define(classic)],
  ["text/plain", () => []],
  ["application/x-tiddler-dictionary", () => []],
]);

/** Whether a content type is JavaScript, JSON, CSS or HTML, which are edited as programs and not as prose. */
export const isCode = (type: string): boolean => programLanguages.has(type);

/** Whether a type is wikitext, or one that TiddlyWiki does not know and so reads as wikitext. */
export const isEditedAsWikitext = (type: string): boolean =>
  isWikitextType(type) || !(isCode(type) || proseLanguages.has(type) || Object.hasOwn($tw.Wiki.parsers, type));

/** The language and keys for a tiddler's content type. An unknown type is edited as plain text. */
export function languageFor(type: string, config: TiddlyWikiConfig): Extension {
  if (isEditedAsWikitext(type)) return tiddlywiki({ ...config, codeLanguages });
  return [
    programLanguages.get(type)?.() ?? proseLanguages.get(type)?.(config) ?? [],
    indentUnit.of("\t"),
    // Every type has completion, because its pending timers would throw if a change of type took its state away.
    autocompletion(isCode(type) ? { activateOnTyping: false } : {}),
    isCode(type) ? [indentOnInput(), EditorView.editorAttributes.of({ class: "tiddlymirror-code" })] : [],
    config.tabIndentsText ? tabIndents : [],
  ];
}
