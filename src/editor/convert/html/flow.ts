// Collects text and blocks in the order that a browser would lay them out.

import type { Block, List, Run } from "../content.js";
import type { Context } from "./context.js";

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

  addText(text: string, context: Context): void {
    (context.keepsLines ? text.split("\n") : [text]).forEach((line, index) => {
      if (index > 0) this.addRun({ kind: "break", text: "" }, context);
      let shown = line.replace(/[ \t\n\r\f]+/g, " ").replace(/[\u200b\ufeff\ufdd0\ufdd1]/g, "");
      if (!this.isAfterText && shown.startsWith(" ")) shown = shown.slice(1);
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
    this.isAfterText = run.kind !== "break" && !(isText && run.text.endsWith(" "));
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
    const text = last?.kind === "paragraph" ? last.runs.map((run) => run.text).join("") : null;
    if (text?.toLowerCase() === label.toLowerCase()) this.blocks.pop();
  }

  endParagraph(): void {
    this.trimEnd(true);
    const [first] = this.runs;
    if (first?.kind === "text") first.text = first.text.trimStart();
    if (first) this.blocks.push({ kind: "paragraph", runs: this.runs });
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
