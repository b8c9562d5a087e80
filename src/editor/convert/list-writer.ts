// Writes an extended list as a standard one, in which each item is one line.

import type { SyntaxNode } from "@lezer/common";
import { listKinds, withoutDash } from "../../markup/lists.js";
import { childWith, childrenWith, is } from "../../syntax/roles.js";
import { childrenOf } from "../language/language.js";
import type { Rewriter } from "./rewriter.js";

interface List {
  readonly kind: string;
  readonly classes: string[];
  readonly items: Item[];
}

interface Item {
  readonly mark: string;
  readonly classes: string[];
  /** Inline text, a block, or an inner list. */
  readonly parts: (string | { block: string } | List)[];
}

const isList = (part: Item["parts"][number]): part is List => typeof part === "object" && "items" in part;

/** Writes a `List` node as standard wikitext. The content of its items goes back to the `Rewriter`. */
export class ListWriter {
  constructor(private readonly rewriter: Rewriter) {}

  write(node: SyntaxNode): string {
    return this.isStandard(node)
      ? this.writeInPlace(node)
      : this.rewriter.wrapped(() => this.writeList(this.readList(node)));
  }

  private isStandard(list: SyntaxNode): boolean {
    const usesListClass = (item: SyntaxNode): boolean =>
      this.rewriter.classesOf(item).some((name) => name.startsWith(".."));
    return childrenOf(list).every(
      (item) => this.markerOf(item) !== "-" && !childWith(item, "block") && !usesListClass(item),
    );
  }

  /** Keeps the rows as they are written. */
  private writeInPlace(list: SyntaxNode): string {
    const { rewriter } = this;
    const rows = childrenOf(list).map((item) => {
      const gap = rewriter.slice(item.prevSibling?.to ?? item.from, item.from);
      const marks = this.markerOf(item) + rewriter.classesOf(item).join("");
      const rest = rewriter.content(item, item.from + marks.length);
      return gap + marks + (rest.startsWith("<br>") ? " " : "") + rest;
    });
    return rows.join("");
  }

  private markerOf({ firstChild }: SyntaxNode): string {
    return firstChild ? this.rewriter.slice(firstChild.from, firstChild.to) : "";
  }

  private readList(node: SyntaxNode): List {
    const lists: List[] = [];
    for (const row of childrenOf(node)) {
      const marks = [...withoutDash(this.markerOf(row))];
      const differing = marks.findIndex((mark, depth) => lists[depth]?.kind !== listKinds(mark));
      lists.length = differing < 0 ? marks.length : differing;
      for (let depth = Math.min(lists.length, marks.length - 1); depth < marks.length; depth++) {
        if (!lists[depth]) {
          lists[depth] = { kind: listKinds(marks[depth]), classes: [], items: [] };
          lists[depth - 1]?.items.at(-1)?.parts.push(lists[depth]);
        }
        const isRow = depth === marks.length - 1;
        const classes = isRow ? this.rewriter.classesOf(row) : [];
        lists[depth].classes.push(...classes.filter((name) => name.startsWith("..")).map((name) => name.slice(1)));
        const ownClasses = classes.filter((name) => !name.startsWith(".."));
        lists[depth].items.push({ mark: marks[depth], classes: ownClasses, parts: isRow ? this.readParts(row) : [] });
      }
    }
    return lists[0];
  }

  private readParts(item: SyntaxNode): Item["parts"] {
    const { rewriter } = this;
    const text = rewriter.lineText(item);
    const blocks = childrenWith(item, "block");
    const paragraphs = Number(text !== "") + blocks.filter((block) => is(block, "makesParagraph")).length;
    const paragraph = (content: string): string => (paragraphs > 1 ? `<p>${content}</p>` : content);
    return [
      ...(text ? [paragraph(text)] : []),
      ...blocks.map((block) => {
        if (is(block, "list")) return this.readList(block);
        return is(block, "paragraph") ? paragraph(rewriter.content(block)) : { block: rewriter.indentedBlock(block) };
      }),
    ];
  }

  private writeList(list: List, prefix = ""): string {
    const rows = list.items.map((item) => this.writeItem(item, prefix + item.mark)).join("\n");
    return list.classes.length > 0 ? `@@${list.classes.join("")}\n${rows}\n@@` : rows;
  }

  private writeItem({ classes, parts }: Item, marker: string): string {
    // Inner lists at the end can have longer markers, unless two would run together or one needs a class.
    const inner: List[] = [];
    for (const part of parts.toReversed()) {
      if (!isList(part) || part.classes.length > 0 || part.kind === inner[0]?.kind) break;
      inner.unshift(part);
    }

    let line = "";
    let blocks: string[] = [];
    // This widget holds blocks as a `div` does, and adds no element of its own.
    const flush = (): string => (blocks.length > 0 ? `<$let>\n\n${this.rewriter.joinBlocks(blocks)}\n\n</$let>` : "");
    for (const part of parts.slice(0, parts.length - inner.length)) {
      if (typeof part === "string") [line, blocks] = [line + flush() + part, []];
      else blocks.push(isList(part) ? this.writeList(part) : part.block);
    }
    const row = `${marker}${classes.join("")} ${line}${flush()}`;
    return [row, ...inner.map((list) => this.writeList(list, marker))].join("\n");
  }
}
