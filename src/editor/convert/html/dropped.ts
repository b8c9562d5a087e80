// What is no part of a document's text, or must not reach a wiki.

import type { Target } from "../content.js";
import { isGutter } from "./gutters.js";
import type { Style } from "./styles.js";

const DROPPED_TAGS = new Set(
  `script style template noscript head title meta link iframe frame frameset noframes object embed applet svg canvas map
  select datalist textarea rp xml v:shape v:shapetype w:sdtpr`.split(/\s+/),
);

/** Whether every element of this name is left out. */
export const isDroppedTag = (name: string): boolean => DROPPED_TAGS.has(name);

/** Word's comments and tracked deletions, text for screen readers alone, and the anchors and line numbers of web pages. */
const DROPPED_CLASSES =
  /(^|\s)(MsoCommentReference|msocom\w+|msoDel|TrackedChange\w*Delet\w*|sr-only|visually-hidden|screen-reader-text|headerlink|mw-editsection|line-numbers-rows|react-syntax-highlighter-line-number|cm-gutters)(\s|$)/;

const HEADING = "h1, h2, h3, h4, h5, h6";

const lettersOf = (text: string | null): string => (text ?? "").toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

const hasAnchorClass = (link: Element): boolean => /anchor|(perma|hash-?|header-?)link/i.test(link.className);

/** Whether a link leads to the heading that it stands in. A copy has the page's whole address in such a link. */
function leadsToOwnHeading(link: Element): boolean {
  const fragment = link.getAttribute("href")?.split("#")[1];
  const heading = fragment && (link.closest(HEADING) ?? link.querySelector(HEADING));
  if (!heading) return false;
  const names = [link.id, link.getAttribute("name"), heading.id, heading.parentElement?.id];
  if (names.includes(decoded(fragment)) || hasAnchorClass(link)) return true;
  // A heading that is all one link may well lead to another page's section of the same name.
  const rest = lettersOf(heading.textContent).replace(lettersOf(link.textContent), "");
  return !!rest && rest === lettersOf(decoded(fragment));
}

/** The letters and digits on one side of a link, within `holder`. It stops at the first node that has any. */
function lettersBeside(link: Element, holder: Element, side: "previousSibling" | "nextSibling"): string {
  for (let node: Node | null = link; node && node !== holder; node = node.parentNode)
    for (let other = node[side]; other; other = other[side]) {
      const letters = lettersOf(other.textContent);
      if (letters) return letters;
    }
  return "";
}

/**
 * Whether a link is one that pages show beside a heading or a paragraph only under the pointer, such as `#`, `¶` or
 * "Permalink". Among the words, or before a number, such a sign is part of the text.
 */
function isHiddenAnchor(link: Element, style: Style): boolean {
  const fragment = link.getAttribute("href")?.split("#")[1];
  const text = link.textContent?.trim() ?? "";
  const heading = link.closest(HEADING);
  if (link.querySelector("img")) return !text && leadsToOwnHeading(link);
  if (heading?.textContent?.trim() === text) return false;
  if (link.getAttribute("aria-hidden") === "true" && (heading || !lettersOf(text))) return true;
  if (fragment === undefined) return false;
  if (style.get("opacity") === "0") return true;
  const isSign = /^[#¶§🔗]$/u.test(text);
  const holder = heading ?? (isSign && (link.closest("p, li, dt, dd, td, th, div") ?? link.parentElement));
  if (!holder) return false;
  const after = lettersBeside(link, holder, "nextSibling");
  if (after && (lettersBeside(link, holder, "previousSibling") || /^\d/.test(after)) && !hasAnchorClass(link))
    return false;
  if (!heading) return hasAnchorClass(link) || holder.id === decoded(fragment) || (!after && /[¶🔗]/u.test(text));
  if (/^permalink$/i.test(text) || (isSign && !heading.id)) return true;
  return (!lettersOf(text) || /^(anchor|link)$|link (to|for) /i.test(text)) && leadsToOwnHeading(link);
}

/** Whether an element is left out, with all that it holds. */
export function isDropped(element: Element, style: Style): boolean {
  const { localName } = element;
  if (DROPPED_TAGS.has(localName) || element.hasAttribute("hidden")) return true;
  // Calc writes a cell's comment into the cell.
  if (localName === "comment" && element.previousElementSibling?.matches(".comment-indicator")) return true;
  if (DROPPED_CLASSES.test(element.getAttribute("class") ?? "")) return true;
  // Some pages put a heading's text or a picture in a button. Its other buttons are controls, such as "Copy".
  if (localName === "button")
    return !/^h\d$/.test(element.parentElement?.localName ?? "") && !element.querySelector("img");
  if (localName === "a" && isHiddenAnchor(element, style)) return true;
  if (isGutter(element, style)) return true;
  if (localName === "del" && element.getAttribute("cite")?.startsWith("mailto:")) return true;
  return (
    style.size > 0 &&
    (style.get("display") === "none" ||
      style.get("visibility") === "hidden" ||
      /^rect\(([01](px)?[, ]*){4}\)$/.test(style.get("clip") ?? "") ||
      style.get("mso-hide") === "all" ||
      style.get("mso-list") === "ignore" ||
      style.get("mso-special-character") === "comment" ||
      !!style.get("mso-element")?.startsWith("comment"))
  );
}

/** An address with the signs that would end it in wikitext encoded. Null if following it would run a script. */
export function safeAddress(written: string | null, allowsData = false): string | null {
  // A browser passes over these before it reads the scheme.
  const address = (written ?? "").replace(/[\t\n\r]|^[\p{Cc} ]+/gu, "").trim();
  const isImageData = allowsData && /^data:image\//i.test(address);
  if (!address || (/^(javascript|vbscript|data):/i.test(address) && !isImageData)) return null;
  return address.replace(/[\s<>{}[\]`|"\\^\p{Cc}\ufdd0\ufdd1]/gu, encodeURIComponent);
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Where a link leads, or undefined if it is better as plain text. */
export function targetOf(link: Element): Target | undefined {
  const written = link.getAttribute("href") ?? "";
  const [page, fragment] = written.split("#");
  const isThisWiki = page === "" || page === globalThis.location?.href.split("#")[0];
  if (fragment && isThisWiki && /(^|\s)tc-tiddlylink(\s|$)/.test(link.getAttribute("class") ?? ""))
    return { kind: "tiddler", address: decoded(fragment) };
  // Links within the document, such as Word's notes and tables of contents, lead nowhere once they are pasted.
  if (written.startsWith("#") || /^file:.*#_(ftn|edn|Toc|Ref)/.test(written) || leadsToOwnHeading(link))
    return undefined;
  const redirected = /^https:\/\/www\.google\.com\/url\?q=([^&]+)/.exec(written)?.[1];
  const address = safeAddress(redirected ? decoded(redirected) : written);
  return address ? { kind: "url", address } : undefined;
}
