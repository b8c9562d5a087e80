import type { EditorState } from "@codemirror/state";
import type { SyntaxNode, Tree } from "@lezer/common";
import { filterErrorIn, filterIn, filterParser } from "../../../syntax/filter.js";
import { is } from "../../../syntax/roles.js";
import { ancestry, textOf } from "../../language/language.js";
import { pragmasOf, variablesAt, type KnownVariable } from "../../language/variables.js";
import { wikiInUse } from "../../language/wiki-host.js";
import { part, type Describe } from "./tip.js";

const SHOWN_RESULTS = 8;
const RESULT_LENGTH = 120;

/** These runs and operators set `currentTiddler` and their other variables for the steps in them. */
const SETS_ITS_OWN = /^:(filter|map|reduce|sort|cascade)\b/;
const OWN_VARIABLES = /^(currentTiddler|index|revIndex|length|accumulator)$/;

/** The variables that a filter reads. */
function variablesReadBy(filter: string): string[] {
  const names = [...filter.matchAll(/\$\(([^)$]+)\)\$|\$([\w-]+)\$/g)].map(([whole, name]) => name ?? whole);
  const assigned = [...filter.matchAll(/=>([\w.-]+)/g)].map(([, name]) => name);
  let isOwn = false;
  filterParser.parse(filter).iterate({
    enter(node) {
      const { name, from, to } = node;
      const text = filter.slice(from, to);
      if (name === "Run") isOwn = SETS_ITS_OWN.test(text);
      const readsCurrent =
        name === "Step" ? /^!?(all|is)\[current/.test(text) : is(node, "reference") && /^\{(!!|##)/.test(text);
      const isVariable = is(node, "variable") && /^[<(]/.test(text);
      const read = readsCurrent ? "currentTiddler" : isVariable ? text.slice(1, -1).trim().split(/\s/)[0] : "";
      if (read && !(isOwn && OWN_VARIABLES.test(read))) names.push(read.replace(/^\.\.(?=currentTiddler)/, ""));
    },
  });
  return [...new Set(names)].filter((name) => !assigned.includes(name));
}

/** Whether something around a node may have made another tiddler the current one. */
function mayChangeCurrent(state: EditorState, node: SyntaxNode): boolean {
  return ancestry(node).some((each) => {
    if (is(each, "definition")) return true;
    const opener = each.firstChild;
    const tag = is(each, "element") && opener && opener.to <= node.from ? textOf(state, opener) : "";
    return /^<\$tiddler\s/.test(tag) || (/^<\$list\s/.test(tag) && !/\svariable\s*=/.test(tag));
  });
}

/** The values of the variables in force, and the names that the filter reads but only the rendered text can know. */
function sortVariables(
  state: EditorState,
  tree: Tree,
  node: SyntaxNode,
  filter: string,
): [Record<string, string>, string[]] {
  const inForce = variablesAt(state, tree, node);
  const topLevel = variablesAt(state, tree, tree.topNode);
  const isKnown = (name: string, variable?: KnownVariable): boolean => {
    if (!variable) return name === "currentTiddler" && !mayChangeCurrent(state, node);
    return variable.value !== undefined || (variable.kind !== "variable" && variable.pos === topLevel.get(name)?.pos);
  };
  const values = [...inForce.values()].flatMap(({ name, value }) => (value === undefined ? [] : [[name, value]]));
  return [Object.fromEntries(values), variablesReadBy(filter).filter((name) => !isKnown(name, inForce.get(name)))];
}

/** The hover for a filter: the count and the first of its results in the live wiki. */
export const describeFilter: Describe = (state, tree, node) => {
  const wiki = state.facet(wikiInUse);
  const range = filterIn(node, (from, to) => state.doc.sliceString(from, to));
  const filter = range ? state.doc.sliceString(range.from, range.to) : "";
  if (!range || !wiki?.runFilter || !filter.trim() || filterErrorIn(filter) >= 0) return null;

  const [values, unknown] = sortVariables(state, tree, node, filter);
  const pragmas = state.doc.sliceString(0, pragmasOf(tree.topNode).at(-1)?.to ?? 0);
  const results = wiki.runFilter(filter, pragmas, values);
  const count = results.length === 1 ? state.phrase("1 result") : state.phrase("$ results", results.length);
  const caveat = state.phrase(
    "It depends on $, which only the rendered text knows. Its results there may differ.",
    unknown.join(", "),
  );
  const shown = results.slice(0, SHOWN_RESULTS).map((result) => part("code", result.slice(0, RESULT_LENGTH) || '""'));
  return {
    ...range,
    content: [
      part("text", count),
      ...shown,
      ...(results.length > SHOWN_RESULTS ? [part("code", "…")] : []),
      ...(unknown.length > 0 ? [part("note", caveat)] : []),
    ],
  };
};
