// Writes the nodes of an extended text as standard wikitext that renders the same.

import type { SyntaxNode } from "@lezer/common";
import { indentationBefore, skipMargin, stringSource, type Source } from "../../markup/lines.js";
import type { RuleSet } from "../../markup/rule-set.js";
import { parser } from "../../syntax/parser.js";
import { childrenOf, isUnclosed } from "../language/language.js";
import { STYLES } from "../language/styles.js";
import { ListWriter } from "./list-writer.js";

/** Draws nothing. It keeps apart two pieces that would otherwise read as one. */
const NOTHING = "<$text />";

const INVISIBLE = new Set(["MissingClose", "CarriesOn"]);
const LINE_MARKS = new Set(["ListMark", "DotMark", "ClassName"]);

/** The standard wikitext that takes the place of a range of the extended text. */
export interface Replacement {
  from: number;
  to: number;
  insert: string;
}

/** Turns one text from extended into standard wikitext, node by node. What is standard already stays as written. */
export class Rewriter {
  private readonly source: Source;
  /** Indentation up to this column is dropped. */
  private margin = 0;
  /** Inside something that we wrap, or that its indentation ends, nothing may stay open. */
  private mustClose = false;
  /** Whether a stray `<` is written as an entity, lest a `>` of ours complete it. */
  private escapes = false;
  /** The opener of each style that is open or was cut through, for when it carries on. */
  private readonly openers = new Map<string, string>();

  constructor(
    private readonly text: string,
    private readonly rules: RuleSet,
  ) {
    this.source = stringSource(text);
  }

  /** A replacement for each top-level block that needs one. */
  rewriteDocument(top: SyntaxNode): Replacement[] {
    const blocks = top.getChildren("Block");
    const rewrite = (): Replacement[] => {
      if (blocks.length === 0) return [{ from: 0, to: top.to, insert: this.content(top, 0, top.to) }];
      return blocks.map((block, index) => {
        const from = blocks[index - 1]?.to ?? this.text.slice(0, block.from).replace(/[ \t]+$/, "").length;
        return { from, to: block.to, insert: this.gapBefore(block, from) + this.node(block) };
      });
    };
    const changed = (all: Replacement[]): Replacement[] =>
      all.filter(({ from, to, insert }) => insert !== this.text.slice(from, to));
    const count = (text: string): number => text.split(">").length;
    const plain = changed(rewrite());
    this.escapes = plain.some(({ from, to, insert }) => count(insert) > count(this.text.slice(from, to)));
    return this.escapes ? changed(rewrite()) : plain;
  }

  slice(from: number, to: number): string {
    let result = "";
    for (let pos = from; pos < to;) {
      const end = Math.min(to, this.source.lineEnd(pos) + 1);
      result += this.text.slice(pos, end);
      pos = skipMargin(this.source, end, this.margin);
    }
    return result;
  }

  /** Writes something that gets a closer of ours after it. */
  wrapped<T>(write: () => T): T {
    const { mustClose } = this;
    this.mustClose = true;
    const result = write();
    this.mustClose = mustClose;
    return result;
  }

  /** A block of an item or an indent, without its indentation. */
  indentedBlock(block: SyntaxNode): string {
    const { margin } = this;
    const isDedented = !["Paragraph", "List", "Indent"].includes(block.name);
    if (isDedented) this.margin = Math.max(margin, indentationBefore(this.source, block.from)?.column ?? 0);
    const result = this.wrapped(() => this.node(block));
    this.margin = margin;
    return result;
  }

  /** The text of an item or a dot paragraph, after its marks and before its blocks. */
  lineText(line: SyntaxNode): string {
    const children = childrenOf(line);
    const marks = children.filter(({ name }) => LINE_MARKS.has(name));
    const firstBlock = children.find(({ type }) => type.is("Block"));
    let from = marks[marks.length - 1].to;
    while (/[^\S\n]/.test(this.text.charAt(from))) from++;
    const lastInline = (firstBlock ? firstBlock.prevSibling?.to : line.to) ?? from;
    return this.content(line, Math.min(from, line.to), firstBlock ? this.source.lineEnd(lastInline) : line.to);
  }

  classesOf(line: SyntaxNode): string[] {
    return line.getChildren("ClassName").map(({ from, to }) => this.text.slice(from, to));
  }

