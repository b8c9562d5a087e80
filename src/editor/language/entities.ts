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
