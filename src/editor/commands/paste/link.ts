// A URL that is pasted over selected words makes a link of them.

import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { is } from "../../../syntax/roles.js";
import { textOf } from "../../language/language.js";
import { placeAt } from "../../language/place.js";
import type { Insertion } from "./fit.js";
import { runsOver } from "./runs.js";

/** Whether a node leads somewhere already. One link cannot hold another. */
const isLink = (state: EditorState, node: SyntaxNode): boolean =>
  is(node, "link", "address") ||
  (is(node, "element") && /^<(a|\$link|\$button)[\s>]/.test(textOf(state, node.firstChild)));

/** The link that takes the place of a selection. Null if the text is no URL, or if the selection is no prose within one block. */
export function asLink(state: EditorState, { from, to, text }: Insertion): Insertion | null {
  const url = text.trim();
  const selected = state.sliceDoc(from, to);
  if (!/^(https?:\/\/|mailto:)\S+$/i.test(url) || !selected.trim() || selected.includes("\n")) return null;
  const [start, { kind, tree, nodes, rules }] = [placeAt(state, from), placeAt(state, to)];
  const isValue = nodes.some(
    (node) => is(node.parent, "definition") && is(node, "root") && textOf(state, node).trim() === selected.trim(),
  );
  let hasLink = false;
  tree.iterate({
    from,
    to,
    enter: ({ node }) => void (hasLink ||= node.from < to && node.to > from && isLink(state, node)),
  });
  const [runs, ...others] = runsOver(state, { from, to }).filter(({ length }) => length > 0);
  if (kind !== "prose" || start.kind !== "prose" || isValue || hasLink || !runs || others.length > 0) return null;

  // A selection that cuts through a style gets a link on each side of the mark.
  let [result, done] = ["", from];
  for (const run of runs) {
    const label = state.sliceDoc(run.from, run.to);
    const fitsBrackets = run.isPlain && rules.on.prettylink && !/\||\]\]|\]$/.test(label);
    if (!fitsBrackets && !rules.on.html) return null;
    result += state.sliceDoc(done, run.from);
    result += fitsBrackets
      ? `[[${label}|${url.replaceAll("]", "%5D")}]]`
      : `<a href="${url.replaceAll('"', "%22")}">${label}</a>`;
    done = run.to;
  }
  return { from: Math.min(from, runs[0].from), to: Math.max(to, done), text: result + state.sliceDoc(done, to) };
}