  /** The part of a node from `from` to `to`, with its children rewritten. */
  content(parent: SyntaxNode, from = parent.from, to = parent.to): string {
    let result = "";
    let pos = from;
    let lastWasOurs = false;
    const add = (piece: string, isOurs: boolean): void => {
      if (!piece) return;
      result += (isOurs || lastWasOurs) && wouldMerge(result, piece) ? NOTHING + piece : piece;
      lastWasOurs = isOurs;
    };
    for (const child of childrenOf(parent)) {
      if (child.from < from || child.to > to || INVISIBLE.has(child.name)) continue;
      add(child.type.is("Block") ? this.gapBefore(child, pos) : this.plainText(pos, child.from), false);
      const written = this.node(child);
      // Directly after its mark, a tag would widen the quote.
      if (child.name === "Citation" && written.startsWith("<") && result.endsWith("<")) result += " ";
      add(written, !child.type.is("Block") && written !== this.slice(child.from, child.to));
      pos = child.to;
    }
    add(this.plainText(pos, to), false);
    return result;
  }

  private plainText(from: number, to: number): string {
    const text = this.slice(from, to);
    if (!this.escapes || !this.rules.on.entity) return text;
    // After a colon, the entity could be taken for part of an address.
    const escape = (_: string, at: number): string =>
      (/:\S*$/.test(this.text.slice(Math.max(0, from + at - 200), from + at)) ? NOTHING : "") + "&lt;";
    return text.replace(/<(?=[\w$./<%]|$)|(?<=<)</g, escape);
  }

  /** The white space before a block. Standard wikitext needs a blank line in more places. */
  private gapBefore(block: SyntaxNode, from: number): string {
    const gap = this.slice(from, block.from);
    const previous = block.prevSibling;
    if (!previous?.type.is("Block")) return block.name === "Indent" ? gap.replace(/[ \t]+$/, "") : gap;
    const isOurs = [block.name, previous.name].some((name) => name === "Indent" || name === "DotParagraph");
    return isOurs || (previous.name === "Paragraph" && gap.startsWith("\n") && !gap.startsWith("\n\n")) ? "\n\n" : gap;
  }

  node(node: SyntaxNode): string {
    switch (node.name) {
      case "SoftBreak":
        return "<br>";
      case "Indent":
        return `<div class="tw-indent">\n\n${this.joinBlocks(node.getChildren("Block").map((block) => this.indentedBlock(block)))}\n\n</div>`;
      case "List":
        return new ListWriter(this).write(node);
      case "Paragraph": {
        const endsAtEmptyTab = this.text.startsWith("\n\t", node.to) && !node.nextSibling?.type.is("Block");
        const original = this.mustClose ? undefined : this.slice(node.from, node.to);
        return asParagraph(this.content(node), original) + (endsAtEmptyTab ? "\n" : "");
      }
      case "DotParagraph":
        return this.dotParagraph(node);
      case "InlineCode":
        return this.code(node);
      default:
        // Its closer would be read as one more opening line.
        if (node.name === "StyleBlock" && this.mustClose && !node.getChild("Block")) return "";
        if (STYLES.includes(node.name)) return this.style(node);
        if (!CONTAINERS.has(node.name)) return this.slice(node.from, node.to) + this.closerOf(node);
        return this.content(node) + this.closerOf(node);
    }
  }

