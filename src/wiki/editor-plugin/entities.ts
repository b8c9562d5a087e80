// In the plugin, this takes the place of markdown-it's package `entities`. That has 25 kB of names which a browser knows.

/** The text of one reference, such as `&copy;`, or the reference itself if there is no such name. */
export function decodeHTMLStrict(reference: string): string {
  const { value } = Object.assign(document.createElement("textarea"), { innerHTML: reference });
  // HTML finds `&not` in `&notit;`. CommonMark wants the whole name.
  return /.;$/.test(value) ? reference : value;
}
