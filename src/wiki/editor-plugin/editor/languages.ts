// The language for each type of tiddler.

import { autocompletion } from "@codemirror/autocomplete";
import { indentWithTab } from "@codemirror/commands";
import { css } from "@codemirror/lang-css";
import { html } from "@codemirror/lang-html";
import { javascript } from "@codemirror/lang-javascript";
import { json } from "@codemirror/lang-json";
import { markdown, markdownLanguage } from "@codemirror/lang-markdown";
import { StreamLanguage, indentOnInput, indentUnit } from "@codemirror/language";
import { tiddlyWiki as classic } from "@codemirror/legacy-modes/mode/tiddlywiki";
import { Prec, type Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { codeLanguages } from "../../../editor/language/code-languages.js";
import { enterWithoutKey, listKeymap } from "../../../editor/commands/keymap.js";
import { markdownHelp } from "../../../editor/markdown-help/help.js";
import { tiddlywiki, type TiddlyWikiConfig } from "../../../editor/tiddlywiki.js";
import { WIKITEXT } from "../../core/types.js";

const programLanguages = new Map<string, () => Extension>([
  ["application/javascript", javascript],
  ["application/json", json],
  ["text/css", css],
  ["text/html", html],
]);

const markdownWithHelp = ({ wiki }: TiddlyWikiConfig): Extension => [
  markdownHelp(wiki),
  markdown({ base: markdownLanguage, completeHTMLTags: false }),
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

/** TiddlyWiki reads a type that it does not know as wikitext. */
export const isWikitext = (type: string): boolean =>
  type === WIKITEXT || !(isCode(type) || proseLanguages.has(type) || Object.hasOwn($tw.Wiki.parsers, type));

/** The language and keys for a tiddler's content type. An unknown type is edited as plain text. */
export function languageFor(type: string, config: TiddlyWikiConfig): Extension {
  // The keys for a soft break are TiddlyWiki shortcuts here.
  if (isWikitext(type)) {
    return [
      tiddlywiki({ ...config, codeLanguages, addKeymap: false }),
      Prec.high(keymap.of(listKeymap)),
      enterWithoutKey,
    ];
  }
  return [
    programLanguages.get(type)?.() ?? proseLanguages.get(type)?.(config) ?? [],
    indentUnit.of("\t"),
    // Completion's timers throw if its state goes away, so it stays through a change of type.
    autocompletion(isCode(type) ? { activateOnTyping: false } : {}),
    isCode(type) ? [indentOnInput(), EditorView.editorAttributes.of({ class: "tiddlymirror-code" })] : [],
    config.tabIndentsText ? keymap.of([indentWithTab]) : [],
  ];
}
