// What is being typed at the cursor. The tree says what the cursor is in; markup that is only half typed is still text there.

import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { is } from "../../../syntax/roles.js";
import { LOOK_BACK, endOfFilter, filterBefore } from "../../language/filters.js";
import { isCodeAt, isInCode, textOf, treeAround } from "../../language/language.js";

/** The sort of name that is being typed, which decides what completion offers. */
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
  | "value"
  | "pragma"
  | "rule"
  | "symbol";

/** A half-typed name at the cursor: its sort, where it starts, and the syntax node that it is in. */
export interface Typing {
  readonly kind: Kind;
  readonly from: number;
  /** What it belongs to: a field's tiddler, an argument's macro, a link's label, an operand's opener, a value's quote. */
  readonly owner: string;
  readonly node: SyntaxNode;
}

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
  ["value", /<\$[\w.-]+\s(?:[^<>]*\s)?\$?(?:to|tiddler|template)=(?<owner>"""|"|')(?<typed>(?:(?!\k<owner>).)*)$/],
  ["variable", /(?<!<)<<(?<typed>[^\s<>"'=:]*)$/],
  ["closing tag", /<\/(?<typed>[\w$.-]*)$/],
  ["widget", /(?<!<)<(?<typed>\$[\w.-]*)$/],
  ["argument", /<<(?<owner>[^\s<>]+)\s(?:[^<>"']|"[^"]*"|'[^']*')*?(?<=\s)(?<typed>[\w-]*)$/],
  [
    "attribute",
    /<\$(?<owner>[\w.-]+)\s(?:[^<>"'{`]|"""(?:(?!""")[^])*"""|"(?!"")[^"]*"|'[^']*'|`[^`]*`|<<[^<>]*>>|\{\{\{(?:(?!\}\}\})[^])*\}\}\}|\{\{[^{}]*\}\})*?(?<=\s)(?<typed>[\w$-]*)$/,
  ],
];

const BEFORE_BAR = /^[^[\]|\n]*\|[^[\]|\n]*\]\]/;

/** The start of an operator, after a run's bracket or an operand. */
const atStep: Pattern[] = [["operator", /[[\]}>)]!?(?<typed>[\w.-]*)$/]];

/** What is being typed at `pos`, or null if it is nothing that can be completed. */
export function typingAt(state: EditorState, pos: number): Typing | null {
  const node = treeAround(state, pos).resolveInner(pos, -1);

  if (isInCode(node, pos)) return null;
  const filter = filterBefore(state, node, pos);
  const marker = filter === undefined && is(node, "markerName") && node.parent;
  if (marker)
    return { kind: "symbol", from: marker.firstChild?.to ?? pos, owner: textOf(state, marker.firstChild), node };
  const found =
    filter === undefined
      ? typingInText(state, pos, (start) => isCodeAt(node, start))
      : firstMatch(endOfFilter(filter) === "run" ? atStep : inFilter, filter.slice(-LOOK_BACK));
  return found && { kind: found.kind, owner: found.owner, node, from: pos - found.typed.length };
}

/** What a pattern has found at the end of a text. */
export interface Found extends Pick<Typing, "kind" | "owner"> {
  readonly typed: string;
  /** With its opener. */
  readonly length: number;
}

function firstMatch(patterns: Pattern[], text: string): Found | null {
  for (const [kind, pattern] of patterns) {
    const match = pattern.exec(text);
    const { typed, owner = "" } = match?.groups ?? {};
    if (match) return { kind, owner, typed, length: match[0].trimStart().length };
  }
  return null;
}

/** What is being typed in running text, by the characters before `pos`. An opener at which `isCode` holds is none. */
export function typingInText(state: EditorState, pos: number, isCode: (pos: number) => boolean): Found | null {
  const found = firstMatch(inText, state.sliceDoc(Math.max(0, pos - LOOK_BACK), pos));
  // The words before a link's bar are its label, and no title.
  const isLabel =
    (found?.kind === "link" || found?.kind === "image") && BEFORE_BAR.test(state.sliceDoc(pos, pos + LOOK_BACK));
  return !found || isLabel || isCode(pos - found.length) ? null : found;
}
