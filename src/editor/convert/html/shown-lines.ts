// A line end in HTML's source shows only under `white-space: pre-wrap` and its like. Firefox leaves a page's CSS out of
// a copy, but the plain text beside the HTML still tells which line ends were shown.

import type { Run } from "../content.js";

/** This many characters on each side of a line end find its place in the plain text. */
const CONTEXT = 20;

/** A search that fails reads all the rest of the plain text. After this many, the two are taken to be unrelated. */
const MAX_MISSES = 100;

const squeezed = (text: string): string => text.replace(/[\s\u200b]+/g, "");

const isText = ({ kind }: Run): boolean => kind === "text" || kind === "code";

/** Decides on the line ends of one document, paragraph by paragraph and in order. */
export class LineEnds {
  /** The plain text without its white space, and how many line ends stood at each offset of that. */
  private index?: { text: string; counts: Map<number, number> };
  private cursor = 0;
  private misses = 0;

  constructor(private readonly plainText = "") {}

  /** The paragraphs in some runs. Each `\n` becomes what the plain text has there: a space, a break or a paragraph's end. */
  resolve(runs: Run[]): Run[][] {
    if (!runs.some((run) => isText(run) && run.text.includes("\n"))) return [runs];
    const texts = runs.map((run) => (isText(run) || run.kind === "ruby" ? squeezed(run.text) : ""));
    const whole = texts.join("");
    const paragraphs: Run[][] = [[]];
    const add = (run: Run): unknown => paragraphs[paragraphs.length - 1].push(run);
    let start = 0;
    runs.forEach((run, index) => {
      let offset = start;
      start += texts[index].length;
      const [first, ...lines] = isText(run) ? run.text.split("\n") : [run.text];
      let piece = { ...run, text: first };
      add(piece);
      offset += squeezed(first).length;
      for (const text of lines) {
        const count = this.countAt(whole, offset);
        if (count === 1) add({ ...run, kind: "break", text: "" });
        if (count > 1) paragraphs.push([]);
        if (count > 0) add((piece = { ...run, text }));
        else piece.text += ` ${text}`;
        offset += squeezed(text).length;
      }
    });
    return paragraphs.map((each) => each.filter((run) => run.text || !isText(run))).filter(({ length }) => length > 0);
  }

  private countAt(paragraph: string, offset: number): number {
    if (this.misses >= MAX_MISSES) return 0;
    const { text, counts } = (this.index ??= this.readPlainText());
    const before = Math.min(offset, CONTEXT);
    const found = text.indexOf(paragraph.slice(offset - before, offset + CONTEXT), this.cursor - before);
    if (found < 0) this.misses++;
    else this.cursor = found + before + 1;
    return found < 0 ? 0 : (counts.get(found + before) ?? 0);
  }

  private readPlainText(): { text: string; counts: Map<number, number> } {
    const lines = this.plainText.split("\n").map(squeezed);
    const counts = new Map<number, number>();
    let offset = 0;
    for (const { length } of lines) counts.set((offset += length), (counts.get(offset) ?? 0) + 1);
    return { text: lines.join(""), counts };
  }
}
