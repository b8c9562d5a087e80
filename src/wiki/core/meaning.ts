// What a text means to TiddlyWiki, in a form that can be compared. It is taken from the parse tree and not from a
// rendering, which would miss the branches that are not shown just now, and vary with the clock and the current tiddler.

import type { TextWithRules } from "../../editor/language/wiki-host.js";
import { WIKITEXT, type ParseNode, type TiddlyWiki } from "./types.js";

/** The properties of a parse node that tell how it was written, and not what it does. */
const SPELLING = /^(start|end|rule|orderedAttributes|isSelfClosing)$|[a-z](Start|End)$/;

function withoutSpelling(key: string, value: unknown): unknown {
  return SPELLING.test(key) && (typeof value !== "object" || Array.isArray(value)) ? undefined : value;
}

function describe({ utils }: TiddlyWiki, nodes: readonly ParseNode[] = []): string {
  const describeAll = (some: readonly ParseNode[]): string => some.map(describeOne).join("");
  const describeOne = ({ children = [], attributes = {}, ...node }: ParseNode): string => {
    const names = Object.keys(attributes).sort();
    const asText = (text: unknown): string => String(text ?? "").replace(/[\\(){}]/g, "\\$&");
    if (node.type === "entity") return asText(utils.entityDecode(String(node.entity)));
    if (node.type === "text" && names.length === 0) return asText(node.text);
    if (node.type === "void" || (node.type === "let" && names.length === 0)) return describeAll(children);
    const own = node.type === "element" ? node.tag : node;
    const values = names.map((name) => [name, { ...attributes[name], name: undefined }]);
    return `{${JSON.stringify([own, values], withoutSpelling)}}(${describeAll(children)})`;
  };
  return describeAll(nodes);
}

/** Equal for texts that draw the same, each read with its opt-in `rules`. Null if TiddlyWiki cannot read the text. */
export function meaningOf($tw: TiddlyWiki, text: string, rules: readonly string[]): string | null {
  try {
    return describe($tw, $tw.wiki.parseText(WIKITEXT, `\\rules use ${rules.join(" ") || "standard"}\n${text}`).tree);
  } catch {
    return null;
  }
}

/** Whether TiddlyWiki can read two texts, each with its rules, and they draw the same. */
export function meanTheSame($tw: TiddlyWiki, one: TextWithRules, other: TextWithRules): boolean {
  const meaning = meaningOf($tw, one.text, one.rules);
  return meaning !== null && meaning === meaningOf($tw, other.text, other.rules);
}
