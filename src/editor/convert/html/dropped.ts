// What is no part of a document's text, or must not reach a wiki.

import type { Target } from "../content.js";
import type { Style } from "./styles.js";

const DROPPED_TAGS = new Set(
  `script style template noscript head title meta link iframe frame frameset noframes object embed applet svg canvas map
  select datalist textarea rp xml v:shape v:shapetype w:sdtpr`.split(/\s+/),
);

/** Word's comments and tracked deletions, text for screen readers alone, and the anchors and line numbers of web pages. */
const DROPPED_CLASSES =
  /(^|\s)(MsoCommentReference|msocom\w+|msoDel|TrackedChange\w*Delet\w*|sr-only|visually-hidden|screen-reader-text|headerlink|mw-editsection|linenos?|line-numbers-rows|react-syntax-highlighter-line-number|cm-gutters)(\s|$)/;

/** Whether an element is left out, with all that it holds. */
export function isDropped(element: Element, style: Style): boolean {
  const { localName } = element;
  if (DROPPED_TAGS.has(localName) || element.hasAttribute("hidden")) return true;
  if (DROPPED_CLASSES.test(element.getAttribute("class") ?? "")) return true;
  // Some pages put a heading's text or a picture in a button. Its other buttons are controls, such as "Copy".
  if (localName === "button")
    return !/^h\d$/.test(element.parentElement?.localName ?? "") && !element.querySelector("img");
  if (localName === "a" && element.getAttribute("aria-hidden") === "true" && !element.querySelector("img")) return true;
  // Excel hides the reading that it keeps for Japanese text.
  if (localName === "rt") return !!element.closest("td");
  if (localName === "del" && element.getAttribute("cite")?.startsWith("mailto:")) return true;
  return (
    style.size > 0 &&
    (style.get("display") === "none" ||
      style.get("visibility") === "hidden" ||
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
  if (written.startsWith("#") || /^file:.*#_(ftn|edn|Toc|Ref)/.test(written)) return undefined;
  const redirected = /^https:\/\/www\.google\.com\/url\?q=([^&]+)/.exec(written)?.[1];
  const address = safeAddress(redirected ? decoded(redirected) : written);
  return address ? { kind: "url", address } : undefined;
}
