// The variables that a text can use: its own definitions, and what the wiki supplies.

import type { EditorState } from "@codemirror/state";
import type { SyntaxNode, Tree } from "@lezer/common";
import { insideQuotes } from "../../syntax/filter.js";
import { childWith, childrenWith, is } from "../../syntax/roles.js";
import { ancestry, textOf } from "./language.js";
import { wikiInUse, type Variable } from "./wiki-host.js";

/** A variable that a text can use, with its place and value if the text itself defines it. */
export interface KnownVariable extends Variable {
  /** Where this text defines it. */
  readonly pos?: number;
  /** What this text sets it to, if that is a plain string. */
  readonly value?: string;
}

const KINDS: Record<string, Variable["kind"]> = { "\\define": "macro", "\\function": "function", "\\widget": "widget" };

/** The variables that core sets around a tiddler or an action, the most used first. */
export const CORE_VARIABLES =
  "currentTiddler currentTab storyTiddler thisTiddler transclusion actionTiddler actionValue modifier".split(" ");

const SETTERS = new Set(["$let", "$vars", "$parameters"]);

/** The variables that the text itself puts in force at a node, innermost last. */
export function localVariables(state: EditorState, at: SyntaxNode): KnownVariable[] {
  const parametersOf = (holder: SyntaxNode | null): SyntaxNode[] =>
    (holder?.getChild("ParameterList")?.getChildren("Parameter") ?? []).flatMap(({ firstChild }) => firstChild ?? []);
  const plain = (name: SyntaxNode, text = textOf(state, name)): KnownVariable => ({
    name: text,
    kind: "variable",
    params: [],
    pos: name.from,
  });

  const define = ({ firstChild: signature }: SyntaxNode): KnownVariable[] => {
    const name = signature?.getChild("DefinitionName");
    if (!signature || !name) return [];
    const params = parametersOf(signature).map((each) => textOf(state, each));
    return [{ ...plain(name), kind: KINDS[textOf(state, signature.firstChild)] ?? "procedure", params }];
  };

  const stringIn = (value: SyntaxNode): string | undefined => {
    const read = (from: number, to: number): string => state.doc.sliceString(from, to);
    const span = is(value, "string") ? insideQuotes(value, read) : value.name === "UnquotedValue" ? value : null;
    return span ? read(span.from, span.to) : undefined;
  };

  const setByTag = (tag: SyntaxNode): KnownVariable[] => {
    const widget = textOf(state, tag.getChild("WidgetName"));
    if (is(tag.parent, "condition")) return [plain(tag, "condition")];
    return childrenWith(tag, "attribute").flatMap(({ firstChild: name, lastChild: value }) => {
      if (!widget || !name || !value) return [];
      if (SETTERS.has(widget)) return { ...plain(name), value: widget === "$parameters" ? undefined : stringIn(value) };
      const namesVariable =
        /^(variable|counter)$/.test(textOf(state, name)) ||
        (/^\$(set|wikify|qualify)$/.test(widget) && textOf(state, name) === "name");
      return namesVariable ? plain(value, stringIn(value)) : [];
    });
  };

  return ancestry(at)
    .reverse()
    .flatMap((node) => {
      if (is(node, "tagged") && node.firstChild) return setByTag(node.firstChild);
      if (is(node, "definition")) {
        // A macro has its parameters as variables only under these names.
        const mark = textOf(state, node.firstChild?.firstChild) === "\\define" ? "__" : "";
        return parametersOf(node.firstChild).map((name) => plain(name, mark + textOf(state, name) + mark));
      }
      if (!is(node, "root")) return [];
      return pragmasOf(node).flatMap((pragma) =>
        is(pragma, "definition") ? define(pragma) : parametersOf(pragma).map((name) => plain(name)),
      );
    });
}

/** The pragmas of a text or a definition, and the comments among them. It stops at the first block, because a long text has many. */
export function pragmasOf(body: SyntaxNode): SyntaxNode[] {
  const pragmas: SyntaxNode[] = [];
  for (let child = body.firstChild; child && is(child, "pragma", "comment"); child = child.nextSibling) {
    pragmas.push(child);
  }
  return pragmas;
}

/** The wiki's global variables, and those that the text imports. */
export function wikiVariables(state: EditorState, tree: Tree): readonly KnownVariable[] {
  const imports = pragmasOf(tree.topNode).filter((pragma) => textOf(state, pragma.firstChild) === "\\import");
  return state.facet(wikiInUse)?.variables(imports.map((pragma) => textOf(state, childWith(pragma, "filter")))) ?? [];
}

/** All the variables in force at a node, by name. An inner one hides an outer one. */
export function variablesAt(state: EditorState, tree: Tree, at: SyntaxNode): Map<string, KnownVariable> {
  return new Map(
    [...wikiVariables(state, tree), ...localVariables(state, at)].map((variable) => [variable.name, variable]),
  );
}
