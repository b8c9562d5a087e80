// Filters as they are being typed. One that lacks its closer is still plain text in the tree.

import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { closest } from "../../syntax/roles.js";
import { isCodeAt } from "./language.js";

/** How far back from the cursor half-typed markup is looked for. */
export const LOOK_BACK = 500;

/** A filter that is the value of an attribute, and one that markup of its own opens. */
const OPEN_VALUE = /[fF]ilter\s*[=:]\s*(?:"(?:"")?([^"\n]*)|'([^'\n]*))$/;
const OPEN_FILTER =
  /(?:\{\{\{|<%\s*(?:else)?if\s|(?:^|\n)[ \t]*\\(?:import(?:custom)?\s|function [^\n)]*\)))((?:(?!\}\}\}|%>)[^\n])*)$/;

/** The text of the filter that `pos` is in, up to `pos`. `node` is the innermost node that ends at or after `pos`. */
export function filterBefore(state: EditorState, node: SyntaxNode, pos: number): string | undefined {
  const parsed = closest(node, "filter");
  if (parsed) return state.sliceDoc(parsed.from, pos);
  const before = state.sliceDoc(Math.max(0, pos - LOOK_BACK), pos);
  const [whole, ...filters] = OPEN_VALUE.exec(before) ?? OPEN_FILTER.exec(before) ?? [];
  return whole && !isCodeAt(node, pos - whole.trimStart().length)
    ? filters.find((each) => each !== undefined)
    : undefined;
}

/** The closer of each kind of operand. */
export const OPERAND_CLOSERS: Record<string, string> = { "[": "]", "{": "}", "<": ">", "(": ")" };

/** Where the start of a filter ends: between runs, among the steps of one, in an operand, or in a quoted title. */
export function endOfFilter(start: string): "between" | "run" | "operand" | "title" {
  let isInRun = false;
  for (let pos = 0; pos < start.length; pos++) {
    const char = start[pos];
    const startsTitle = !isInRun && /["']/.test(char) && /^[\s\]+~=-]?$/.test(start[pos - 1] ?? "");
    const closer = startsTitle ? char : isInRun ? OPERAND_CLOSERS[char] : undefined;
    if (closer) pos = start.indexOf(closer, pos + 1);
    else if (char === "[" || char === "]") isInRun = char === "[";
    if (pos < 0) return isInRun ? "operand" : "title";
  }
  return isInRun ? "run" : "between";
}
