// The text and the structure of some HTML, for comparing what two renderings show.
import { lazy } from "./lazy.js";

/** One document serves for all, because jsdom is slow to make one. */
const inert = lazy(() => document.implementation.createHTMLDocument());

const ALIASES = { b: "strong", i: "em", strike: "s", del: "s", tt: "code" };
const STYLES = /^(strong|em|u|s|sup|sub|code|a)$/;
const STRUCTURE = /^(h\d|ul|ol|dl|li|dt|dd|blockquote|table|tr|td|th|caption|hr)$/;
const BREAKS = /^(p|div|cite)$/;

/**
 * One token for each block's start and end, and for each stretch of text. Paragraphs are told apart by `¶`, whatever
 * element holds them. With `withStyles`, each word has the styles that it is in.
 */
export function outlineOf(html, withStyles = false) {
  let out = "";
  const visit = (node, styles) => {
    if (node.nodeType === node.TEXT_NODE) {
      out +=
        withStyles && styles.length
          ? node.data.replace(/\S/g, (char) => `${char}〈${[...new Set(styles)].sort()}〉`)
          : node.data;
      return;
    }
    const name = ALIASES[node.localName] ?? node.localName;
    if (!name || /^(script|style|textarea)$/.test(name)) return;
    if (name === "pre")
      return void (out += `¶«pre ${encodeURIComponent(node.textContent.replace(/^\n+|\s+$/g, "").replace(/^[ \t]+$/gm, ""))}»¶`);
    if (name === "br") out += "↵";
    if (name === "img") out += "«img»";
    const spans = /^t[dh]$/.test(name) ? ` ${node.colSpan}×${node.rowSpan}` : name === "ol" ? ` ${node.start}` : "";
    const [open, close] = STRUCTURE.test(name)
      ? [`¶«${name}${spans}»¶`, `¶«/${name}»¶`]
      : BREAKS.test(name)
        ? ["¶", "¶"]
        : ["", ""];
    out += open;
    const isStyle = STYLES.test(name) && (name !== "a" || node.hasAttribute("href"));
    for (let child = node.firstChild; child; child = child.nextSibling)
      visit(child, isStyle ? [...styles, name] : styles);
    out += close;
  };
  visit(Object.assign(inert().createElement("body"), { innerHTML: html }), []);
  return out
    .replace(/\s+/g, " ")
    .replace(/ ?↵ ?/g, "↵")
    .split("¶")
    .map((part) => part.replace(/^[ ↵]+|[ ↵]+$/g, ""))
    .filter(Boolean)
    .join("\n");
}
