import type { Block, List, Run } from "../content.js";
import type { Context } from "./context.js";
import type { LineEnds } from "./shown-lines.js";

const isSpace = ({ kind, text }: Run): boolean => (kind === "text" || kind === "code") && !text.trim();

const isAlike = (a: Run, b: Run): boolean =>
  a.kind === b.kind && a.link?.address === b.link?.address && a.marks.join() === b.marks.join();

/** Word processors write each item, or each level, as a list of its own. This puts `list` where it belongs among `blocks`. */
function addList(blocks: Block[], list: List): void {
  const above = blocks.at(-1);
  if (above?.kind !== "list") return void blocks.push(list);
  const isFlat = list.level !== undefined && above.level !== undefined;
  if (isFlat && list.level > above.level) return addList(above.items[above.items.length - 1].blocks, list);
  const goesOn = list.tag !== "ol" || list.start === above.start + above.items.length || (isFlat && list.start !== 1);
  if (above.tag === list.tag && goesOn) for (const item of list.items) above.items.push(item);
  else blocks.push(list);
}

/** The content of one container. Text that stands between blocks becomes a paragraph. */
export class Flow {
  private readonly blocks: Block[] = [];
  private runs: Run[] = [];
  /** Whether white space would show here. */
  private isAfterText = false;

  constructor(private readonly lineEnds: LineEnds) {}

  /** White space that holds a line end stays a `\n` until the paragraph is over. A shown empty line ends that. */
  addText(text: string, context: Context): void {
    (context.keepsLines ? text.split("\n") : [text]).forEach((line, index) => {
      if (index > 0 && this.runs.at(-1)?.kind === "break" && !context.isCode) this.endParagraph();
      else if (index > 0) this.addRun({ kind: "break", text: "" }, context);
      let shown = line
        .replace(/[ \t\r\f]+/g, " ")
        .replace(/ ?\n[ \n]*/g, "\n")
        .replace(/[\u200b\ufeff\ufdd0\ufdd1]/g, "");
      if (!this.isAfterText && /^[ \n]/.test(shown)) {
        const last = this.runs.at(-1);
        if (shown[0] === "\n" && last?.text.endsWith(" ")) last.text = `${last.text.slice(0, -1)}\n`;
        shown = shown.slice(1);
      }
      if (shown) this.addRun({ kind: context.isCode ? "code" : "text", text: shown }, context);
    });
  }

  addRun(piece: Omit<Run, "marks" | "link">, { marks, link }: Context): void {
    const run: Run = { ...piece, marks, link };
    const isText = run.kind === "text" || run.kind === "code";
    if (run.kind === "break") this.trimEnd(false);
    const last = this.runs.at(-1);
    if (!last && (run.kind === "break" || isSpace(run))) return;
    if (last && isText && isAlike(last, run)) last.text += run.text;
    else this.runs.push(run);
    this.isAfterText = run.kind !== "break" && !(isText && /[ \n]/.test(run.text.slice(-1)));
  }

  addBlock(block: Block): void {
    this.endParagraph();
    if (block.kind !== "list") this.blocks.push(block);
    else if (block.items.length > 0) addList(this.blocks, block);
  }

  /** Chat apps put a code block's language on a line above it. */
  dropLabel(label: string): void {
    this.endParagraph();
    const last = this.blocks.at(-1);
    if (last?.kind !== "paragraph") return;
    const start = last.runs.findLastIndex(({ kind }) => kind === "break") + 1;
    const line = last.runs.slice(start).map(({ text }) => text);
    if (line.join("").toLowerCase() !== label.toLowerCase()) return;
    this.blocks.pop();
    this.runs = last.runs.slice(0, start);
  }

  /** The edge of a block that has no space around it. An empty line between two such ends the paragraph. */
  endLine(context: Context): void {
    if (this.runs.at(-1)?.kind !== "break") this.addRun({ kind: "break", text: "" }, context);
    if (this.runs.at(-2)?.kind === "break") this.endParagraph();
  }

  endParagraph(): void {
    this.trimEnd(true);
    const [first] = this.runs;
    if (first?.kind === "text") first.text = first.text.trimStart();
    if (first) for (const runs of this.lineEnds.resolve(this.runs)) this.blocks.push({ kind: "paragraph", runs });
    this.runs = [];
    this.isAfterText = false;
  }

  finish(): Block[] {
    this.endParagraph();
    return this.blocks;
  }

  private trimEnd(alsoBreaks: boolean): void {
    for (let last; (last = this.runs.at(-1)); this.runs.pop()) {
      if (isSpace(last) || (alsoBreaks && last.kind === "break")) continue;
      if (last.kind === "text") last.text = last.text.trimEnd();
      return;
    }
  }
}
