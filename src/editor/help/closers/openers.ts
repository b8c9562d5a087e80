// Which keys complete an opener, and what closes it.

import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { is } from "../../../syntax/roles.js";
import { LOOK_BACK, OPERAND_CLOSERS, endOfFilter, filterBefore } from "../../language/filters.js";
import { isInCode, tagNameOf, textOf, treeAround } from "../../language/language.js";
import { stateAfter } from "../../language/place.js";
import { closerOf, wasMissing } from "./missing.js";
import { pendingAround, textAt } from "../../commands/typing/pending.js";

/** An opener that ends at the cursor and starts at `from`, and its closer. */
export interface Pair {
  readonly from: number;
  readonly closer: string;
}

/** Each pattern matches a whole opener at the end of a text. */
export const BRACKETS: readonly (readonly [opener: RegExp, closer: string])[] = [
  [/(?<!\[)\[\[$/, "]]"],
  [/\[(ext|img(\s[^[\]\n]*)?)\[$/, "]]"],
  [/(?<!\{)\{\{\{$/, "}}}"],
  [/(?<!\{)\{\{$/, "}}"],
  [/(?<![<\w])<<$/, ">>"],
  [/<%$/, "%>"],
  [/<!--$/, "-->"],
];

/** TiddlyWiki takes any word for a tag, but a writer of `List<String>` or `<your name>` means no element. */
const ELEMENTS = new Set(
  `a abbr address article aside audio b bdi bdo big blockquote button canvas caption center cite code colgroup data
  datalist dd defs del details dfn dialog div dl dt em fieldset figcaption figure font footer foreignObject form g h1 h2
  h3 h4 h5 h6 header hgroup i iframe ins kbd label legend li main map mark math menu meter nav object ol optgroup option
  output p picture pre progress q rp rt ruby s samp script section select small span strike strong style sub summary sup
  svg table tbody td template text textarea tfoot th thead time tr tt u ul var video`.split(/\s+/),
);

function elementEndingAt(state: EditorState, pos: number, before: EditorState): Pair | null {
  const tag = treeAround(state, pos).resolve(pos, -1).parent;
  const element = is(tag, "opensBody") && tag?.to === pos ? tag.parent : null;
  const name = textOf(state, element && tagNameOf(element));
  const closer = element && (ELEMENTS.has(name) || /^\$.|\w-\w/.test(name)) ? closerOf(state, element) : "";
  if (!element || !closer) return null;
  // From the state before the key, whose tree the unclosed element has not spoilt.
  const { from } = before.selection.main;
  const trial = stateAfter(before, { from, insert: state.sliceDoc(from, pos) + closer });
  return wasMissing(trial, element.from, pos + closer.length) ? { from: element.from, closer } : null;
}

/** A quote opens a value if the tag or the call around it would read it as one, finished or not. */
function quoteEndingAt(state: EditorState, pos: number, start: string): Pair | null {
  const quote = /[=:\s]("""|["'])$/.exec(start)?.[1];
  if (!quote || !start.includes("<")) return null;
  const from = pos - quote.length;
  const isValue = (end: string): boolean => {
    const value = treeAround(stateAfter(state, { from: pos, insert: quote + end }), pos).resolve(pos, -1);
    const isTripled = quote.length === 1 && state.sliceDoc(pos, pos + 1) === quote;
    return is(value, "string") && value.from === from && !isTripled;
  };
  // Where the value has its closing quote already, another would open one more.
  const rest = state.sliceDoc(pos, state.doc.lineAt(pos).to);
  const isClosed = rest.split(quote).length % 2 === 0;
  return !isClosed && (isValue("") || isValue(" >")) ? { from, closer: quote } : null;
}

function inFilter(filter: string, pos: number): Pair | null {
  const [key, end] = [filter.slice(-1), endOfFilter(filter.slice(0, -1))];
  const closer = end === "run" || (end === "between" && key === "[") ? OPERAND_CLOSERS[key] : undefined;
  return closer ? { from: pos - 1, closer } : null;
}

/** Whether an opener may end in a key. Most keys need no further look. */
export const mayOpen = (key: string): boolean => /[[{(<>%"'-]/.test(key);

/** The pair that a key has opened. `before` and `after` are the states around it. */
export function pairOpened(before: EditorState, after: EditorState): Pair | null {
  const [cursor, pos] = [before.selection.main.head, after.selection.main.head];
  // In front of a word, the writer is putting marks around what is there.
  if (/[\p{L}\p{N}[{($]/u.test(after.sliceDoc(pos, pos + 1))) return null;
  const node: SyntaxNode = treeAround(before, cursor).resolveInner(cursor, -1);
  if (isInCode(node, cursor)) return null;
  const start = after.sliceDoc(Math.max(0, pos - LOOK_BACK), pos);
  const filter = filterBefore(before, node, cursor);
  if (filter !== undefined) return inFilter(filter + after.sliceDoc(cursor, pos), pos);

  const around = pendingAround(before, cursor);
  const isInValue = (is(node, "string") && cursor < node.to) || (around && /^["']/.test(textAt(before, around)));
  if (isInValue) return null;
  for (const [opener, closer] of BRACKETS) {
    const [found] = opener.exec(start) ?? [];
    if (found) return isClosedAhead(after, pos, found, closer) ? null : { from: pos - found.length, closer };
  }
  return start.endsWith(">") ? elementEndingAt(after, pos, before) : quoteEndingAt(after, pos, start);
}

/** Whether the line goes on to a closer that the opener at `pos` will take, as after retyping a deleted opener. */
function isClosedAhead(state: EditorState, pos: number, opener: string, closer: string): boolean {
  const line = state.doc.lineAt(pos);
  const near = state.sliceDoc(Math.max(line.from, pos - LOOK_BACK), Math.min(line.to, pos + LOOK_BACK));
  const count = (mark: string): number => near.split(mark).length - 1;
  const openers = closer === "]]" ? (near.match(/\[(ext|img[^[\]]*)?\[/g)?.length ?? 0) : count(opener);
  return state.sliceDoc(pos, line.to).includes(closer) && count(closer) >= openers;
}
