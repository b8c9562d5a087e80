// The languages that the demo and the plugin highlight code in. The library leaves this choice to its user.

import { cssLanguage } from "@codemirror/lang-css";
import { htmlLanguage } from "@codemirror/lang-html";
import { javascriptLanguage, typescriptLanguage } from "@codemirror/lang-javascript";
import { jsonLanguage } from "@codemirror/lang-json";
import { markdownLanguage } from "@codemirror/lang-markdown";
import { StreamLanguage, type Language } from "@codemirror/language";
import { stexMath } from "@codemirror/legacy-modes/mode/stex";
import type { CodeLanguages } from "./nested-languages.js";

const byName: [RegExp, Language][] = [
  [/css$/, cssLanguage],
  [/(html?|xml|svg)$/, htmlLanguage],
  [/(^\.?js|javascript)$/, javascriptLanguage],
  [/^(ts|typescript)$/, typescriptLanguage],
  [/json$/, jsonLanguage],
  [/(^\.?md|markdown)$/, markdownLanguage],
  [/tex$/, StreamLanguage.define(stexMath)],
];

/** Finds one of the bundled languages by a fence's name or a block's type, in upper or lower case. */
export const codeLanguages: CodeLanguages = (name) => byName.find(([pattern]) => pattern.test(name.toLowerCase()))?.[1];
