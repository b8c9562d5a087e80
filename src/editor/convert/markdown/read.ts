// Reads Markdown by way of HTML, so that one reader serves both. markdown-it writes that, with the additions here.

import createMarkdownIt, { type MarkdownIt, type StateBlock, type StateCore, type Token } from "markdown-it";
import { MATHS_RULE } from "../../../markup/rule-names.js";
import type { Block } from "../content.js";
import { MAX_HTML_DEPTH } from "../html/context.js";
import { readHtml } from "../html/read.js";
import { readMaths } from "./maths.js";
import { blockRule, textOfLine, type BlockRule } from "./rules.js";
import { admitShallowLines, nestBulletsOfSteps } from "./shallow-items.js";
import { keepMentionedTags } from "./tags.js";

/** markdown-it leaves out what is nested past its limit. Just short of that, this takes each line as text. */
function keepDeepText(state: StateBlock, line: number): boolean {
  if (state.level < MAX_HTML_DEPTH) return false;
  state.push("text", "", 0).content = state.getLines(line, line + 1, 0, true);
  state.line = line + 1;
  return true;
}

function drawTaskBoxes({ tokens }: StateCore): void {
  tokens.forEach((token, index) => {
    if (token.type === "inline" && tokens[index - 2]?.type === "list_item_open")
      token.content = token.content.replace(/^\[([ xX])\](?=\s)/, (_, sign) => (sign === " " ? "☐" : "☑"));
  });
}

/** markdown-it leaves out the cells of a row that its table's head has no column for. This puts them back. */
function keepExtraCells(state: StateCore): void {
  const lines = state.src.split("\n");
  const cellOf = (text: string): Token[] => [
    new state.Token("td_open", "td", 1),
    Object.assign(new state.Token("inline", "", 0), { content: text.trim().replaceAll("\\|", "|"), children: [] }),
    new state.Token("td_close", "td", -1),
  ];
  let row = { line: "", width: 0 };
  state.tokens = state.tokens.flatMap((token) => {
    if (token.type === "tr_open") row = { line: lines[token.map?.[0] ?? 0], width: 0 };
    if (token.type === "td_open") row.width++;
    if (token.type !== "tr_close" || row.width === 0) return token;
    const cells = row.line.replace(/^[\s>]*\|?/, "").split(/(?<!\\)\|/);
    return [...cells.slice(row.width, cells.findLastIndex((cell) => cell.trim()) + 1).flatMap(cellOf), token];
  });
}

/** CommonMark reads `[^1]: Smith2020` as a link's address, and shows no such line. This makes it a paragraph. */
function keepFootnotes(markdown: MarkdownIt): void {
  const paragraph = blockRule(markdown, "paragraph");
  const footnote: BlockRule = (state, first, end, isSilent) =>
    /^\[\^[^\]]+\]:/.test(textOfLine(state, first)) && (isSilent || paragraph(state, first, end, false));
  markdown.block.ruler.before("reference", "footnote", footnote, { alt: ["paragraph", "reference"] });
}

/** An empty head, in a table that has a body. Markdown has no table without a head, so people leave it empty. */
const EMPTY_HEAD = /<thead>\n<tr>\n(?:<th[^>]*><\/th>\n)+<\/tr>\n<\/thead>\n(?=<tbody>)/g;

function writeForOurReader({ renderer, utils }: MarkdownIt): void {
  const { rules } = renderer;
  // The reader takes `text-align: left` for a browser's default.
  rules.th_open = rules.td_open = (tokens, index) =>
    `<${tokens[index].tag} align="${String(tokens[index].attrGet("style") ?? "").replace("text-align:", "")}">`;
  // In TiddlyWiki's Markdown, an address that starts with `#` is a tiddler's title.
  rules.link_open = (tokens, index) => {
    const address = String(tokens[index].attrGet("href"));
    return `<a class="${address.startsWith("#") ? "tc-tiddlylink" : ""}" href="${utils.escapeHtml(address)}">`;
  };
}

/** The rest of an address. Punctuation at its end belongs to the sentence, and so does a bracket that it did not open. */
const AFTER_WWW = /^[\w-]+\.(?:[^\s<()]|\([^\s<()]*\))+(?<![?!.,:;*_~'"])/;

function createReader(source: string, hasKatex: boolean): MarkdownIt {
  // A list and its item are two levels.
  const markdown = createMarkdownIt({ html: true, linkify: true, maxNesting: MAX_HTML_DEPTH + 2 });
  // Addresses stay as written. The reader of HTML judges and encodes them.
  markdown.validateLink = () => true;
  markdown.normalizeLink = markdown.normalizeLinkText = (address) => address;
  // As on GitHub, `www.` starts a link, and `README.md` is none.
  markdown.linkify.set({ fuzzyLink: false }).add("//", null);
  markdown.linkify.add("www.", {
    validate: (text, pos) => AFTER_WWW.exec(text.slice(pos, pos + 2000))?.[0].length ?? 0,
    normalize: (match) => void (match.url = `http://${match.url}`),
  });
  markdown.block.ruler.before("table", "deep_text", keepDeepText);
  markdown.block.ruler.before("table", "shallow_lines", admitShallowLines);
  markdown.core.ruler.after("block", "task_boxes", drawTaskBoxes);
  markdown.core.ruler.after("block", "extra_cells", keepExtraCells);
  return markdown.use(readMaths, hasKatex).use(keepFootnotes).use(keepMentionedTags, source).use(writeForOurReader);
}

/** What a Markdown text says, for a wikitext that will be read with `rules`. */
export function readMarkdown(text: string, rules: readonly string[]): Block[] {
  // Front matter would read as a rule and a heading.
  const source = text
    .replace(/\r\n?/g, "\n")
    .replace(/^---\n(\w[\w -]*:(?:.*\n){1,100}?)---$/m, (all, fields, at) =>
      at === 0 ? `\`\`\`yaml\n${fields}\`\`\`` : all,
    );
  const html = createReader(source, rules.includes(MATHS_RULE)).render(source).replace(EMPTY_HEAD, "");
  return nestBulletsOfSteps(readHtml(`<body>${html}`).blocks);
}
