// Wikitext that was written for stock TiddlyWiki may read differently under the extended rules. This keeps its meaning.

import { ChangeSet, Text } from "@codemirror/state";
import type { Tree } from "@lezer/common";
import { extendedRules } from "../../../markup/rule-names.js";
import { parser, rulesOf } from "../../../syntax/parser.js";
import { is } from "../../../syntax/roles.js";
import { ancestry } from "../../language/language.js";
import { entityOf } from "../writer/escape.js";

/** The nodes of a tree, where each ends among the visible characters, and the text of its code. An entity counts as one character. */
function shapeOf(tree: Tree, text: string): string {
  let shape = "";
  let [pos, count] = [0, 0];
  const countUpTo = (end: number): number => {
    for (; pos < end; pos++) if (text[pos] > " ") count++;
    return count;
  };
  tree.iterate({
    enter({ name, from, to, node }) {
      // In `"""`, a line end inside a style is a break only with `contain`, and has no node.
      const spansLines =
        node.parent?.name === "HardBreaks" && is(node, "emphasis") && text.slice(from, to).includes("\n");
      if (spansLines) shape += rulesOf(tree).on.contain;
      if (name === "Entity") [count, pos] = [countUpTo(from) + 1, to];
      else shape += `(${name} ${is(node, "codeText") ? text.slice(from, to) : ""}`;
    },
    leave({ name, to }) {
      if (name !== "Entity") shape += ` ${countUpTo(to)})`;
    },
  });
  return shape;
}

/** Takes out the white space, and escapes the signs, that only the extended rules give a meaning. `tree` is the standard reading. */
function withoutTriggers(text: string, tree: Tree): string {
  const changes: { from: number; to?: number; insert?: string }[] = [];
  const isProse = (pos: number): boolean => {
    const node = tree.resolve(pos, 1);
    const isVerbatim = ancestry(node).some(
      (each) =>
        is(each, "definition") ||
        each.name === "HardBreaks" ||
        (is(each, "element") && /^<(pre|textarea|style|script)/.test(text.slice(each.from, each.from + 9))),
    );
    return !isVerbatim && is(node, "holdsText", "group");
  };
  for (const { index, 0: space } of text.matchAll(/[ \t]+/g)) {
    const end = index + space.length;
    const isAtEdge = index === 0 || text[index - 1] === "\n" || (space.length > 1 && text[end] === "\n");
    // A table counts only at the very start of a line, so an indented one has to stay indented.
    if (isAtEdge && isProse(index)) changes.push({ from: index, to: end, insert: text[end] === "|" ? " " : "" });
  }
  tree.iterate({
    enter({ from, to, node }) {
      if (is(node, "definition")) return false;
      const signAt = (pos: number): unknown => changes.push({ from: pos, to: pos + 1, insert: entityOf(text[pos]) });
      if (is(node, "paragraph") && /^(- |·)/.test(text.slice(from, from + 2))) signAt(from);
      if (is(node, "marker") && is(node.parent, "item") && text.startsWith("..", to)) signAt(to);
      const next = is(node, "list") ? node.nextSibling : null;
      if (next && is(next, "block") && !/\n\s*\n/.test(text.slice(to, next.from)))
        changes.push({ from: to, insert: "\n" });
    },
  });
  return ChangeSet.of(changes, text.length)
    .apply(Text.of(text.split("\n")))
    .toString();
}

/**
 * Null if `text` reads the same with `rules` as it does without the extended ones. Otherwise it gives a function, for a
 * text that means under `rules` what this one meant.
 */
export function asStandard(text: string, rules: readonly string[]): (() => string) | null {
  const inForce = parser.configure({ rules });
  const tree = parser.configure({ rules: [...rules, ...extendedRules.map((name) => `-${name}`)] }).parse(text);
  const meant = shapeOf(tree, text);
  const readsAsMeant = (candidate: string): boolean => shapeOf(inForce.parse(candidate), candidate) === meant;
  if (readsAsMeant(text)) return null;
  const rewritten = (): string => withoutTriggers(text, tree);
  if (/^\$\$\$$/m.test(text)) return readsAsMeant(rewritten()) ? rewritten : null;
  // A typed block is read by a parser of its own, which has no opt-in rules.
  return () => [rewritten()].find(readsAsMeant) ?? `$$$text/vnd.tiddlywiki\n${text.trimEnd()}\n$$$`;
}
