// Markdown to HTML, so that one reader serves both. The browser's parser then sees to entities and embedded HTML.

import type { SyntaxNode } from "@lezer/common";
import { GFM, parser, type InlineParser, type MarkdownConfig } from "@lezer/markdown";
import { MATHS_RULE } from "../../../markup/rule-names.js";
import { childrenOf } from "../../language/language.js";
import { MAX_HTML_DEPTH } from "../html/context.js";
import { Maths, ShortMaths } from "./maths.js";
import { alignmentOfDashes } from "../../commands/tables/cell-text.js";

const TAGS = new Map(
  Object.entries({
    Document: "div",
    Paragraph: "p",
    Task: "p",
    Blockquote: "blockquote",
    BulletList: "ul",
    ListItem: "li",
    Emphasis: "em",
    StrongEmphasis: "strong",
    Strikethrough: "del",
  }),
);

const escapeHtml = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** For an address or a title, in which entities and backslashes count. */
const attributeValue = (text: string): string =>
  text.replace(/\\([!-/:-@[-`{-~])|["<>]|&(?!#?\w+;)/g, (all, sign) => escapeHtml(sign ?? all));

const labelKey = (label: string): string => label.trim().replace(/\s+/g, " ").toLowerCase().toUpperCase();

/** The parser takes any brackets for a link, which then keeps the link around them from being one, as in `[[1]](url)`. */
function plainBrackets(text: string): MarkdownConfig {
  const labels = new Set([...text.matchAll(/\[([^[\]]{1,999})\]:/g)].map(([, label]) => labelKey(label)));
  const parse: InlineParser["parse"] = (context, next, pos) => {
    const [brackets, label] =
      (next === "[".charCodeAt(0) && /^\[([^[\]*_`~$\\<&\n]*)\](?![([])/.exec(context.slice(pos, pos + 200))) || [];
    return brackets && !labels.has(labelKey(label))
      ? context.addElement(context.elt("Brackets", pos, pos + brackets.length))
      : -1;
  };
  return { defineNodes: ["Brackets"], parseInline: [{ name: "Brackets", before: "Link", parse }] };
}

