// The formatting that an element passes on to the text in it.

import { MARKS, type Mark, type Target } from "../content.js";
import { targetOf } from "./dropped.js";
import { isMonospace, type Style } from "./styles.js";

/** Below this many nested elements, only the text is kept. */
export const MAX_HTML_DEPTH = 120;

/** What holds for the text at some place in a document. */
export interface Context {
  readonly marks: readonly Mark[];
  readonly link?: Target;
  readonly isCode: boolean;
  /** Whether a line end in the text is a line break. */
  readonly keepsLines: boolean;
  /** In a heading or a header cell, bold CSS is only the look of that. */
  readonly isBoldAnyway: boolean;
  readonly depth: number;
}

/** The context of a document's body. */
export const PLAIN: Context = { marks: [], isCode: false, keepsLines: false, isBoldAnyway: false, depth: 0 };

const MARK_OF_TAG = new Map<string, Mark>([
  ...MARKS.map((mark) => [mark, mark] as const),
  ...(["i", "cite", "dfn", "var"] as const).map((tag) => [tag, "em"] as const),
  ["b", "strong"],
  ["strike", "s"],
  ["del", "s"],
]);

function marksOf(element: Element, style: Style, outer: Context, isBoldAnyway: boolean): readonly Mark[] {
  const isNoteNumber = /^Mso(Foot|End)noteReference$/.test(element.getAttribute("class") ?? "");
  const own = isNoteNumber ? "sup" : MARK_OF_TAG.get(element.localName);
  if (!own && style.size === 0) return outer.marks;
  const marks = new Set(own ? [...outer.marks, own] : outer.marks);
  const set = (mark: Mark, isOn: boolean): unknown => (isOn ? marks.add(mark) : marks.delete(mark));

  const weight = style.get("font-weight") ?? "";
  if (/^(normal|lighter|[1-4]\d\d)$/.test(weight)) set("strong", false);
  else if (/^(bold(er)?|[6-9]\d\d)$/.test(weight) && !isBoldAnyway) set("strong", true);
  const slant = style.get("font-style") ?? "";
  if (/^(normal|italic|oblique)/.test(slant)) set("em", slant !== "normal");
  const lines = style.get("text-decoration-line") ?? style.get("text-decoration") ?? "";
  if (lines.includes("underline") && element.localName !== "abbr") set("u", true);
  if (lines.includes("line-through")) set("s", true);
  if (style.get("vertical-align") === "super") set("sup", true);
  if (style.get("vertical-align") === "sub") set("sub", true);
  return MARKS.filter((mark) => marks.has(mark));
}

/** The context inside an element. */
export function contextIn(element: Element, style: Style, outer: Context, isHeading: boolean): Context {
  const { localName } = element;
  const isBoldAnyway = outer.isBoldAnyway || isHeading || /^(th|dt)$/.test(localName);
  const link = (localName === "a" && targetOf(element)) || outer.link;
  // TiddlyWiki sets a link in italics or bold to tell what it leads to.
  const isWikiLink = localName === "a" && element.classList.contains("tc-tiddlylink");
  const marks = isWikiLink ? outer.marks : marksOf(element, style, outer, isBoldAnyway);
  const whiteSpace = style.get("white-space") ?? style.get("white-space-collapse");
  return {
    // Links are underlined anyway.
    marks: link ? marks.filter((mark) => mark !== "u") : marks,
    link,
    isCode: outer.isCode || /^(code|tt|samp)$/.test(localName) || (localName === "span" && isMonospace(style)),
    keepsLines: whiteSpace ? /^(pre|break-spaces)/.test(whiteSpace) : outer.keepsLines,
    isBoldAnyway,
    depth: outer.depth + 1,
  };
}
