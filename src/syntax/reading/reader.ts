import type { Input } from "@lezer/common";
import { EOF, isLineEdge, isSpace, isTagSpace } from "../../markup/chars.js";
import { afterNewline, has, isLineSpace, skipMargin, startOfIndentation, type Source } from "../../markup/lines.js";
import { ClearSpans } from "./clear-spans.js";
import { NONE_LACKING, PATTERN_SIGHT, indexIn, literal, pattern, union, type Pattern } from "./pattern.js";

const CHUNK_BITS = 11;
const CHUNK_SIZE = 1 << CHUNK_BITS;

/** Up to this length, a loop is quicker than a search. */
const SHORT_RUN = 8;

const LINE_FEED = literal("\n");
const NOT_SPACE = pattern(/\S/);
const NOT_TAG_SPACE = pattern(/[^ \t-\r\u00a0]/);
const NOT_LINE_SPACE = pattern(/[\S\n]/);

/**
 * Random access to the text for one parse. It loads only the chunks that are read,
 * notes how far each decision looked, and never searches the same stretch twice.
 */
export class Reader implements Source {
  /** The text seems to end here. The body of a definition lowers it. */
  limit: number;
  /** Lines seem to start after their indentation up to this column. */
  margin = 0;
  /** One past the furthest position read since the caller last set this. */
  reach = 0;
  /** What was found to be absent from the rest of the text since then. Those searches do not count in `reach`. */
  lacking: readonly Pattern[] = NONE_LACKING;
  /** What long searches have found empty, by pattern id. The next parse inherits it. */
  readonly clear = new Map<number, ClearSpans>();

  private readonly chunks = new Map<number, string>();
  private chunk = "";
  private chunkIndex = -1;
  private readonly lastSearch: ({ from: number; found: number } | undefined)[] = [];

  constructor(
    private readonly input: Input,
    readonly start: number,
    readonly end: number,
  ) {
    this.limit = end;
  }

  /** The code unit at `pos`, or EOF. */
  at(pos: number): number {
    if (pos >= this.reach) this.reach = pos + 1;
    if (pos >= this.limit || pos < this.start) return EOF;
    return this.chunkAround(pos).charCodeAt(pos & (CHUNK_SIZE - 1));
  }

  has(pos: number, text: string): boolean {
    return has(this, pos, text);
  }

  /** Text that the caller has already scanned. */
  slice(from: number, to: number): string {
    const offset = from & (CHUNK_SIZE - 1);
    const end = offset + to - from;
    return end <= CHUNK_SIZE ? this.chunkAround(from).slice(offset, end) : this.input.read(from, to);
  }

  /** The first match at or after `pos`, or -1. */
  find(target: Pattern, pos: number): number {
    const found = this.search(target, pos);
    if (found === this.end && found === this.limit) this.lacking = union(this.lacking, [target]);
    else this.noteSearch(found);
    return found + target.width <= this.limit ? found : -1;
  }

  /** The first match at or after `pos`, or the end of the text. */
  seek(target: Pattern, pos: number): number {
    const found = this.search(target, pos);
    this.noteSearch(found);
    return found + target.width <= this.limit ? found : this.limit;
  }

  /** The first match in `from`…`to`, or -1, where the caller has already scanned that range. */
  findWithin(target: Pattern, from: number, to: number): number {
    const found = this.search(target, from);
    return found + target.width <= to ? found : -1;
  }

  /** Whether there is no match from `pos` on. Only a yes counts as having read that far. */
  lacks(target: Pattern, pos: number): boolean {
    return this.findWithin(target, pos, this.limit) < 0 && this.find(target, pos) < 0;
  }

  skipSpace(pos: number): number {
    return this.skip(isSpace, NOT_SPACE, pos);
  }

  skipTagSpace(pos: number): number {
    return this.skip(isTagSpace, NOT_TAG_SPACE, pos);
  }

  /** Skips white space up to a line feed. As in TiddlyWiki, a carriage return is skipped. */
  skipLineSpace(pos: number): number {
    return this.skip(isLineSpace, NOT_LINE_SPACE, pos);
  }

  skipRepeats(char: number, pos: number): number {
    while (this.at(pos) === char) pos++;
    return pos;
  }

  /** The start of the line after the LF or CRLF at `pos`, or -1. */
  afterNewline(pos: number): number {
    const next = afterNewline(this, pos);
    return this.margin > 0 && next >= 0 ? skipMargin(this, next, this.margin) : next;
  }

  lineEnd(pos: number): number {
    return this.seek(LINE_FEED, pos);
  }

  isLineStart(pos: number): boolean {
    const line = this.margin > 0 ? startOfIndentation(this, pos) : -1;
    return line < 0 ? isLineEdge(this.at(pos - 1)) : pos === skipMargin(this, line, this.margin);
  }

  isLineEnd(pos: number): boolean {
    return isLineEdge(this.at(pos));
  }

  clearSpans(patternId: number): ClearSpans {
    let spans = this.clear.get(patternId);
    if (!spans) this.clear.set(patternId, (spans = new ClearSpans()));
    return spans;
  }

  private skip(isSkipped: (char: number) => boolean, other: Pattern, pos: number): number {
    for (let end = pos; end < pos + SHORT_RUN; end++) if (!isSkipped(this.at(end))) return end;
    return this.seek(other, pos);
  }

  private noteSearch(found: number): void {
    this.reach = Math.max(this.reach, Math.min(found, this.limit) + PATTERN_SIGHT);
  }

  /** The first match in the whole text, whatever the limit, or `end`. */
  private search(target: Pattern, from: number): number {
    const { id } = target;
    const last = (this.lastSearch[id] ??= { from: -1, found: -1 });
    if (from >= last.from && from <= last.found) return last.found;

    let found = this.end;
    for (let pos = from; pos < this.end;) {
      const offset = pos & (CHUNK_SIZE - 1);
      const chunkStart = pos - offset;
      const index = indexIn(this.chunkAround(pos), target, offset);
      if (index >= 0 && index < CHUNK_SIZE) {
        found = chunkStart + index;
        break;
      }
      pos = this.clearSpans(id).skip(chunkStart + CHUNK_SIZE);
    }
    if (found - from > CHUNK_SIZE) this.clearSpans(id).add(from, found);
    last.from = from;
    return (last.found = found);
  }

  private chunkAround(pos: number): string {
    const index = pos >> CHUNK_BITS;
    if (index !== this.chunkIndex) {
      this.chunkIndex = index;
      this.chunk = this.chunks.get(index) ?? this.load(index);
    }
    return this.chunk;
  }

  /** Chunks overlap, so that a match which starts in one can be judged there. */
  private load(index: number): string {
    const from = index << CHUNK_BITS;
    const chunk = this.input.read(from, Math.min(this.end, from + CHUNK_SIZE + PATTERN_SIGHT));
    this.chunks.set(index, chunk);
    return chunk;
  }
}
