// Hovers for the things that are defined somewhere: calls, widgets and custom markers.

import type { EditorState } from "@codemirror/state";
import { childWith, is } from "../../../syntax/roles.js";
import { codePointsOf, markerAt } from "../../custom/markers.js";
import { textOf } from "../../language/language.js";
import { CORE_VARIABLES, variablesAt, type KnownVariable } from "../../language/variables.js";
import { wikiInUse } from "../../language/wiki-host.js";
import { part, type Describe } from "./tip.js";

/** A marker's definition, and where that comes from. */
export const describeMarker: Describe = (state, tree, node) => {
  const marker = markerAt(state, tree, node);
  if (!marker) return null;
  const { entry, glyph, settings } = marker;
  const { from, to } = node;
  if (!entry) {
    const element = settings.get("_element")?.value ?? glyph.element;
    const note = state.phrase("Built in. It makes a $ element.", `<${element}>`);
    return { from, to, content: [part("code", `${glyph.kind} ${codePointsOf(glyph.text)}`), part("note", note)] };
  }
  const { text, title } = entry.definition;
  const imported = entry.isGlobal ? state.phrase("Global, from “$”", title) : state.phrase("Imported from “$”", title);
  const note = title ? imported : state.phrase("Defined in this text");
  return { from, to, content: [part("code", `\\custom ${text}`), part("note", note)] };
};

const KEYWORDS = { macro: "\\define", procedure: "\\procedure", function: "\\function", widget: "\\widget" };

function definitionOf(state: EditorState, { name, kind, params, title, pos, value }: KnownVariable): HTMLElement[] {
  const signature =
    kind === "variable"
      ? name + (value === undefined ? "" : ` = ${value}`)
      : `${KEYWORDS[kind]} ${name}(${params.join(", ")})`;
  const place =
    pos !== undefined
      ? state.phrase("Defined in this text, on line $", state.doc.lineAt(pos).number)
      : title
        ? state.phrase("Defined in “$”", title)
        : state.phrase("Supplied by TiddlyWiki or a plugin");
  return [part("code", signature), part("note", place)];
}

/** A call's parameters and where it is defined, or a widget's attributes. */
export const describeName: Describe = (state, tree, node) => {
  // The name of a call is described with the whole call.
  const isName = is(node, "variable") && !is(node.parent, "call");
  const nameNode = is(node, "call") ? childWith(node, "variable") : isName ? node : null;
  if (!nameNode) return null;
  const name = textOf(state, nameNode);
  const { from, to } = node;
  const core: KnownVariable | null = CORE_VARIABLES.includes(name) ? { name, kind: "variable", params: [] } : null;
  const variable = variablesAt(state, tree, node).get(name) ?? core;
  if (variable) return { from, to, content: definitionOf(state, variable) };

  const wiki = state.facet(wikiInUse);
  if (!is(node, "tagName") || !wiki?.widgets().includes(name.slice(1))) return null;
  const attributes = wiki.widgetAttributes(name.slice(1));
  const note =
    attributes.length > 0
      ? state.phrase("Attributes: $", attributes.join(", "))
      : state.phrase("It has no fixed attributes.");
  return { from, to, content: [part("code", `<${name}>`), part("text", note)] };
};