  /** Two lists in a row would become one. */
  joinBlocks(blocks: readonly string[]): string {
    return blocks.reduce((all, block) =>
      /^[*#;:>]/.test(block) && /(^|\n)[*#;:>][^\n]*$/.test(all)
        ? `${all}\n\n${NOTHING}\n\n${block}`
        : `${all}\n\n${block}`,
    );
  }

  private dotParagraph(node: SyntaxNode): string {
    const text = this.wrapped(() => asParagraph(this.lineText(node) || NOTHING + NOTHING));
    const classes = this.classesOf(node).join("");
    const end = node.nextSibling?.type.is("Block") ? "" : "\n\n";
    return classes
      ? `@@${classes}\n${text.startsWith("@@") ? NOTHING : ""}${text}\n\n@@`
      : text + (node.to < this.text.length ? end : "");
  }

  private style(node: SyntaxNode): string {
    const marks = childrenOf(node).filter(({ name }) =>
      /^(EmphasisMark|StyleMark|StyleDeclarations|ClassName)$/.test(name),
    );
    const isCut = INVISIBLE.has(node.lastChild?.name ?? "");
    const openerParts = isCut ? marks : marks.slice(0, -1);
    let from = openerParts[openerParts.length - 1].to;
    if (node.getChild("ClassName")) while (from < node.to && /\s/.test(this.text[from])) from++;
    const isResumed = from === node.from;
    if (!isResumed) this.openers.set(node.name, this.slice(node.from, from));
    const opener = this.openers.get(node.name) ?? "";
    const mark = opener.slice(0, 2);

    let to = node.lastChild?.from ?? node.to;
    if (isCut && this.text[to] === "|") while (to > from && this.text[to - 1] === " ") to--;
    const inner =
      isCut && this.rules.on.contain ? this.wrapped(() => this.content(node, from, to)) : this.content(node, from, to);
    const rest = isCut ? this.slice(to, node.to) : "";
    if (isResumed && !inner) return rest;
    const mayGainClass = this.mustClose && opener === "@@" && inner.startsWith(".");
    const isRewritten = isResumed || mayGainClass || (isCut && (this.rules.on.contain || this.mustClose));
    if (!isRewritten && inner === this.slice(from, to)) return this.slice(node.from, node.to);
    // Before its text, a bare `@@` could take that for styles.
    const start =
      opener === "@@" || inner.startsWith(mark[0]) || (mark === "@@" && /^[\s.]/.test(inner)) ? NOTHING : "";
    return opener + start + inner + (wouldMerge(inner, mark) ? NOTHING : "") + mark + rest;
  }

  private code(node: SyntaxNode): string {
    const written = this.slice(node.from, node.to);
    if (!isUnclosed(node) || !(this.rules.on.contain || this.mustClose)) return written;
    const mark = written.startsWith("``") ? "``" : "`";
    const code =
      this.text[node.to] === "|" ? written.slice(mark.length).replace(/ +$/, "") : written.slice(mark.length);
    const rest = written.slice(mark.length + code.length);
    if (!code) return `<code></code>${rest}`;
    // No mark can close code that ends with a backtick.
    return code.endsWith("`")
      ? `<code>${[...code].map((char) => `&#${String(char.codePointAt(0)).padStart(2, "0")};`).join("")}</code>${rest}`
      : mark + code + mark + rest;
  }

  private closerOf(node: SyntaxNode): string {
    if (!isUnclosed(node) || !this.mustClose) return "";
    const opener = node.name === "Element" ? node.firstChild?.firstChild?.nextSibling : node.firstChild;
    const mark = opener ? this.text.slice(opener.from, opener.to) : "";
    const last = node.lastChild?.prevSibling;
    const isOpenParagraph = last?.name === "Paragraph" && this.text[last.to - 1] === "\n";
    const lineEnd = isOpenParagraph
      ? ""
      : last?.name.endsWith("Paragraph")
        ? "\n\n"
        : node.getChild("Block")
          ? "\n"
          : "";
    // The text's last line end counts as a blank line after a tag.
    const isEmptyBlock = /^[ \t]*\n$/.test(this.text.slice(node.firstChild?.to, node.to));
    if (node.name === "Element") return `${isEmptyBlock ? "\n" : lineEnd}</${mark}>`;
    if (node.name === "Conditional") return `${lineEnd}<%endif%>`;
    if (node.name === "HardBreaks") return this.text[node.to - 1] === '"' ? NOTHING + mark : mark;
    return ["CodeBlock", "TypedBlock", "QuoteBlock", "StyleBlock"].includes(node.name)
      ? `${isOpenParagraph ? "" : lineEnd || "\n"}${mark}`
      : "";
  }
}

/** Nodes whose children may need rewriting. */
const CONTAINERS = new Set([
  ...[
    "Heading",
    "QuoteBlock",
    "Citation",
    "StyleBlock",
    "Element",
    "Conditional",
    "HardBreaks",
    "CustomBlock",
    "CustomPair",
  ],
  ...["Table", "TableRow", "TableCell", "TableHeader", "TableCaption"],
]);

/** Whether the end of `before` and the start of `after` could read as one mark, class or address. */
function wouldMerge(before: string, after: string): boolean {
  const last = before.slice(-1);
  if (last === after[0] && /['/_~^,@`]/.test(last)) return true;
  return /^[/'_,@~]/.test(after) && /(:[^\s<>]*|~)$/.test(before.slice(-200));
}

/** Joined into one line, a paragraph could read as another block. */
function asParagraph(text: string, original?: string): string {
  return text === original || parser.parse(`${text}\n\n`).topNode.firstChild?.name === "Paragraph"
    ? text
    : NOTHING + text;
}
