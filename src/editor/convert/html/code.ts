// Code blocks, as web pages, chat apps and code editors write them.

import { fenceName } from "../../language/fence-name.js";
import type { Block } from "../content.js";
import { isDropped } from "./dropped.js";
import { isGutter, listingIn } from "./gutters.js";
import { isMonospace, isPreformatted, type Style, type Styles } from "./styles.js";

const LINE_TAGS = /^(div|p|li|tr|pre)$/;

/** Some highlighters number code by making each line an item. A copy of those lines leaves out the `pre` around them. */
const isListOfLines = (element: Element, style: Style): boolean =>
  element.localName === "ol" && (element.matches(".linenums, pre ol") || isPreformatted(style));

/** Whether an element is a block of code. A code editor's clipboard is a `div` with these styles. */
function isCodeBlock(element: Element, style: Style): boolean {
  const { localName } = element;
  const isFromEditor = localName === "div" && style.get("white-space") === "pre" && isMonospace(style);
  return /^(pre|xmp)$/.test(localName) || isFromEditor || isListOfLines(element, style);
}

/** The text in an element, with a line end for each `br` and each block. It uses no recursion, so any depth will do. */
export function linesIn(root: Element, styles: Styles): string {
  const parts: string[] = [];
  const endLine = (): unknown => parts.length > 0 && !parts[parts.length - 1].endsWith("\n") && parts.push("\n");
  const pending: (Node | null)[] = [root];
  while (pending.length > 0) {
    const node = pending.pop();
    if (!node) endLine();
    else if (node.nodeType === node.TEXT_NODE && node.nodeValue) parts.push(node.nodeValue);
    if (!node || node.nodeType !== node.ELEMENT_NODE || isDropped(node as Element, styles.of(node as Element)))
      continue;
    const { localName } = node as Element;
    if (localName === "br") parts.push("\n");
    if (LINE_TAGS.test(localName)) {
      endLine();
      if (localName === "li" && !node.textContent && !(node as Element).querySelector("br")) parts.push("\n");
      pending.push(null);
    }
    for (let child = node.lastChild; child; child = child.previousSibling) pending.push(child);
  }
  return parts.join("").replace(/\n$/, "");
}

function languageOf(element: Element | null | undefined): string | undefined {
  const named =
    element?.getAttribute("data-language") ??
    element?.getAttribute("data-lang") ??
    /(?:^|\s)(?:language-|lang-|highlight-(?:source-|text-)?|brush:\s*)([^\s;]+)/.exec(
      element?.getAttribute("class") ?? "",
    )?.[1];
  return named && fenceName(named);
}

function codeIn(element: Element, styles: Styles): string {
  // Chat apps put a bar with the language's name in the `pre`, above the code.
  const inner = element.querySelectorAll("code, .cm-content");
  const hasBar = inner.length === 1 && inner[0].parentElement !== element && element.querySelector("div");
  return linesIn(hasBar && element.localName !== "td" ? inner[0] : element, styles);
}

/** The block for an element that `isCodeBlock`, or for a table that is a listing. Null for any other. */
export function readCode(element: Element, style: Style, styles: Styles): (Block & { kind: "code" }) | null {
  const isCode = isCodeBlock(element, style);
  const table = isCode ? element.querySelector("table") : element.localName === "table" ? element : null;
  const cells = table && listingIn(table, styles);
  if (!isCode && !cells) return null;
  const text = (cells ?? [element]).map((each) => codeIn(each, styles)).join("\n");
  const inner = [cells?.[0], element].map((each) => each?.querySelector("code, .cm-content"));
  const holders = [...inner, element, element.parentElement, element.parentElement?.parentElement];
  const language = holders.map(languageOf).find(Boolean) ?? "";
  const isNumbering = (each: Element): boolean =>
    isGutter(each, styles.of(each)) || isListOfLines(each, styles.of(each));
  return {
    kind: "code",
    language: /^(default|none|notranslate)$/.test(language) ? "" : language,
    text: text
      .replace(/\r\n?/g, "\n")
      .replaceAll("\u00a0", " ")
      .replace(/[\ufdd0\ufdd1]/g, ""),
    wasNumbered: !!cells || [element, ...element.querySelectorAll("span, div, ol")].some(isNumbering),
  };
}
