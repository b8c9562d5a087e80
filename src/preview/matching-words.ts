// Matches the words that a rendering shows with those of its source, because TiddlyWiki keeps no positions for text.
// This file imports nothing, so it can be used before CodeMirror has been loaded.

/** A word, or one character of another kind. White space has no tokens. */
export interface Token {
  readonly text: string;
  readonly from: number;
  readonly to: number;
}

/** A token of the source. Prose is drawn as it is written. A value, such as a call's argument, may or may not be. */
export interface Written extends Token {
  readonly isProse: boolean;
}

/** A token in a text node, with positions in that node. */
export interface Shown extends Token {
  readonly node: Text;
}

/** A pattern for words alone. In a source that has not been parsed, any sign may be markup. */
export const WORDS = /[\p{L}\p{N}\p{M}]+/gu;

const WORDS_AND_SIGNS = new RegExp(`${WORDS.source}|\\S`, "gu");

/** How many neighbours on each side may tell a word from others with the same text. */
const CONTEXT = 8;

/** The tokens of a text that starts at `offset`. */
export const tokensOf = (source: string, offset: number, pattern = WORDS_AND_SIGNS): Token[] =>
  Array.from(source.matchAll(pattern), ({ 0: text, index }) => ({
    text,
    from: offset + index,
    to: offset + index + text.length,
  }));

/** The tokens of all the text in some nodes. Each text node is taken alone, so that two cells do not make one word. */
export function shownIn(nodes: readonly Node[], pattern = WORDS_AND_SIGNS): Shown[] {
  const tokens: Shown[] = [];
  const collect = (node: Node): void => {
    if (node.nodeType === node.TEXT_NODE)
      for (const { text, from, to } of tokensOf((node as Text).data, 0, pattern))
        tokens.push({ text, from, to, node: node as Text });
    for (let child = node.firstChild; child; child = child.nextSibling) collect(child);
  };
  nodes.forEach(collect);
  return tokens;
}

/**
 * The twin of a token by counting, in either direction: the third "boat" of `own` is the third "boat" of `others`.
 * There is none unless both have as many.
 */
export function twinInTurn<Other extends Token>(
  token: Token,
  own: readonly Token[],
  others: readonly Other[],
): Other | undefined {
  const isAlike = ({ text }: Token): boolean => text === token.text;
  const [here, there] = [own.filter(isAlike), others.filter(isAlike)];
  return here.length === there.length ? there[here.indexOf(token)] : undefined;
}

/** The written token that most likely draws `shown[index]`, by its turn and its neighbours. Text from elsewhere has none. */
export function twinOf(shown: readonly Shown[], index: number, written: readonly Written[]): Written | undefined {
  const { text, node } = shown[index];
  const prose = written.filter(({ isProse }) => isProse);
  if (prose.length === shown.length && prose[index].text === text) return prose[index];

  // A word that is a text node by itself, as an argument may be, has no neighbours that could agree.
  const isAlone = node.data.trim() === text;
  let best: { token?: Written; score: number } = { score: 0 };
  for (const tokens of [prose, written]) {
    const inTurn = twinInTurn(shown[index], shown, tokens);
    tokens.forEach((token, place) => {
      if (token.text !== text) return;
      const agreeing = (step: number): number => {
        let run = 0;
        const at = (start: number): number => start + step * (run + 1);
        while (run < CONTEXT && shown[at(index)] && shown[at(index)].text === tokens[at(place)]?.text) run++;
        return run;
      };
      const score = agreeing(-1) + agreeing(1) + (token === inTurn ? 1.5 : 0) + (isAlone ? 0.25 : 0);
      if (score > best.score) best = { token, score };
    });
  }
  return best.token;
}