class Renderer {
  private readonly references = new Map<string, SyntaxNode>();
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly hasMaths: boolean,
  ) {}

  document(): string {
    const tree = parser
      .configure([GFM, Maths, this.hasMaths ? ShortMaths : [], plainBrackets(this.text)])
      .parse(this.text);
    tree.iterate({
      enter: ({ name, node }) => {
        const key = name === "LinkReference" && labelKey(this.sourceOf(node.firstChild).slice(1, -1));
        if (key && !this.references.has(key)) this.references.set(key, node);
        return node.type.is("Block");
      },
    });
    return this.content(tree.topNode);
  }

  private sourceOf(node: SyntaxNode | null | undefined): string {
    return node ? this.text.slice(node.from, node.to) : "";
  }

  /** A node's source, less the marks of the quotes that it stands in. */
  private unquoted(node: SyntaxNode, from = node.from, to = node.to): string {
    const marks = node.getChildren("QuoteMark");
    return [from, ...marks.map((mark) => mark.to)]
      .map((start, index) => this.text.slice(start, marks[index]?.from ?? to))
      .join("");
  }

  private content(node: SyntaxNode, from = node.from, to = node.to): string {
    if (this.depth > MAX_HTML_DEPTH) return escapeHtml(this.text.slice(from, to));
    this.depth++;
    let html = "";
    let pos = from;
    for (const child of childrenOf(node)) {
      if (child.from < from || child.to > to) continue;
      html += escapeHtml(this.text.slice(pos, child.from)) + this.render(child);
      pos = child.to;
    }
    this.depth--;
    return html + escapeHtml(this.text.slice(pos, to));
  }

  private render(node: SyntaxNode): string {
    const { name } = node;
    const source = (): string => this.sourceOf(node);
    const heading = /Heading(\d)$/.exec(name)?.[1];
    const tag = heading ? `h${heading}` : TAGS.get(name);
    if (tag) return `<${tag}>${this.content(node)}</${tag}>`;
    switch (name) {
      case "OrderedList":
        return `<ol start="${parseInt(this.sourceOf(node.firstChild?.firstChild), 10)}">${this.content(node)}</ol>`;
      case "HorizontalRule":
        return "<hr>";
      case "HardBreak":
        return "<br>";
      case "Escape":
        return escapeHtml(source().slice(1));
      case "TaskMarker":
        return source() === "[ ]" ? "☐" : "☑";
      case "FencedCode":
      case "CodeBlock": {
        const [language] = this.sourceOf(node.getChild("CodeInfo")).split(/\s/);
        return `<pre data-language="${attributeValue(language)}"><code>${escapeHtml(this.codeIn(node))}\n</code></pre>`;
      }
      case "InlineCode": {
        const code = this.unquoted(node, node.firstChild?.to, node.lastChild?.from).replaceAll("\n", " ");
        return `<code>${escapeHtml(/^ .*\S.* $/.test(code) ? code.slice(1, -1) : code)}</code>`;
      }
      case "InlineMaths": {
        const isAlone = node.parent?.name === "Paragraph" && this.sourceOf(node.parent).trim() === source();
        return `<span data-math="${escapeHtml(this.unquoted(node).slice(2, -2))}"${isAlone ? ' display="block"' : ""}></span>`;
      }
      case "ShortMaths":
        return `<span data-math="${escapeHtml(source().slice(1, -1))}"></span>`;
      case "MathsBlock": {
        const tex = node
          .getChildren("MathsLine")
          .map((line) => this.sourceOf(line))
          .join("\n");
        return tex.trim()
          ? `<div data-math="${escapeHtml(tex)}" display="block"></div>`
          : `<p>${escapeHtml(source())}</p>`;
      }
      case "Link":
      case "Image":
        return this.link(node);
      case "HTMLTag":
        // A call in wikitext, or a type in a program, would vanish as an unknown element.
        return /^<<|^\w<[A-Z]\w*>$/.test(this.text.slice(Math.max(0, node.from - 1), node.to))
          ? escapeHtml(source())
          : this.unquoted(node);
      case "Autolink":
      case "URL":
        return this.autolink(node);
      case "Table":
        return this.table(node);
      default:
        return /Mark$|^LinkReference$/.test(name) ? "" : this.unquoted(node);
    }
  }

  /** The parser leaves a fence's own indentation in its lines. */
  private codeIn(block: SyntaxNode): string {
    const code = block
      .getChildren("CodeText")
      .map((part) => this.sourceOf(part))
      .join("");
    if (block.name !== "FencedCode") return code;
    const columnOf = (pos: number): number => pos - this.text.lastIndexOf("\n", pos - 1) - 1;
    const first = block.getChildren("CodeText").find((part) => this.text[part.from] !== "\n");
    const extra = columnOf(block.from) - (first ? columnOf(first.from) : 0);
    return extra > 0 && extra < 4 ? code.replace(new RegExp(`^ {1,${extra}}`, "gm"), "") : code;
  }

  private autolink(node: SyntaxNode): string {
    const text = this.sourceOf(node.getChild("URL") ?? node);
    if (/^(Link|Image)$/.test(node.parent?.name ?? "")) return escapeHtml(text);
    const scheme = /^[a-z][\w+.-]*:/i.test(text) ? "" : text.startsWith("www.") ? "http://" : "mailto:";
    return `<a href="${escapeHtml(scheme + text)}">${escapeHtml(text)}</a>`;
  }

  /** The parser takes any brackets for a link. They are one only if their label is defined. */
  private link(node: SyntaxNode): string {
    const [opener, closer, parenthesis] = node.getChildren("LinkMark");
    const content = this.content(node, opener.to, closer.from);
    const label = this.sourceOf(node.getChild("LinkLabel"));
    const definition = parenthesis
      ? node
      : this.references.get(labelKey(label.slice(1, -1) || this.text.slice(opener.to, closer.from)));
    if (!definition) return `${this.sourceOf(opener)}${content}]${attributeValue(label)}`;
    const url = definition.getChildren("URL").find(({ from }) => definition !== node || from >= closer.to);
    const address = attributeValue(this.sourceOf(url).replace(/^<(.*)>$/, "$1"));
    // In TiddlyWiki's Markdown, an address that starts with `#` is a tiddler's title.
    if (node.name === "Link")
      return `<a class="${address.startsWith("#") ? "tc-tiddlylink" : ""}" href="${address}">${content}</a>`;
    const description = content.replace(/<img alt="([^"]*)"[^>]*>/g, "$1").replace(/<[^>]*>/g, "");
    return `<img alt="${description.replaceAll('"', "&quot;")}" src="${address}">`;
  }

  private table(node: SyntaxNode): string {
    const dashes = this.sourceOf(node.getChild("TableDelimiter")).match(/:?-+:?/g) ?? [];
    const aligns = dashes.map(alignmentOfDashes);
    const rowOf = (row: SyntaxNode, tag: string): string => {
      // An empty cell has no node, so the bars are counted.
      const cells = [""];
      for (const child of childrenOf(row)) {
        if (child.name === "TableCell") cells[cells.length - 1] = this.content(child).replaceAll("\\|", "|");
        else if (child.from > row.from && child.to < row.to) cells.push("");
      }
      const count = Math.max(aligns.length, cells.findLastIndex(Boolean) + 1);
      const cellAt = (_: unknown, index: number): string =>
        `<${tag} align="${aligns[index] ?? ""}">${cells[index] ?? ""}</${tag}>`;
      return `<tr>${Array.from({ length: count }, cellAt).join("")}</tr>`;
    };
    const rowsOf = (name: string, tag: string): string =>
      node
        .getChildren(name)
        .map((row) => rowOf(row, tag))
        .join("");
    // Markdown has no table without a head, so people leave it empty.
    const head =
      node.getChild("TableHeader")?.getChild("TableCell") || !node.getChild("TableRow")
        ? rowsOf("TableHeader", "th")
        : "";
    return `<table><thead>${head}</thead><tbody>${rowsOf("TableRow", "td")}</tbody></table>`;
  }
}

/** HTML for a Markdown text that will be read with `rules`. It is not safe to show: embedded HTML is passed on as it is. */
export function markdownToHtml(text: string, rules: readonly string[]): string {
  // Front matter would read as a rule and a heading.
  const source = text
    .replace(/\r\n?/g, "\n")
    .replace(/^---\n(\w[\w -]*:(?:.*\n){1,100}?)---$/m, (all, fields, at) =>
      at === 0 ? `\`\`\`yaml\n${fields}\`\`\`` : all,
    );
  return `<body>${new Renderer(source, rules.includes(MATHS_RULE)).document()}`;
}
