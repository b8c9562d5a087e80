// How well a name fits what has been typed. Letters scattered through a name are no match: Enter would accept it unasked.

/** From best to worst. */
export const Fit = { Exact: 0, Start: 1, WordStarts: 2, Inside: 3, None: 4 } as const;

/** Without case and accents, which nobody types in order to find a name. */
export const plain = (text: string): string =>
  /[\u00c0-\u1fff]/.test(text)
    ? text
        .toLowerCase()
        .normalize("NFD")
        .replace(/[\u0300-\u036f]/g, "")
        .normalize("NFC")
    : text.toLowerCase();

/** Where a word starts: after anything but a letter or a digit, and at a capital in `camelCase`. */
function startsWord(name: string, pos: number): boolean {
  const [before, first] = [name[pos - 1] ?? "", name[pos] ?? ""];
  return !/[\p{L}\p{N}]/u.test(before) || (/\p{Ll}/u.test(before) && /\p{Lu}/u.test(first)) || first >= "\u2e80";
}

/** The position of the first word in a name that starts with `word`, which is in lower case, or -1. */
function wordStartIn(name: string, word: string): number {
  const lower = plain(name);
  let pos = lower.indexOf(word);
  while (pos > 0 && !startsWord(name, pos)) pos = lower.indexOf(word, pos + 1);
  return pos;
}

/** The words of what was typed, in lower case. */
export const wordsOf = (typed: string): string[] => plain(typed).split(/\s+/).filter(Boolean);

/** One of `Fit`. Case and accents do not count, and the words may come in any order. */
export function fitOf(name: string, typed: string): number {
  const [lower, wanted, words] = [plain(name), plain(typed), wordsOf(typed)];
  if (lower.startsWith(wanted)) return lower === wanted ? Fit.Exact : Fit.Start;
  if (!words.every((word) => lower.includes(word))) return Fit.None;
  return words.every((word) => wordStartIn(name, word) >= 0) ? Fit.WordStarts : Fit.Inside;
}

/** The starts and ends of what to underline in a name. */
export function matchedIn(name: string, typed: string): number[] {
  const spans = wordsOf(typed).map((word) => {
    const start = wordStartIn(name, word);
    const from = start < 0 ? plain(name).indexOf(word) : start;
    return [from, from + word.length];
  });
  const found = spans.filter(([from]) => from >= 0).sort(([a], [b]) => a - b);
  return found.filter(([from], index) => index === 0 || from >= found[index - 1][1]).flat();
}

/** Sorts by lists of numbers, the lowest first. Equals keep their order. */
export function sortedBy<Item>(items: readonly Item[], keyOf: (item: Item) => number[]): Item[] {
  const keyed = items.map((item) => ({ item, key: keyOf(item) }));
  keyed.sort((a, b) => a.key.map((value, index) => value - b.key[index]).find(Boolean) ?? 0);
  return keyed.map(({ item }) => item);
}
