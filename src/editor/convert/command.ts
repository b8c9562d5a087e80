import { ensureSyntaxTree } from "@codemirror/language";
import type { ChangeSet, EditorState, StateCommand, StateEffect } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { expandRuleNames, extendedRules } from "../../markup/rule-names.js";
import { rulesOf } from "../../syntax/parser.js";
import { childrenWith } from "../../syntax/roles.js";
import { commit, lines, type CommandTarget } from "../commands/edit.js";
import { childrenOf, isEditableWikitext } from "../language/language.js";
import { showNotice } from "../commands/notice.js";
import { objectionTo } from "./check.js";
import { Rewriter, type Replacement } from "./rewriter.js";

/** Converting and checking a longer text would freeze the page for many seconds. */
export const MAX_LENGTH = 2_000_000;

/** Says that a text is longer than `MAX_LENGTH`. */
export const tooLong = (state: EditorState): string =>
  state.phrase("Nothing was converted. The text is longer than $ million characters.", MAX_LENGTH / 1e6);

/** The changes after which stock TiddlyWiki shows what the extended rules show now, or the reason that there are none. */
function changesToStandard(state: EditorState): ChangeSet | string {
  const tree = state.doc.length <= MAX_LENGTH && ensureSyntaxTree(state, state.doc.length, Number.MAX_SAFE_INTEGER);
  if (!tree) return tooLong(state);
  const text = state.doc.toString();
  const rules = rulesOf(tree);
  const pragmas = childrenWith(tree.topNode, "pragma").flatMap((pragma) => withoutExtendedRules(text, pragma));
  const blocks = rules.isExtended ? new Rewriter(text, rules).rewriteDocument(tree.topNode) : [];
  const changes = state.changes([...pragmas, ...blocks].map((change) => ({ ...change, insert: lines(change.insert) })));
  return objectionTo(changes.apply(state.doc).toString(), state, tree) ?? changes;
}

/** Converts, with `effects` in the same undo step. If it cannot, it applies neither, and says why. */
export function convertWith(target: CommandTarget, effects: readonly StateEffect<unknown>[]): boolean {
  const { state } = target;
  if (!isEditableWikitext(state)) return false;
  const changes = changesToStandard(state);
  if (typeof changes !== "string") return commit(target, "input.convert", { changes, effects });
  showNotice(target, changes);
  return false;
}

/**
 * Rewrites extended markup as standard wikitext, in one undo step. Custom Markup stays as it is.
 * If the result would not mean the same, it shows the reason, changes nothing and returns false.
 */
export const convertToStandard: StateCommand = (target) => convertWith(target, []);

function withoutExtendedRules(text: string, pragma: SyntaxNode): Replacement[] {
  const [keyword, action, ...names] = childrenOf(pragma).map(({ from, to }) => text.slice(from, to));
  if (keyword !== "\\rules" || action !== "use") return [];
  const others = names.filter((name) => !extendedRules.some((rule) => expandRuleNames([name]).includes(rule)));
  const { from, to } = pragma;
  if (others.length > 0) return [{ from, to, insert: `\\rules use ${others.join(" ")}` }];
  return [{ from, to: text[to] === "\n" ? to + 1 : to, insert: "" }];
}
