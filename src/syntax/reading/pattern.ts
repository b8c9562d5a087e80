/** No pattern looks further than this from the start of its match. */
export const PATTERN_SIGHT = 12;

/** Something to search for. Every match has the same width. */
export interface Pattern {
  readonly id: number;
  readonly regexp: RegExp;
  readonly width: number;
  /** The text of a literal, which is found faster without the regular expression. */
  readonly text: string | null;
}

let patternCount = 0;

/** Patterns are made once, at the top of a module: each takes a slot in every reader. */
export function pattern(regexp: RegExp, width = 1, text: string | null = null): Pattern {
  return { id: patternCount++, regexp: new RegExp(regexp.source, "g"), width, text };
}

/** A pattern that matches exactly `text`. Make it once, at the top of a module. */
export function literal(text: string): Pattern {
  return pattern(new RegExp(text.replace(/\W/g, "\\$&")), text.length, text);
}

/** The shared empty list, for a decision that does not depend on any pattern being absent. */
export const NONE_LACKING: readonly Pattern[] = [];

/** The first match in `chunk` from `offset` on, or -1. */
export function indexIn(chunk: string, { regexp, width, text }: Pattern, offset: number): number {
  if (text !== null) return chunk.indexOf(text, offset);
  regexp.lastIndex = offset;
  return regexp.test(chunk) ? regexp.lastIndex - width : -1;
}

/** The patterns of both lists. It returns `some` itself if `others` adds nothing. */
export function union(some: readonly Pattern[], others: readonly Pattern[]): readonly Pattern[] {
  const added = others.filter((other) => !some.includes(other));
  return added.length > 0 ? [...some, ...added] : some;
}
