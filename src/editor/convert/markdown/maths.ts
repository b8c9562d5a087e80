// Maths for markdown-it, between `$$`, `$`, `\(…\)` and `\[…\]`. A formula's text is not read as Markdown.

import type { MarkdownIt, StateBlock, StateInline } from "markdown-it";
import { textOfLine } from "./rules.js";

const INLINE = /\$\$([^]+?)\$\$|\\\(((?:(?!\\\()[^])+?)\\\)|\\\[((?:(?!\\\[)[^])+?)\\\]/y;

/** Single signs stand outside words and touch the formula, so that prices are none. */
const BETWEEN_SINGLE_SIGNS = /(?<![\w$])\$(?![\s:])([^$\n`]{0,500}[^\s$\\`])\$(?![\w$:])/y;

/** `\[1\]` and `\(see below\)` are escaped brackets. A command, a script or an equation shows that more is meant. */
const TEX = /\\[a-z]{2}|[\w)}] ?[=^] ?[\w\\({-]|_\{|\b[a-z]_\w\b/i;

/** With KaTeX at hand, `\(n\)` and `\( area \)` count as well. */
const isSymbols = (text: string): boolean => /^ .* $/.test(text) || (/\w/.test(text) && !/\p{Ll}{3}/u.test(text));

function inlineMaths(state: StateInline, isSilent: boolean, hasKatex: boolean): boolean {
  const matchOf = (pattern: RegExp): (string | undefined)[] | null => {
    pattern.lastIndex = state.pos;
    return pattern.exec(state.src);
  };
  const [source, dollars, round, square] = matchOf(INLINE) ?? (hasKatex ? matchOf(BETWEEN_SINGLE_SIGNS) : null) ?? [];
  const tex = dollars ?? round ?? square;
  if (!source || !tex?.trim() || state.pos + source.length > state.posMax) return false;
  if (!dollars && !TEX.test(tex) && !(round && hasKatex && isSymbols(round))) return false;
  if (!isSilent) state.push("maths", "span", 0).content = tex;
  state.pos += source.length;
  return true;
}

/** A formula that starts a line and ends one. TeX allows no empty line in it. */
function blockMaths(state: StateBlock, first: number, end: number, isSilent: boolean): boolean {
  const textOf = (line: number): string => textOfLine(state, line).trimEnd();
  const opener = /^(\$\$|\\\[)/.exec(textOf(first))?.[0];
  if (!opener) return false;
  const closer = opener === "$$" ? opener : "\\]";
  const lines = [textOf(first).slice(2)];
  while (!lines[lines.length - 1].includes(closer)) {
    const next = first + lines.length < end ? textOf(first + lines.length) : "";
    if (!next || (opener !== closer && next.startsWith(opener))) return false;
    lines.push(next);
  }
  const [tex, ...rest] = lines.join("\n").split(closer);
  if (rest.join(closer) || !tex.trim() || (opener !== closer && lines[0] && !TEX.test(tex))) return false;
  if (isSilent) return true;
  state.push("maths", "div", 0).content = tex;
  state.line = first + lines.length;
  return true;
}

/** Has `markdown` write each formula as an element with `data-math`. Without KaTeX, only unmistakable ones count. */
export function readMaths(markdown: MarkdownIt, hasKatex: boolean): void {
  markdown.inline.ruler.before("escape", "maths", (state, isSilent) => inlineMaths(state, isSilent, hasKatex));
  markdown.block.ruler.after("fence", "maths", blockMaths, { alt: ["paragraph"] });
  markdown.renderer.rules.maths = (tokens, index) => {
    const { tag, content, block } = tokens[index];
    return `<${tag} data-math="${markdown.utils.escapeHtml(content)}"${block ? ' display="block"' : ""}></${tag}>`;
  };
}
