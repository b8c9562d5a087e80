// Core's excise copies only the selected text. This gives the new tiddler what that text needs to read as it did.

import { EditorSelection, type EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { definitionBodyAround, isEditableWikitext, textOf, treeAround } from "../../../editor/language/language.js";
import { placeAt } from "../../../editor/language/place.js";
import { pragmasOf } from "../../../editor/language/variables.js";
import { wikiInUse } from "../../../editor/language/wiki-host.js";
import { childWith, is } from "../../../syntax/roles.js";
import { meaningOf } from "../../core/meaning.js";
import { markupFieldLike, markupOf } from "../../core/switches.js";
import type { Tiddler, Wiki } from "../../core/types.js";

interface Pragma {
  readonly text: string;
  /** The variables that it defines or imports. Null for one that changes how a text is read. */
  readonly names: readonly string[] | null;
}

function describe(state: EditorState, node: SyntaxNode): Pragma {
  const text = textOf(state, node).trimEnd();
  const all = (...nodes: (SyntaxNode | null | undefined)[]): string[] => nodes.map((each) => textOf(state, each));
  if (is(node, "definition")) return { text, names: all(node.firstChild?.getChild("DefinitionName")) };
  const parameters = node.getChild("ParameterList")?.getChildren("Parameter");
  if (parameters) return { text, names: all(...parameters.map(({ firstChild }) => firstChild)) };
  if (textOf(state, node.firstChild) !== "\\import") return { text, names: null };
  const host = state.facet(wikiInUse);
  const globals = host?.variables([]).length;
  const imported = host?.variables(all(childWith(node, "filter"))).slice(globals) ?? [];
  return { text, names: imported.map(({ name }) => name) };
}

/** Whether a text calls a variable, or uses it in a filter, a tag or an attribute. A word of prose is no use. */
function uses(text: string, name: string): boolean {
  const escaped = $tw.utils.escapeRegExp(name);
  const inBrackets = `[<(["'=]${escaped}(?![\\w.-])`;
  return new RegExp(`${inBrackets}|[\\]>}!]${escaped}[[<{]`).test(text);
}

/** The pragmas without which `text` would read differently, or lack a variable. */
function neededBy(text: string, pragmas: readonly Pragma[], rules: readonly string[]): Pragma[] {
  const meaningWith = (some: readonly Pragma[]): string | null =>
    meaningOf($tw, [...some.map((pragma) => pragma.text), text].join("\n"), rules);
  let reading = pragmas.filter(({ names }) => !names);
  const meaning = meaningWith(reading);
  for (const pragma of reading) {
    const others = reading.filter((each) => each !== pragma);
    if (meaningWith(others) === meaning) reading = others;
  }

  // The loop also visits what it adds, because a definition can use another.
  const needed = new Set<Pragma>([{ text, names: null }, ...reading]);
  for (const user of needed) {
    for (const pragma of pragmas) if (pragma.names?.some((name) => uses(user.text, name))) needed.add(pragma);
  }
  return pragmas.filter((pragma) => needed.has(pragma));
}

/** The selection, less the indentation before it and the line end after it. Those stay, so that the link in its place is in the same list item. */
export function excisedRange(state: EditorState): EditorSelection {
  const { from, to } = state.selection.main;
  const margin = isEditableWikitext(state) ? placeAt(state, from).margin : "";
  if (!margin) return state.selection;
  const start = Math.min(to, Math.max(from, state.doc.lineAt(from).from + margin.length));
  return EditorSelection.single(start, to > start && state.doc.lineAt(to).from === to ? to - 1 : to);
}

/** Gives `excised` its rules and pragmas. Core has just made it from the selection in `state`, the editor of `source`. */
export function completeExcision(wiki: Wiki, source: Tiddler, state: EditorState, excised: Tiddler): void {
  if (!isEditableWikitext(state)) return;
  const { from } = state.selection.main;
  const tree = treeAround(state, from);
  // No opt-in rule reaches the body of a definition.
  const isInDefinition = !!definitionBodyAround(tree.resolveInner(from, 1));
  const like = isInDefinition ? new $tw.Tiddler(source, { markup: source.fields.markup && "standard" }) : source;
  const marked = new $tw.Tiddler(excised, { markup: markupFieldLike(wiki, like, excised.fields.title) });

  const above = pragmasOf(tree.topNode).filter((node) => !is(node, "comment") && node.to <= from);
  const pragmas = above.map((node) => describe(state, node)).filter(({ names }) => names || !isInDefinition);
  const text = excised.getFieldString("text").replaceAll(`\n${placeAt(state, from).margin}`, "\n");
  const head = neededBy(text, pragmas, markupOf(wiki, marked)).map((pragma) => `${pragma.text}\n`);
  wiki.addTiddler(new $tw.Tiddler(marked, { text: head.join("") + text }));
}
