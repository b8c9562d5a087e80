// CommonMark passes on whatever looks like a tag. But the `<url>` of `git clone <url>` would vanish, and a `<style>` that
// a sentence only mentions would take the rest of the document with it. So a tag is text unless it is used as HTML.

import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { isDroppedTag } from "../html/dropped.js";
import { parseHtml } from "../html/read.js";
import { blockRule, textOfLine, type BlockRule } from "./rules.js";

/** A comment, a declaration, a tag, or a `<` that starts none of them. */
const TAG = /<!--(?:-?>|[^]*?-->)|<(?!!--)[!?][^>]*>|<\/?[a-z][^\s<>/]*(?:[\s/](?:"[^"]*"|'[^']*'|[^<>"'])*)?>|</gi;

/** Tags that need no closer. The last is a custom element, such as `<lazy-image src="a" />`. */
const COMPLETE = /^<(\/?w?br[\s/>]|img\s[^]*\bsrc|input\s[^]*checkbox|[a-z]+-[a-z-]+\s[^]*=[^]*\/>$)/i;

/** In a block of HTML, these need no closer either. */
const COMPLETE_IN_BLOCK = /^<(div|p|li|d[td]|t[rdh]|thead|tbody|hr)[\s/>]|^<(source|track|col|input|meta|link)\s/i;

/** These may start a block of HTML though they are left out, as they hold nothing that is read as prose. */
const EMBEDDED = /^(script|style|textarea|iframe|svg|object|noscript)$/;

/** Without its closer, such an element takes in the Markdown below it. */
const takesAll = (name: string): boolean =>
  isDroppedTag(name) || /^(pre|xmp|plaintext|noembed|math|button|video|audio)$/.test(name);

interface Tag {
  readonly source: string;
  readonly from: number;
  /** In lower case. A comment has none. */
  readonly name: string;
  readonly isCloser: boolean;
  partner?: Tag;
}

function tagAt(source: string, from: number): Tag {
  const [, slash, name = ""] = /^<(\/?)([a-z][^\s/>]*)/i.exec(source) ?? [];
  return { source, from, name: name.toLowerCase(), isCloser: !!slash };
}

const endOf = ({ from, source }: Tag): number => from + source.length;

function findPartners(tags: readonly Tag[]): void {
  const open = new Map<string, Tag[]>();
  for (const tag of tags) {
    const openers = open.get(tag.name) ?? [];
    open.set(tag.name, openers);
    if (!tag.isCloser) openers.push(tag);
    else if ((tag.partner = openers.pop())) tag.partner.partner = tag;
  }
}

/** Judges the tags of one Markdown text, in order. */
class Judge {
  private readonly document = parseHtml("");
  private readonly closed: ReadonlySet<string>;
  /** Elements that a block of HTML has opened, and that Markdown below it may close. */
  private readonly leftOpen = new Set<string>();

  constructor(private readonly source: string) {
    this.closed = new Set([...source.matchAll(/<\/([a-z]\w*)\s*>/gi)].map(([, name]) => name.toLowerCase()));
  }

  /** Whether a line that CommonMark takes for the start of HTML is that. */
  startsHtml(line: string): boolean {
    if (/^<[!?]/.test(line)) return this.source.includes(line.startsWith("<!--") ? "-->" : ">");
    const { name, isCloser } = tagAt(line, 0);
    if (!this.isKnown(name) || ((isDroppedTag(name) || name === "button") && !EMBEDDED.test(name))) return false;
    // As in "<div> starts a block".
    if (/^<\/?\w+>[ ,.:]+[^\s<]/.test(line) && !line.toLowerCase().includes(`</${name}`, 1)) return false;
    return isCloser || this.closed.has(name) || COMPLETE.test(line) || COMPLETE_IN_BLOCK.test(`${line}\n`);
  }

  /** For each tag in a paragraph or a block of HTML, whether it is HTML, text, or a stray one that shows nothing. */
  verdicts(text: string, tags: readonly Tag[], isBlock: boolean): ("html" | "text" | "stray")[] {
    findPartners(tags);
    const inRowsOfTags = new Set<number>();
    for (const { 0: row, index } of text.matchAll(/^[ \t]*(?:<[^<>]+>){2,}$/gm)) {
      const found = [...row.matchAll(TAG)].map((match) => tagAt(match[0], index + match.index));
      if (found.some(({ name }) => this.isKnown(name))) for (const { from } of found) inRowsOfTags.add(from);
    }
    let [foreignEnd, listEnd] = [0, 0];
    return tags.map((tag) => {
      const { name, source, from, partner } = tag;
      if (!name) return source === "<" ? "text" : "html";
      if (from < foreignEnd || COMPLETE.test(source) || (name === "li" && from < listEnd)) return "html";
      if (partner) {
        if (!isBlock && !this.isUsed(text, tag.isCloser ? partner : tag, tag.isCloser ? tag : partner)) return "text";
        if (/^(svg|math)$/.test(name)) foreignEnd = partner.from;
        if (/^[ou]l$/.test(name)) listEnd = Math.max(listEnd, partner.from);
        return "html";
      }
      if (isBlock ? this.spansBlocks(tag) : tag.isCloser && this.leftOpen.delete(name)) return "html";
      const endsLine = /^[^\p{L}\p{N} ]?(\n|$)/u.test(text.slice(endOf(tag), endOf(tag) + 2));
      // An anchor, or a link with no label.
      const isEmptyLink = /^<a\s+(name|id)=/i.test(source) || (endsLine && /^<a\s[^]*=/i.test(source));
      return isEmptyLink || (inRowsOfTags.has(from) && !takesAll(name)) ? "stray" : "text";
    });
  }

  private isKnown(name: string): boolean {
    if (/^(svg|math)$/.test(name)) return true;
    return /^[a-z]+\d?$/.test(name) && !String(this.document.createElement(name)).includes("Unknown");
  }

  /** Whether a pair in a sentence formats it. `<b>` and `</b>` may be spoken of together. */
  private isUsed(text: string, { name, source, from }: Tag, closer: Tag): boolean {
    if (!this.isKnown(name) || name === "button" || (isDroppedTag(name) && name !== "svg")) return false;
    if (/^(video|audio)$/.test(name)) return text.slice(from, closer.from).includes("src=");
    return source.includes("=") || !/^\s*((and|or|\.\.\.|…)\s*)?$/.test(text.slice(from + source.length, closer.from));
  }

  /** Whether a tag with no partner in its block of HTML needs none, or may have it in another block. */
  private spansBlocks({ name, source, isCloser }: Tag): boolean {
    if (COMPLETE_IN_BLOCK.test(source)) return true;
    if (!this.isKnown(name) || takesAll(name) || !this.closed.has(name)) return false;
    if (isCloser) this.leftOpen.delete(name);
    else this.leftOpen.add(name);
    return true;
  }
}

function judgeParagraph(judge: Judge, children: readonly Token[]): void {
  let text = "";
  const found: [Token, Tag][] = [];
  for (const token of children) {
    if (token.type === "html_inline") found.push([token, tagAt(token.content, text.length)]);
    text += /^(text|html_inline)/.test(token.type) ? token.content : token.type.endsWith("break") ? "\n" : "\ufffc";
  }
  if (found.length === 0) return;
  const tags = found.map(([, tag]) => tag);
  judge.verdicts(text, tags, false).forEach((verdict, index) => {
    if (verdict === "text") found[index][0].type = "text";
    if (verdict === "stray") found[index][0].content = "";
  });
}

function judgedBlock(judge: Judge, html: string): string {
  const tags = [...html.matchAll(TAG)].map((match) => tagAt(match[0], match.index));
  const verdicts = judge.verdicts(html, tags, true);
  let index = 0;
  return html.replace(TAG, (tag) => ({ html: tag, text: tag.replaceAll("<", "&lt;"), stray: "" })[verdicts[index++]]);
}

/** Has `markdown` keep as text the tags of `source` that are unknown, unclosed, or only mentioned. */
export function keepMentionedTags(markdown: MarkdownIt, source: string): void {
  const judge = new Judge(source);
  const htmlBlock = blockRule(markdown, "html_block");
  const usedHtmlBlock: BlockRule = (state, first, end, isSilent) => {
    const line = textOfLine(state, first);
    return line.startsWith("<") && judge.startsHtml(line) && htmlBlock(state, first, end, isSilent);
  };
  markdown.block.ruler.at("html_block", usedHtmlBlock, { alt: ["paragraph", "reference", "blockquote"] });
  markdown.core.ruler.push("mentioned_tags", ({ tokens }: StateCore) => {
    for (const token of tokens) {
      // A tag that the end of the text cuts short has nothing below it to take in.
      const isCutShort = token === tokens.at(-1) && /^<div\s[^>]*$/.test(token.content);
      if (token.type === "inline") judgeParagraph(judge, token.children ?? []);
      else if (token.type === "html_block" && !isCutShort) token.content = judgedBlock(judge, token.content);
    }
  });
}
