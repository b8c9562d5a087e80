// What is being typed at the cursor. The tree says what the cursor is in; markup that is only half typed is still text there.

import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { ancestry, textOf, treeAround } from "../../language/language.js";

export type Kind =
  | "link"
  | "image"
  | "transclusion"
  | "field"
  | "variable"
  | "argument"
  | "widget"
  | "attribute"
  | "closing tag"
  | "operator"
  | "tag"
  | "operand"
  | "pragma"
  | "rule"
  | "symbol";

export interface Typing {
  readonly kind: Kind;
  readonly from: number;
  /** What it belongs to: a field's tiddler, an argument's macro, a link's label, an operand's closer. */
  readonly owner: string;
  readonly node: SyntaxNode;
}

const LOOK_BACK = 500;
const VERBATIM = new Set(["CodeBlock", "TypedBlock", "InlineCode", "Maths", "Comment"]);

type Pattern = [Kind, RegExp];

/** In each, `owner` is optional and `typed` runs up to the cursor. The first that fits wins. */
const inFilter: Pattern[] = [
  ["tag", /[[\]>}!]tag\[(?<typed>[^[\]]*)$/],
  ["variable", /(?<owner><)(?<typed>[^\s<>[\]]*)$/],
  ["field", /\{(?<owner>[^{}!]*)!!(?<typed>[^{}\s]*)$/],
  ["operand", /(?:\[\[|(?<owner>\{))(?<typed>[^[\]{}]*)$/],
];

const inText: Pattern[] = [
  ["rule", /(?:^|\n)\\rules[ \t]+(?:only|except|use)[ \t](?:[^\n]*[ \t])?(?<typed>[\w-]*)$/],
  ["pragma", /(?:^|\n)[ \t]*(?<typed>\\\w*)$/],
  ["image", /\[img[^[\]\n]*\[(?:[^[\]|\n]*\|)?(?<typed>[^[\]|\n]*)$/],
  ["link", /\[\[(?:(?<owner>[^[\]|\n]*)\|)?(?<typed>[^[\]\n]*)$/],
  ["field", /\{\{(?<owner>[^{}|\n]*)!!(?<typed>[^{}|\s]*)$/],
  ["transclusion", /(?<!\{)\{\{(?:(?<owner>[^{}|\n]*\|\|))?(?<typed>[^{}\n]*)$/],
  ["variable", /(?<!<)<<(?<typed>[^\s<>"'=:]*)$/],
  ["closing tag", /<\/(?<typed>[\w$.-]*)$/],
  ["widget", /(?<!<)<(?<typed>\$[\w.-]*)$/],
  ["argument", /<<(?<owner>[^\s<>]+)\s(?:[^<>"']|"[^"]*"|'[^']*')*?(?<=\s)(?<typed>[\w-]*)$/],
  ["attribute", /<\$(?<owner>[\w.-]+)\s(?:[^<>"']|"[^"]*"|'[^']*'|<<[^<>]*>>)*?(?<=\s)(?<typed>[\w$-]*)$/],
];

/** A filter that has been opened and not closed. */
const OPEN_FILTER =
  /(?:\{\{\{|(?:[fF]ilter)\s*[=:]\s*"|<%\s*(?:else)?if\s|(?:^|\n)\\import(?:custom)?\s)((?:(?!\}\}\}|%>)[^"\n])*)$/;

const BEFORE_BAR = /^[^[\]|\n]*\|[^[\]|\n]*\]\]/;

/** The steps of a run so far, and then the start of an operator. */
const OPERATOR = /(?:^|[\s+~=>\w:,-])\[(?:[^[\]{<]*(?:\[[^\]]*\]|\{[^}]*\}|<[^>]*>),?)*!?(?<typed>[\w.-]*)$/;

export function typingAt(state: EditorState, pos: number): Typing | null {
  const node = treeAround(state, pos).resolveInner(pos, -1);
  const around = ancestry(node);
  if (around.some(({ name, to, lastChild }) => VERBATIM.has(name) && (pos < to || lastChild?.name === "MissingClose")))
    return null;
  const before = state.sliceDoc(Math.max(0, pos - LOOK_BACK), pos);
  const found = (patterns: Pattern[], text: string): Typing | null => {
    for (const [kind, pattern] of patterns) {
      const { typed, owner = "" } = pattern.exec(text)?.groups ?? {};
      if (typed !== undefined) return { kind, owner, node, from: pos - typed.length };
    }
    return null;
  };

  const parsedFilter = around.find(({ name }) => name === "FilterExpression" || name === "Filter");
  const filter = parsedFilter
    ? state.sliceDoc(Math.max(parsedFilter.from, pos - LOOK_BACK), pos)
    : OPEN_FILTER.exec(before)?.[1];
  if (filter !== undefined)
    return found(inFilter, filter) ?? (isInOperand(filter) ? null : found([["operator", OPERATOR]], filter));

  const marker = around.find(({ name }) => name === "CustomMarker");
  if (marker && (node.name === "Glyph" || node.name === "CustomSymbol")) {
    return { kind: "symbol", from: marker.firstChild?.to ?? pos, owner: textOf(state, marker.firstChild), node };
  }
  const typing = found(inText, before);
  // The words before a link's bar are its label, and no title.
  const isLabel =
    (typing?.kind === "link" || typing?.kind === "image") && BEFORE_BAR.test(state.sliceDoc(pos, pos + LOOK_BACK));
  return isLabel ? null : typing;
}

function isInOperand(filter: string): boolean {
  const open = filter.replace(/\[[^[\]]*\]/g, "").match(/\[/g)?.length ?? 0;
  return open - (filter.replace(/\[[^[\]]*\]/g, "").match(/\]/g)?.length ?? 0) > 1;
}
