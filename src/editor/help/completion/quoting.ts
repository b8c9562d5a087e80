// Writes a title so that the value or the filter around it stays whole.

import type { EditorState, TransactionSpec } from "@codemirror/state";
import { is } from "../../../syntax/roles.js";
import { filterBefore } from "../../language/filters.js";
import { treeAround } from "../../language/language.js";
import type { Span } from "../../language/lines.js";
import { QUOTES, decoding, fitsQuote, quoteFor } from "../../language/quoted-value.js";
import { pendingClosers, supply, textAt } from "../../commands/typing/pending.js";
import { allowHabit } from "./habits.js";

/** What stands between two quotes. */
interface Value extends Span {
  readonly quote: string;
  /** Whether the writer has yet to type the closing quote. */
  readonly isPending: boolean;
}

/** The quoted value around a span, if its end is sure. Its tag may be unfinished, and so be missing from the tree. */
function valueAround(state: EditorState, { from, to }: Span): Value | null {
  if (state.selection.ranges.length > 1) return null;
  const pending = state
    .field(pendingClosers, false)
    ?.findLast((each) => each.opener.to <= from && to <= each.from && QUOTES.includes(textAt(state, each)));
  if (pending) return { from: pending.opener.to, to: pending.from, quote: textAt(state, pending), isPending: true };

  const node = treeAround(state, to).resolve(from, -1);
  const start = is(node, "string") ? state.sliceDoc(node.from, node.from + 3) : "";
  const quote = QUOTES.findLast((each) => start.startsWith(each));
  // A value that is not closed yet ends at the next quote of the prose.
  if (!quote || !/^[\s/>]/.test(state.sliceDoc(node.to, node.to + 1))) return null;
  const value = { from: node.from + quote.length, to: node.to - quote.length, quote, isPending: false };
  return value.from <= from && to <= value.to ? value : null;
}

/** The quote that a value needs once `text` has taken the place of `span`. Undefined if none will do. */
function quoteNeeded({ doc }: EditorState, value: Value, span: Span, text: string): string | undefined {
  const content = doc.sliceString(value.from, span.from) + text + doc.sliceString(span.to, value.to);
  return fitsQuote(content, value.quote) ? value.quote : quoteFor(content);
}

/** The edit that gives the value around `span` other quotes, if `text` needs that. It follows the one that writes `text`. */
export function requoting(state: EditorState, span: Span, text: string): TransactionSpec[] {
  const value = /["']/.test(text) ? valueAround(state, span) : null;
  const quote = value && quoteNeeded(state, value, span, text);
  if (!quote || quote === value.quote) return [];
  const { from, quote: old } = value;
  const to = value.to + text.length - (span.to - span.from);
  const changes = [
    { from: from - old.length, to: from, insert: quote },
    { from: to, to: to + old.length, insert: quote },
  ];
  const shift = quote.length - old.length;
  const pos = to + shift;
  const effects = [
    supply.of({ opener: { from: from - old.length, to: from + shift }, from: pos, to: pos + quote.length }),
    allowHabit.of({ kind: "quote", pos, old, quote }),
  ];
  return [{ changes, effects: value.isPending ? effects : [], sequential: true }];
}

/** What ends a filter, by what stands before it. The first that fits holds. */
const FILTER_ENDS: [before: RegExp, ends: string[]][] = [
  [/=\s*\{\{\{\s*$/, ["}}}"]],
  [/\{\{\{\s*$/, ["|", "}}"]],
  [/<%\s*(else)?if\s*$/, ["%>"]],
  ...QUOTES.toReversed().map((quote): [RegExp, string[]] => [new RegExp(`${quote}$`), [quote]]),
];

/** An operand with its closer. It takes the place of what was typed, and of `back` characters before that. */
export interface Spelling {
  readonly text: string;
  readonly back: number;
}

/** Which operand a title is for: `tag[…]`, `[[…]]` or `{…}`. */
export type Operand = "tag" | "title" | "reference";

/** The ways to write an operand, the plainest first. A filter has no way to escape a sign. */
function spellingsOf(title: string, operand: Operand): Spelling[] {
  const isReference = !/\}|!!|##|!$/.test(title);
  if (operand === "reference") return /\}|!!|##/.test(title) ? [] : [{ text: `${title}}`, back: 0 }];
  const pattern = title.replace(/[!-/:-@[-^`{-~]/g, (sign) => `\\x${sign.charCodeAt(0).toString(16)}`);
  return [
    ...(title.includes("]") ? [] : [{ text: `${title}]`, back: 0 }]),
    // TiddlyWiki gives the field `title` even of a tiddler that does not exist.
    ...(isReference ? [{ text: `{${title}!!title}`, back: 1 }] : []),
    operand === "tag"
      ? { text: `search:tags:regexp,casesensitive[^${pattern}$]`, back: "tag[".length }
      : { text: decoding(title), back: 0 },
  ];
}

/** Gives for each title the plainest spelling that the filter around `typed` can hold, if there is one. */
export function operandSpeller(
  state: EditorState,
  typed: Span,
  operand: Operand,
): (title: string) => Spelling | undefined {
  const node = treeAround(state, typed.to).resolveInner(typed.to, -1);
  const start = typed.to - (filterBefore(state, node, typed.to)?.length ?? 0);
  const before = state.sliceDoc(Math.max(0, start - 20), start);
  const [, ends = []] = FILTER_ENDS.find(([pattern]) => pattern.test(before)) ?? [];
  const value = QUOTES.includes(ends[0]) ? valueAround(state, typed) : null;
  const fits = ({ text }: Spelling): boolean =>
    !ends.some((end) => text.includes(end)) || (!!value && !!quoteNeeded(state, value, typed, text));
  return (title) => spellingsOf(title, operand).find(fits);
}
