import { EOF, isSpace } from "../../markup/chars.js";
import type { Source } from "../../markup/lines.js";
import type { WikiParser } from "../core/types.js";

/** A parser's text, for the shared scanners. It follows the parser when that turns to another text. */
export class StringSource implements Source {
  private readonly searched = { source: "", from: 0, found: -1 };

  constructor(
    private readonly parser: WikiParser,
    private readonly removed?: ReadonlyMap<number, string>,
  ) {}

  at(pos: number): number {
    const { source } = this.parser;
    return pos >= 0 && pos < source.length ? source.charCodeAt(pos) : EOF;
  }

  slice(from: number, to: number): string {
    return this.parser.source.slice(from, to);
  }

  lineEnd(pos: number): number {
    const { source } = this.parser;
    const { searched } = this;
    if (pos < searched.from || pos > searched.found || source !== searched.source) {
      const found = source.indexOf("\n", pos);
      searched.source = source;
      searched.from = pos;
      searched.found = found < 0 ? source.length : found;
    }
    return searched.found;
  }

  removedAt(lineStart: number): string {
    return this.removed?.get(lineStart) ?? "";
  }

  skipSpace(pos: number): number {
    while (isSpace(this.at(pos))) pos++;
    return pos;
  }
}
