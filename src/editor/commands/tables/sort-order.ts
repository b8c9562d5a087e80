import { datesIn } from "./sort-dates.js";
import { numbersIn, type Valued } from "./sort-numbers.js";

/** Each text's value as a date or else as a number, if most of the column's figures read so. Versions such as `1.10.2` get none. */
function valuesIn(texts: readonly string[]): (Valued | null)[] {
  const readsMost = (values: readonly unknown[], counts: (text: string) => boolean): boolean =>
    texts.reduce((lead, text, index) => lead + (values[index] ? 1 : counts(text) ? -1 : 0), 0) > 0;
  const dates = datesIn(texts).map((value) => (value === null ? null : { value }));
  // `1200` may be a year among dates, but does not make its column one of dates.
  const isYear = (text: string): boolean => /^\d{4}$/.test(text);
  const fullDates = dates.map((date, index) => date && !isYear(texts[index]));
  if (readsMost(fullDates, (text) => /\d/.test(text) && !isYear(text))) return dates;
  const numbers = numbersIn(texts);
  return readsMost(numbers, (text) => /^\d/.test(text)) ? numbers : [];
}

/** The indexes of a column's shown texts, in sorted order. Equal ones keep their order, and empty ones come last. */
export function sortedOrder(texts: readonly string[], direction: 1 | -1): number[] {
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  const values = valuesIn(texts);
  // A stray `n/a` stays below the numbers in both directions. In a column of titles, `1984` is one of them.
  const words = new Set(texts.filter((text, index) => text && !values[index]));
  const wordsSide = words.size <= values.filter(Boolean).length ? 1 : direction;
  return [...texts.keys()].sort((a, b) => {
    const [one, other] = [values[a], values[b]];
    if (one && other) return direction * (one.value - other.value || compare(one.rest ?? "", other.rest ?? ""));
    const byKind = Number(!texts[a]) - Number(!texts[b]) || wordsSide * (Number(!one) - Number(!other));
    return byKind || direction * compare(texts[a], texts[b]);
  });
}
