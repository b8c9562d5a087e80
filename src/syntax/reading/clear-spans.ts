import { firstPast } from "../../markup/binary-search.js";

/** A range of the text that a search has covered without a match. */
export interface Span {
  from: number;
  to: number;
}

/** The stretches of a text in which one pattern is known not to start, in order and apart. */
export class ClearSpans {
  readonly spans: Span[] = [];

  /** The first position from `pos` on that is not known to be clear. */
  skip(pos: number): number {
    const span = this.spans[this.firstReaching(pos)];
    return span && span.from <= pos ? span.to : pos;
  }

  add(from: number, to: number): void {
    const first = this.firstReaching(from);
    const merged = { from, to };
    let next = first;
    for (let span; (span = this.spans[next]) && span.from <= to; next++) {
      merged.from = Math.min(merged.from, span.from);
      merged.to = Math.max(merged.to, span.to);
    }
    this.spans.splice(first, next - first, merged);
  }

  private firstReaching(pos: number): number {
    return firstPast(this.spans, ({ to }) => to >= pos);
  }
}
