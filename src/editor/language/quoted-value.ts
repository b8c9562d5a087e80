// Quotes for the value of an attribute. Wikitext has no escapes there.

/** The kinds of quote, the most common first. */
export const QUOTES = ['"', "'", '"""'];

/** Whether `text` can stand between two of `quote`. */
export const fitsQuote = (text: string, quote: string): boolean => !text.includes(quote) && !text.endsWith(quote[0]);

/** The first kind of quote that can hold `text`. */
export const quoteFor = (text: string): string | undefined => QUOTES.find((quote) => fitsQuote(text, quote));

/** Two filter steps that give a text, less their first bracket. They hold no sign that could end anything around them. */
export const decoding = (text: string): string =>
  `${encodeURIComponent(text).replaceAll("'", "%27")}]decodeuricomponent[]`;

/** Any text, as the value of an attribute. */
export function quoted(text: string): string {
  const quote = quoteFor(text);
  return quote ? quote + text + quote : `{{{ [[${decoding(text)}] }}}`;
}
