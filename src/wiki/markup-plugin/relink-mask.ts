// Relink reads every text as standard wikitext. So the parts that the opt-in rules read differently are
// swapped for placeholders before it sees the text, and put back afterwards.

import type { Span } from "./reading.js";

/** A part of the text that Relink does not see in its place. */
export interface Hidden extends Span {
  readonly text: string;
  readonly placeholder: string;
}

/** A closer that is indented means nothing to Relink, which would take the marks for the start of a call. */
const QUOTE_MARK = /(?<=^[ \t]*)<{3,}/gm;

function quoteMarksIn(text: string, { from, to }: Span): Span[] {
  const marks = [
    { index: 0, 0: /^<+/.exec(text.slice(from, to))?.[0] ?? "" },
    ...text.slice(from, to).matchAll(QUOTE_MARK),
  ];
  return marks.map((mark) => ({ rule: "quoteblock", from: from + mark.index, to: from + mark.index + mark[0].length }));
}

function placeholderFor({ rule }: Span, key: string): string {
  // A comment, unlike a word, may stand among the pragmas.
  if (rule === "custompragma") return `<!--${key}-->`;
  return rule === "codeblock" || rule === "typedblock" ? `${key}\n\n` : key;
}

/** The text that Relink is to see, and the parts left out of it. `reserved` must not hold a placeholder either. */
export function mask(text: string, spans: readonly Span[], reserved = ""): { masked: string; hidden: Hidden[] } {
  let sign = "\ue000";
  while ((text + reserved).includes(sign)) sign += "\ue001";
  const parts = spans.flatMap((span) => (span.rule === "quoteblock" ? quoteMarksIn(text, span) : span));
  const hidden: Hidden[] = [];
  let masked = "";
  let done = 0;
  for (const span of parts.sort((a, b) => a.from - b.from || b.to - a.to)) {
    if (span.from < done) continue;
    const placeholder = placeholderFor(span, `${sign}${hidden.length}\ue002`);
    hidden.push({ ...span, text: text.slice(span.from, span.to), placeholder });
    masked += text.slice(done, span.from) + placeholder;
    done = span.to;
  }
  return { masked: masked + text.slice(done), hidden };
}

/** Puts the hidden parts back. Null if a placeholder is gone. */
export function unmask(masked: string, hidden: readonly Hidden[]): string | null {
  let text = "";
  let done = 0;
  for (const part of hidden) {
    const place = masked.indexOf(part.placeholder, done);
    if (place < 0) return null;
    text += masked.slice(done, place) + part.text;
    done = place + part.placeholder.length;
  }
  return text + masked.slice(done);
}
