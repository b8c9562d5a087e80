import type { EditorState } from "@codemirror/state";
import type { SyntaxNode, Tree } from "@lezer/common";
import { extendedRules } from "../../markup/rule-names.js";
import { parser, rulesOf } from "../../syntax/parser.js";
import { is } from "../../syntax/roles.js";
import { configuredRules, joinChildren, optInRulesInUse } from "../language/language.js";
import { wikiInUse } from "../language/wiki-host.js";

/** The standard rules that the converter writes markup for, each with the sign of that markup. */
const NEEDED = [
  ["html", "<"],
  ["styleblock", "@@."],
] as const;

/** The entities that the converter writes. */
const decode = (entity: string): string =>
  entity === "&lt;" ? "<" : entity.replace(/^&#(\d{1,6});$/, (_, code) => String.fromCodePoint(Number(code)));

/** The words and signs that a text shows. Markup that has stopped working appears among them. */
function shownText(tree: Tree, text: string): string {
  const read = (from: number, to: number): string => text.slice(from, to);
  const shownBy = (node: SyntaxNode): string => {
    if (is(node, "codeText")) return read(node.from, node.to);
    return node.name === "Entity" ? decode(read(node.from, node.to)) : joinChildren(node, read, shownBy);
  };
  return shownBy(tree.topNode).replace(/[\s|]/g, "");
}

/** Why `converted` cannot replace the state's text, whose whole tree is `tree`. Null if it can. */
export function objectionTo(converted: string, state: EditorState, tree: Tree): string | null {
  const text = state.doc.toString();
  const { on, definitions } = rulesOf(tree);
  const count = (within: string, sign: string): number => within.split(sign).length;
  const [lacking] = NEEDED.find(([rule, sign]) => !on[rule] && count(converted, sign) > count(text, sign)) ?? [];
  if (lacking) {
    return state.phrase(
      "Nothing was converted. Standard wikitext would need the rule “$”, which is switched off here.",
      lacking,
    );
  }

  const before = state.facet(optInRulesInUse);
  const after = before.filter((name) => name === "custom");
  const showsTheSameText = (): boolean => {
    const rules = [...state.facet(configuredRules), ...extendedRules.map((name) => `-${name}`)];
    const standard = parser.configure({ rules, definitions: definitions.source });
    return shownText(standard.parse(converted), converted) === shownText(tree, text);
  };
  const isAlike = state.facet(wikiInUse)?.readsAlike?.({ text, rules: before }, { text: converted, rules: after });
  if (isAlike ?? showsTheSameText()) return null;
  return state.phrase(
    "Nothing was converted, because the text would not look the same. The usual cause is a mark that is not closed, or another plugin's markup.",
  );
}
