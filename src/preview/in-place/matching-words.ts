// Lines up the words that a drawn part shows with those in its source. TiddlyWiki keeps no positions for text.

import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { childrenOf, holdsInlineText, textOf } from "../../editor/language/language.js";
import type { Span } from "../../editor/language/lines.js";
import { characterOf } from "./inline-marks.js";

/** A word, or one character of another kind. White space has no tokens. */
interface Token extends Span {
  readonly text: string;
}

/** Prose is drawn as it is written. A value, such as a call's argument, may or may not be. */
export interface Written extends Token {
  readonly isProse: boolean;
}

/** A token in a text node, with positions in that node. */
export interface Shown extends Token {
  readonly node: Text;
}

const TOKEN = /[\p{L}\p{N}\p{M}]+|\S/gu;

/** How many neighbours on each side may tell a word from its namesakes. */
const CONTEXT = 8;

const tokensOf = (text: string, offset: number): Token[] =>
  [...text.matchAll(TOKEN)].map(({ 0: word, index }) => ({
    text: word,
    from: offset + index,
    to: offset + index + word.length,
  }));

/** The tokens of a node whose source stands in for its drawing. */
export const sourceTokensOf = (state: EditorState, node: SyntaxNode): Written[] =>
  tokensOf(textOf(state, node), node.from).map((token) => ({ ...token, isProse: true }));

/** The tokens of a node that its drawing may show. */
export function writtenIn(state: EditorState, root: SyntaxNode): Written[] {
  const tokens: Written[] = [];
  const add = (from: number, to: number, isProse: boolean): void => {
    for (const token of tokensOf(state.doc.sliceString(from, to), from)) tokens.push({ ...token, isProse });
  };
  const visit = (node: SyntaxNode): void => {
    const { name, from, to, parent } = node;
    if (name === "Entity" || name === "Dash")
      return void tokens.push({ from, to, text: characterOf(textOf(state, node)), isProse: true });
    if (/^(LinkText|CodeText|URL|SystemLink|WikiWord)$/.test(name)) return add(from, to, parent?.name !== "Maths");
    if (/^Link(Target|URL)$/.test(name)) return parent?.getChild("LinkText") ? undefined : add(from, to, true);
    if (/^((String|Unquoted|Substituted)Value|ArgumentText|Filter)$/.test(name)) return add(from, to, false);
    const hasText = holdsInlineText(node) || name === "Escape";
    let pos = from;
    for (const child of childrenOf(node)) {
      if (hasText) add(pos, child.from, true);
      visit(child);
      pos = child.to;
    }
    if (hasText) add(pos, to, true);
  };
  visit(root);
  return tokens;
}

/** The tokens that an element shows. */
export function shownIn(holder: Element): Shown[] {
  const tokens: Shown[] = [];
  const walker = holder.ownerDocument.createTreeWalker(holder, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const node = walker.currentNode as Text;
    if (node.parentElement?.closest("style, script")) continue;
    for (const token of tokensOf(node.data, 0)) tokens.push({ ...token, node });
  }
  return tokens;
}

/** The written token that draws `shown[index]`. There is none for text that comes from elsewhere. */
export function twinOf(shown: readonly Shown[], index: number, written: readonly Written[]): Written | undefined {
  const { text, node } = shown[index];
  const prose = written.filter(({ isProse }) => isProse);
  if (prose.length === shown.length && prose[index].text === text) return prose[index];

  const isNamesake = (token: Token): boolean => token.text === text;
  const [count, rank] = [shown, shown.slice(0, index)].map((tokens) => tokens.filter(isNamesake).length);
  let best: { token?: Written; score: number } = { score: 0 };
  for (const tokens of [prose, written]) {
    const counted = tokens.filter(isNamesake);
    tokens.forEach((token, place) => {
      if (!isNamesake(token)) return;
      const agreeing = (step: number): number => {
        let run = 0;
        const at = (start: number): number => start + step * (run + 1);
        while (run < CONTEXT && shown[at(index)] && shown[at(index)].text === tokens[at(place)]?.text) run++;
        return run;
      };
      // A word that is a text by itself, such as an argument, has no neighbours to show.
      const isAlone = node.data.trim() === text;
      const isInTurn = counted.length === count && counted[rank] === token;
      const score = agreeing(-1) + agreeing(1) + (isInTurn ? 1.5 : 0) + (isAlone ? 0.25 : 0);
      if (score > best.score) best = { token, score };
    });
  }
  return best.token;
}
