import { Language, defineLanguageFacet, ensureSyntaxTree, languageDataProp, syntaxTree } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import type { SyntaxNode, Tree } from "@lezer/common";
import { parser } from "../syntax/parser.js";

/** How long a command waits for the parser, in milliseconds. Only a huge text that was just opened needs it. */
const PARSE_PATIENCE = 2000;

const languageData = defineLanguageFacet({ commentTokens: { block: { open: "<!--", close: "-->" } } });

const editorParser = parser.configure({ props: [languageDataProp.add({ Document: languageData })] });

export function wikitextLanguage(rules: readonly string[]): Language {
  return new Language(languageData, editorParser.configure({ rules }), [], "tiddlywiki");
}

/** The tree, parsed at least up to `upto`. CodeMirror on its own parses only what is near the screen. */
export function parsedTree(state: EditorState, upto = state.doc.length): Tree {
  return ensureSyntaxTree(state, Math.min(upto, state.doc.length), PARSE_PATIENCE) ?? syntaxTree(state);
}

/** Whether our commands may change this state. */
export function isEditableWikitext(state: EditorState): boolean {
  return !state.readOnly && parsedTree(state, 1).type.prop(languageDataProp) === languageData;
}

/** The node and its ancestors, innermost first. */
export function ancestry(node: SyntaxNode): SyntaxNode[] {
  const nodes: SyntaxNode[] = [];
  for (let next: SyntaxNode | null = node; next; next = next.parent) nodes.push(next);
  return nodes;
}

export function isUnclosed(node: SyntaxNode): boolean {
  return node.lastChild?.name === "MissingClose";
}
