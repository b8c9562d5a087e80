import type { SyntaxNode } from "@lezer/common";
import { indentationBefore, skipMargin, stringSource, type Source } from "../../markup/lines.js";
import { LIST_SIGN } from "../../markup/lists.js";
import type { RuleSet } from "../../markup/rule-set.js";
import { parser } from "../../syntax/parser.js";
import { childWith, childrenWith, is } from "../../syntax/roles.js";
import { childrenOf, isUnclosed, tagNameOf } from "../language/language.js";
import { ListWriter } from "./list-writer.js";

/** Draws nothing. It keeps apart two pieces that would otherwise read as one. */
const NOTHING = "<$text />";

const STARTS_AS_LIST = new RegExp(`^${LIST_SIGN}`);
const ENDS_AS_LIST = new RegExp(`(^|\n)${LIST_SIGN}[^\n]*$`);

/** Whether a block is one that only the extended rules have. */
const isExtended = (block: SyntaxNode): boolean => is(block, "indent") || block.name === "DotParagraph";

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
    const blocks = childrenWith(top, "block");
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
    const isDedented = !is(block, "paragraph", "list", "indent");
    if (isDedented) this.margin = Math.max(margin, indentationBefore(this.source, block.from)?.column ?? 0);
    const result = this.wrapped(() => this.node(block));
    this.margin = margin;
    return result;
  }

  /** The text of an item or a dot paragraph, after its marks and before its blocks. */
  lineText(line: SyntaxNode): string {
    const marks = childrenWith(line, "lead");
    const firstBlock = childWith(line, "block");
    let from = marks[marks.length - 1].to;
    while (/[^\S\n]/.test(this.text.charAt(from))) from++;
    const lastInline = (firstBlock ? firstBlock.prevSibling?.to : line.to) ?? from;
    return this.content(line, Math.min(from, line.to), firstBlock ? this.source.lineEnd(lastInline) : line.to);
  }

  classesOf(line: SyntaxNode): string[] {
    return childrenWith(line, "styling").map(({ from, to }) => this.text.slice(from, to));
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
      if (child.from < from || child.to > to || is(child, "noCloser")) continue;
      add(is(child, "block") ? this.gapBefore(child, pos) : this.plainText(pos, child.from), false);
      const written = this.node(child);
      // Directly after its mark, a tag would widen the quote.
      if (child.name === "Citation" && written.startsWith("<") && result.endsWith("<")) result += " ";
      add(written, !is(child, "block") && written !== this.slice(child.from, child.to));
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
    if (!previous || !is(previous, "block")) return is(block, "indent") ? gap.replace(/[ \t]+$/, "") : gap;
    const isOurs = isExtended(block) || isExtended(previous);
    return isOurs || (is(previous, "paragraph") && gap.startsWith("\n") && !gap.startsWith("\n\n")) ? "\n\n" : gap;
  }

  node(node: SyntaxNode): string {
    if (is(node, "softBreak")) return "<br>";
    if (is(node, "indent")) return this.indent(node);
    if (is(node, "list")) return this.list(node);
    if (is(node, "makesParagraph")) return is(node, "line") ? this.dotParagraph(node) : this.paragraph(node);
    if (is(node, "inlineCode")) return this.code(node);
    if (is(node, "emphasis")) return this.style(node);
    // The closer of an empty styled block would be read as one more opening line.
    if (node.name === "StyleBlock" && this.mustClose && !childWith(node, "block")) return "";
    const holdsMarkup = is(node, "holdsText", "group", "table", "row");
    return (holdsMarkup ? this.content(node) : this.slice(node.from, node.to)) + this.closerOf(node);
  }

  private list(node: SyntaxNode): string {
    const written = new ListWriter(this).write(node);
    // Spaces after an item's last block would become text of that item.
    const hasSpacesAfter = written.endsWith("</$let>") && /[ \t]/.test(this.text.charAt(node.to));
    return hasSpacesAfter ? `${written}\n` : written;
  }

  private indent(node: SyntaxNode): string {
    const blocks = childrenWith(node, "block").map((block) => this.indentedBlock(block));
    return `<div class="tw-indent">\n\n${this.joinBlocks(blocks)}\n\n</div>`;
  }

  private paragraph(node: SyntaxNode): string {
    const endsAtEmptyTab = this.text.startsWith("\n\t", node.to) && !is(node.nextSibling, "block");
    const source = this.slice(node.from, node.to);
    const keepsGap = !this.mustClose && node.prevSibling?.name !== "DotParagraph";
    const written = asParagraph(this.content(node), keepsGap ? source : undefined);
    // A block's closer must start its line, where a closer of ours may now stand: `''a⏎''<<<`.
    const hasLostLineEnd = this.mustClose && source.endsWith("\n") && !written.endsWith("\n");
    return written + (hasLostLineEnd ? "\n\n" : endsAtEmptyTab ? "\n" : "");
  }

  /** Blocks with empty lines between them. Two lists in a row would become one, so those are kept apart. */
  joinBlocks(blocks: readonly string[]): string {
    return blocks.reduce((all, block) =>
      STARTS_AS_LIST.test(block) && ENDS_AS_LIST.test(all) ? `${all}\n\n${NOTHING}\n\n${block}` : `${all}\n\n${block}`,
    );
  }

  private dotParagraph(node: SyntaxNode): string {
    const text = this.wrapped(() => asParagraph(this.lineText(node) || NOTHING + NOTHING));
    const classes = this.classesOf(node).join("");
    const end = is(node.nextSibling, "block") ? "" : "\n\n";
    if (!classes) return text + (node.to < this.text.length ? end : "");
    const body = `${text.startsWith("@@") ? NOTHING : ""}${text}\n\n@@`;
    if (node.parent?.name !== "StyleBlock") return `@@${classes}\n${body}`;
    // Our `@@` would close the styled block around it. So that block ends here, and starts again below.
    const outer = this.classesOf(node.parent);
    const names: string[] = [classes, ...outer.filter((each) => each[0] === ".")].join("").match(/\.[^.]*/g) ?? [];
    const unique = names.filter((name, index) => names.lastIndexOf(name) === index);
    const styles = outer.filter((each) => each[0] !== ".").join("");
    const again = outer.map((each) => `@@${each}\n`).join("") || "@@\n";
    return `\n@@\n\n@@${styles}${unique.join("")}\n${body}\n\n${again}\n`;
  }

  private style(node: SyntaxNode): string {
    const marks = childrenWith(node, "closer", "styling");
    const isCut = is(node.lastChild, "noCloser");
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
    const endsInSpace = /^\S+\s/.test(this.text.slice(from, from + 200));
    const mayGainClass = (this.mustClose || endsInSpace) && opener === "@@" && inner.startsWith(".");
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
    const opener = tagNameOf(node) ?? node.firstChild;
    const mark = opener ? this.text.slice(opener.from, opener.to) : "";
    const last = node.lastChild?.prevSibling;
    const isOpenParagraph = last && is(last, "paragraph") && this.text[last.to - 1] === "\n";
    const lineEnd = isOpenParagraph ? "" : is(last, "makesParagraph") ? "\n\n" : childWith(node, "block") ? "\n" : "";
    // The text's last line end counts as a blank line after a tag.
    const isEmptyBlock = /^[ \t]*\n$/.test(this.text.slice(node.firstChild?.to, node.to));
    if (is(node, "element")) return `${isEmptyBlock ? "\n" : lineEnd}</${mark}>`;
    if (is(node, "condition")) return `${lineEnd}<%endif%>`;
    if (node.name === "HardBreaks") return this.text[node.to - 1] === '"' ? NOTHING + mark : mark;
    return is(node, "fenced") ? `${isOpenParagraph ? "" : lineEnd || "\n"}${mark}` : "";
  }
}

/** Whether the end of `before` and the start of `after` could read as one mark, class or address. */
function wouldMerge(before: string, after: string): boolean {
  const last = before.slice(-1);
  if (last === after[0] && /['/_~^,@`]/.test(last)) return true;
  return /^[/'_,@~]/.test(after) && /(:[^\s<>]*|~)$/.test(before.slice(-200));
}

/** A text that is sure to read as a paragraph. Once its lines are joined, it could read as another block. */
function asParagraph(text: string, original?: string): string {
  return text === original || is(parser.parse(`${text}\n\n`).topNode.firstChild, "paragraph") ? text : NOTHING + text;
}
