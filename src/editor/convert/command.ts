import type { ChangeSpec, EditorState, StateCommand } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { expandRuleNames, extendedRules } from "../../markup/rule-names.js";
import { rulesOf } from "../../syntax/parser.js";
import { commit, lines } from "../edit.js";
import { childrenOf, isEditableWikitext, parsedTree } from "../language.js";
import { Rewriter, type Replacement } from "./rewriter.js";

/** The changes after which stock TiddlyWiki shows what the extended rules show now. */
export function changesToStandard(state: EditorState): ChangeSpec[] {
  const tree = parsedTree(state);
  if (!rulesOf(tree).isExtended || tree.length < state.doc.length) return [];
  const text = state.doc.toString();
  const pragmas = tree.topNode.getChildren("Pragma").flatMap((pragma) => withoutExtendedRules(text, pragma));
  const blocks = new Rewriter(text, rulesOf(tree)).rewriteDocument(tree.topNode);
  return [...pragmas, ...blocks].map(({ from, to, insert }) => ({ from, to, insert: lines(insert) }));
}

/** Rewrites extended markup as standard wikitext, in one undo step. Custom Markup stays as it is. */
export const convertToStandard: StateCommand = (target) =>
  isEditableWikitext(target.state) && commit(target, "input.convert", { changes: changesToStandard(target.state) });

function withoutExtendedRules(text: string, pragma: SyntaxNode): Replacement[] {
  const [keyword, action, ...names] = childrenOf(pragma).map(({ from, to }) => text.slice(from, to));
  if (keyword !== "\\rules" || action !== "use") return [];
  const others = names.filter((name) => !extendedRules.some((rule) => expandRuleNames([name]).includes(rule)));
  const { from, to } = pragma;
  if (others.length > 0) return [{ from, to, insert: `\\rules use ${others.join(" ")}` }];
  return [{ from, to: text[to] === "\n" ? to + 1 : to, insert: "" }];
}
