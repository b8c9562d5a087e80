/**
 * A language's name as TiddlyWiki's fence takes it: in letters, digits, `_` and `-`. So `c++` is `cpp`, and `c#` is
 * `csharp`, as highlighters know them.
 */
export const fenceName = (name: string): string =>
  name
    .replaceAll("+", "p")
    .replace(/(?<=\w)#/g, "sharp")
    .replace(/^[^\w-]+|[^\w-]+$/g, "")
    .replace(/[^\w-]+/g, "-");
