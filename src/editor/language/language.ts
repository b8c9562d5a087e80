import { Language, defineLanguageFacet, ensureSyntaxTree, languageDataProp, syntaxTree } from "@codemirror/language";
import { Facet, type EditorState } from "@codemirror/state";
import type { SyntaxNode, Tree } from "@lezer/common";
import type { DefinitionSource } from "../../markup/custom/definitions.js";
import { expandRuleNames, optInRules } from "../../markup/rule-names.js";
import type { RuleSet } from "../../markup/rule-set.js";
import { filterParser } from "../../syntax/filter.js";
import { parser, rulesOf } from "../../syntax/parser.js";
import { childWith, closest, is } from "../../syntax/roles.js";
import { nestedLanguages, type CodeLanguages } from "./nested-languages.js";
import { VERBATIM_ELEMENTS } from "../../markup/line-breaks.js";

/** How long a command waits for the parser, in milliseconds. Only a huge text that was just opened needs it. */
const PARSE_PATIENCE = 2000;

/** This many characters are parsed in no time. */
export const NEARBY = 3000;

/** The facet that all our wikitext languages share. It tells CodeMirror how a comment is written. */
export const languageData = defineLanguageFacet({ commentTokens: { block: { open: "<!--", close: "-->" } } });

const filterLanguageParser = filterParser.configure({
  props: [languageDataProp.add({ FilterExpression: languageData })],
});

const editorParser = parser.configure({ props: [languageDataProp.add({ Document: languageData })] });

/** The opt-in rules that the editor's configuration switches on. The text's pragmas may change them. */
export const optInRulesInUse = Facet.define<readonly string[], readonly string[]>({
  combine: (values) => values[0] ?? [],
});

/** All the rules that the editor's configuration names. */
export const configuredRules = Facet.define<readonly string[], readonly string[]>({
  combine: (values) => values[0] ?? [],
});

/** The language, with the rules that `rules` switches on or off. */
export function wikitextLanguage(
  rules: readonly string[],
  definitions?: DefinitionSource,
  codeLanguages?: CodeLanguages,
): Language {
  const named = expandRuleNames(rules);
  const inUse = optInRulesInUse.of(optInRules.filter((name) => named.includes(name) && !named.includes(`-${name}`)));
  return new Language(
    languageData,
    editorParser.configure({ rules, definitions, wrap: nestedLanguages(filterLanguageParser, codeLanguages) }),
    [inUse, configuredRules.of(rules)],
    "tiddlywiki",
  );
}

/** The tree, parsed at least up to `upto`. CodeMirror on its own parses only what is near the screen. */
export function parsedTree(state: EditorState, upto = state.doc.length): Tree {
  return ensureSyntaxTree(state, Math.min(upto, state.doc.length), PARSE_PATIENCE) ?? syntaxTree(state);
}

/** The tree, parsed far enough to tell what stands at `pos`. */
export function treeAround(state: EditorState, pos: number): Tree {
  return parsedTree(state, pos + NEARBY);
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

/** The source text of a node, or the empty string for no node. */
export function textOf(state: EditorState, node: SyntaxNode | null | undefined): string {
  return node ? state.sliceDoc(node.from, node.to) : "";
}

/** All the direct children of a node, in order. Lezer's `getChildren` gives only those of one type. */
export function childrenOf(parent: SyntaxNode): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = parent.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

/** A node's children as `write` gives them, and the plain text between them, if it holds any, as `read` gives that. */
export function joinChildren(
  node: SyntaxNode,
  read: (from: number, to: number) => string,
  write: (child: SyntaxNode) => string,
): string {
  const between = is(node, "holdsText") ? read : (): string => "";
  let [text, done] = ["", node.from];
  for (const child of childrenOf(node)) [text, done] = [text + between(done, child.from) + write(child), child.to];
  return text + between(done, node.to);
}

/** The body of the innermost definition that a node is in, or null. */
export function definitionBodyAround(node: SyntaxNode): SyntaxNode | null {
  const root = closest(node, "root");
  return root?.parent ? root : null;
}

/** The rules in force at a node. Opt-in rules never reach the body of a definition. */
export function rulesAt(tree: Tree, node: SyntaxNode): RuleSet {
  const rules = rulesOf(tree);
  return definitionBodyAround(node) ? rules.withoutOptIns() : rules;
}

/** Whether a construct lacks its closer. */
export function isUnclosed(node: SyntaxNode): boolean {
  return node.lastChild?.name === "MissingClose";
}

/** The name in the opening tag of an element or a widget. Null for any other node. */
export const tagNameOf = (node: SyntaxNode): SyntaxNode | null =>
  is(node, "element") ? childWith(node.firstChild, "tagName") : null;

/** Whether a node is an element with one tag and no content, such as `<br>` or `<$view/>`. */
export const isEmptyElement = (node: SyntaxNode): boolean => is(node, "element") && !node.firstChild?.nextSibling;

/** Whether a node is an element whose content is no prose, such as `pre` or `style`. */
export const isVerbatimElement = (state: EditorState, node: SyntaxNode): boolean =>
  VERBATIM_ELEMENTS.has(textOf(state, tagNameOf(node)));

/** Whether `pos` is in text that is not read as markup. `node` is the innermost node that ends at or after `pos`. */
export function isInCode(node: SyntaxNode, pos: number): boolean {
  return ancestry(node).some((each) => is(each, "verbatim") && (pos < each.to || isUnclosed(each)));
}

/** Whether the character at `pos` is in such text. `near` is any node of the tree. */
export const isCodeAt = (near: SyntaxNode, pos: number): boolean => isInCode(near.resolve(pos, 1), pos);
