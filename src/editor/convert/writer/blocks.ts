import type { RuleName } from "../../../markup/rule-names.js";
import type { RuleSet } from "../../../markup/rule-set.js";
import { indented } from "../../commands/paste/fit.js";
import type { Block, List, ListItem } from "../content.js";
import { asText } from "./escape.js";
import { writeRuns } from "./inline.js";
import { ITEM_TAGS, asHtml, element, writeOnOneLine } from "./one-line.js";
import { writeTable } from "./table.js";

const RULE_OF: Partial<Record<Block["kind"], RuleName>> = {
  heading: "heading",
  code: "codeblock",
  quote: "quoteblock",
  rule: "horizrule",
  list: "list",
  table: "table",
};

/** Lists of one kind join, even across empty lines, unless something stands between them. */
const LIST_END = "<!-- -->";

/** A numbering that does not start at 1 has no form in wikitext. */
const hasMarkers = (block: Block): block is List => block.kind === "list" && block.start === 1;

/** Writes blocks under some rules. Its results have their text marked for `escaped`. */
export class BlockWriter {
  /** `quoteMark` is the length of a quote's mark. One that is as long as a mark around it would close that quote. */
  constructor(
    private readonly on: RuleSet["on"],
    private quoteMark = 3,
  ) {}

  write(blocks: readonly Block[]): string {
    const sources = blocks.map((block, index) => {
      const above = blocks[index - 1];
      const wouldJoin = above && hasMarkers(above) && hasMarkers(block) && above.tag === block.tag;
      return (wouldJoin ? `${LIST_END}\n\n` : "") + this.writeBlock(block);
    });
    return sources.join("\n\n");
  }

  private writeBlock(block: Block): string {
    const { on } = this;
    const rule = RULE_OF[block.kind];
    if (rule && !on[rule]) return asHtml(block, { on });
    switch (block.kind) {
      case "paragraph":
        return writeRuns(block.runs, { on }, on.softbreak ? "  \n" : "<br>\n");
      case "heading":
        return `${"!".repeat(block.level)} ${writeRuns(block.runs, { on })}`;
      case "rule":
        return "---";
      case "maths": {
        const formula = `$$\n${block.text.replace(/\s*\n\s*/g, "\n")}\n$$`;
        return on["latex-parser"] && !block.text.includes("$$") ? formula : formula.split("\n").map(asText).join("\n");
      }
      case "code":
        if (!/^\s*```$/m.test(block.text)) return `\`\`\`${block.language}\n${block.text}\n\`\`\``;
        return /^\s*\$\$\$$/m.test(block.text) ? asHtml(block, { on }) : `$$$text/plain\n${block.text}\n$$$`;
      case "quote": {
        const mark = "<".repeat(this.quoteMark++);
        const content = this.write(block.blocks);
        this.quoteMark--;
        return [mark, content, `${mark} ${writeOnOneLine(block.citation, { on })}`.trimEnd()]
          .filter(Boolean)
          .join("\n");
      }
      case "table":
        return writeTable(block, on);
      case "list":
        return hasMarkers(block) ? this.writeList(block, "") : this.writeListAsHtml(block);
    }
  }

  private writeList({ items }: List, prefix: string): string {
    return items.map((item) => this.writeItem(item, prefix + item.marker)).join("\n");
  }

  /** The lists that an item ends with are rows with longer markers. Its other blocks are its body. */
  private writeItem({ blocks }: ListItem, marker: string): string {
    const rows: List[] = [];
    for (const block of [...blocks].reverse()) {
      if (!hasMarkers(block) || rows[0]?.tag === block.tag) break;
      rows.unshift(block);
    }
    const body = this.writeBody(blocks.slice(0, blocks.length - rows.length));
    return [marker + body, ...rows.map((list) => this.writeList(list, marker))].join("\n");
  }

  /** What follows an item's marker. */
  private writeBody(blocks: readonly Block[]): string {
    const { on } = this;
    const [first, ...rest] = blocks;
    if (!first) return "";
    const text = first.kind === "paragraph" && writeRuns(first.runs, { on }, on.listblocks ? "\n" : "<br>");
    if (on.listblocks) {
      const body = text ? ` ${text}${rest.length > 0 ? `\n\n${this.write(rest)}` : ""}` : `\n${this.write(blocks)}`;
      return indented(body, "\t");
    }
    if (text && rest.length === 0) return ` ${text}`;
    const isProse = blocks.every(({ kind }) => kind === "paragraph");
    if (isProse) return ` ${blocks.map((block) => asHtml(block, { on })).join("")}`;
    return ` <div>\n\n${this.write(blocks)}\n\n</div>`;
  }

  private writeListAsHtml({ tag, start, items }: List): string {
    const rows = items.map(({ marker, blocks }) => {
      const isOneLine = blocks.length <= 1 && blocks.every(({ kind }) => kind === "paragraph");
      const content = isOneLine ? writeOnOneLine(blocks, { on: this.on }) : `\n\n${this.write(blocks)}\n\n`;
      return element(ITEM_TAGS[marker], content);
    });
    return element(tag, `\n${rows.join("\n")}\n`, ` start="${start}"`);
  }
}
