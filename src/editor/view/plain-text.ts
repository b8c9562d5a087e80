// The words of a line of wikitext without its markup, for places that can show only text.

import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { childrenOf, holdsInlineText, textOf } from "../language/language.js";

/**
 * For a node that shows one of its children, the names of the candidates, best first. What a transclusion or a call
 * shows is known only to the wiki, so its name stands in.
 */
const SHOWN_CHILD: Record<string, string[]> = {
  Link: ["LinkText", "LinkTarget", "LinkURL"],
  ExternalLink: ["LinkText", "LinkTarget", "LinkURL"],
  Image: ["Tooltip"],
  InlineCode: ["CodeText"],
  Maths: ["CodeText"],
  Transclusion: ["TiddlerTitle", "FieldName", "IndexName", "TemplateTitle"],
  MacroCall: ["Argument", "MacroName"],
  Argument: ["StringValue", "UnquotedValue"],
};

function wordsOf(state: EditorState, node: SyntaxNode): string {
  const source = textOf(state, node);
  switch (node.name) {
    case "Dash":
      return source === "--" ? "–" : "—";
    case "Entity":
      return new DOMParser().parseFromString(`<body>${source}`, "text/html").body.textContent ?? "";
    case "Escape":
      return source.slice(1);
    case "StringValue":
      return source.replace(/^("""|["']|\[\[)|("""|["']|\]\])$/g, "");
    case "SoftBreak":
      return " ";
    case "OpenTag":
      return /^<br\b/.test(source) ? " " : "";
    case "URL":
    case "SystemLink":
    case "WikiWord":
      return source;
  }
  if (holdsInlineText(node)) {
    let [text, done] = ["", node.from];
    for (const child of childrenOf(node)) {
      text += state.sliceDoc(done, child.from) + wordsOf(state, child);
      done = child.to;
    }
    return text + state.sliceDoc(done, node.to);
  }
  const shown = SHOWN_CHILD[node.name]?.map((name) => node.getChild(name)).find(Boolean);
  return shown ? wordsOf(state, shown) || textOf(state, shown) : "";
}

/** What a heading, or another node that holds inline text, reads as on one line. */
export const plainText = (state: EditorState, node: SyntaxNode): string =>
  wordsOf(state, node).replace(/\s+/g, " ").trim();
