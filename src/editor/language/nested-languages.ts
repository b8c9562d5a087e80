import type { Language } from "@codemirror/language";
import { parseMixed, type Parser, type ParseWrapper } from "@lezer/common";
import { filterIn } from "../../syntax/filter.js";
import { childWith, is } from "../../syntax/roles.js";

/** Gives the language for a fence's name (`js`), a typed block's type (`text/css`), `css` for a style element, or `latex`. */
export type CodeLanguages = (name: string) => Language | null | undefined;

/** Parses filters and code in their own languages. Their trees are overlays, so the wikitext tree keeps its own nodes. */
export function nestedLanguages(filterParser: Parser, codeLanguages?: CodeLanguages): ParseWrapper {
  return parseMixed((ref, input) => {
    const read = (from: number, to: number): string => input.read(from, to);
    const filter = filterIn(ref, read);
    if (filter) return { parser: filterParser, overlay: [filter] };
    if (!codeLanguages || !is(ref, "codeText", "element")) return null;

    const { node } = ref;
    let { from, to } = node;
    let name = is(node.parent, "maths") ? "latex" : "";
    const info = is(node, "element") ? childWith(node.firstChild, "tagName") : node.parent?.getChild("CodeInfo");
    if (info) name = read(info.from, info.to);
    if (is(node, "element")) {
      if (name !== "style") return null;
      [name, from, to] = ["css", node.firstChild?.to ?? from, node.lastChild?.from ?? to];
    }
    const language = name && from < to ? codeLanguages(name) : null;
    return language ? { parser: language.parser, overlay: [{ from, to }] } : null;
  });
}
