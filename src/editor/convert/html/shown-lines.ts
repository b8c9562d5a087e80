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

  /** A paragraph's runs, in which each `\n` has become a space, or a break if the plain text has one there. */
  resolve(runs: Run[]): Run[] {
    if (!runs.some((run) => isText(run) && run.text.includes("\n"))) return runs;
    const texts = runs.map((run) => (isText(run) || run.kind === "ruby" ? squeezed(run.text) : ""));
    const paragraph = texts.join("");
    let start = 0;
    return runs.flatMap((run, index) => {
      let offset = start;
      start += texts[index].length;
      if (!isText(run)) return run;
      const [first, ...lines] = run.text.split("\n");
      const pieces = [{ ...run, text: first }];
      offset += squeezed(first).length;
      for (const text of lines) {
        const count = this.countAt(paragraph, offset);
        if (count === 0) pieces[pieces.length - 1].text += ` ${text}`;
        else pieces.push(...Array<Run>(Math.min(count, 2)).fill({ ...run, kind: "break", text: "" }), { ...run, text });
        offset += squeezed(text).length;
      }
      return pieces.filter(({ kind, text }) => text || kind === "break");
    });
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
