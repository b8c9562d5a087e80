// Characters that are written as something else: `&lt;`, `&#42;` or `--`.

const NAMED = new Map([
  ["<", "&lt;"],
  [">", "&gt;"],
  ["&", "&amp;"],
]);

/** A character as an entity. */
export const entityOf = (char: string): string => NAMED.get(char) ?? `&#${char.codePointAt(0)};`;

const characters = new Map([
  ["--", "–"],
  ["---", "—"],
]);

/** What an entity or a dash stands for. The browser knows the names of entities. */
export function characterOf(source: string): string {
  const char =
    characters.get(source) ?? new DOMParser().parseFromString(`<body>${source}`, "text/html").body.textContent ?? "";
  characters.set(source, char);
  return char;
}
