/** The text of `$:/language/tiddlymirror/Vim/NAME`. */
export const stringFor = (name: string, variables: Record<string, string> = {}): string =>
  $tw.language.getString(`tiddlymirror/Vim/${name}`, { variables });
