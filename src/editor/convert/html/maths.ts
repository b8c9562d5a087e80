import { MAX_HTML_DEPTH } from "./context.js";

/** Elements whose children are the arguments of one piece of TeX. */
const LAYOUTS = new Map<string, (parts: string[]) => string>([
  ["mfrac", ([above, below]) => `\\frac{${above}}{${below}}`],
  ["msqrt", (parts) => `\\sqrt{${parts.join("")}}`],
  ["mroot", ([base, index]) => `\\sqrt[${index}]{${base}}`],
  ["msup", ([base, above]) => `${base}^{${above}}`],
  ["msub", ([base, below]) => `${base}_{${below}}`],
  ["msubsup", ([base, below, above]) => `${base}_{${below}}^{${above}}`],
  ["munderover", ([base, below, above]) => `${base}_{${below}}^{${above}}`],
  ["munder", ([base, below]) => `\\underset{${below}}{${base}}`],
  [
    "mover",
    ([base, above]) => (ACCENTS.has(above) ? `${ACCENTS.get(above)}{${base}}` : `\\overset{${above}}{${base}}`),
  ],
  ["mtable", (rows) => `\\begin{matrix}${rows.join("\\\\")}\\end{matrix}`],
  ["mtr", (cells) => cells.join("&")],
  ["semantics", ([shown]) => shown],
]);

const ACCENTS = new Map(
  Object.entries({ "^": "\\hat", ˉ: "\\bar", "‾": "\\overline", "~": "\\tilde", "˙": "\\dot", "\u20d7": "\\vec" }),
);

/** TeX for MathML. Symbols stay as they are, because KaTeX reads Unicode. */
function texOf(element: Element, depth = 0): string {
  const { localName } = element;
  const parts: string[] = [];
  for (let child = element.firstElementChild; child && depth < MAX_HTML_DEPTH; child = child.nextElementSibling)
    parts.push(texOf(child, depth + 1));
  if (parts.length > 0)
    return (
      LAYOUTS.get(localName)?.([...parts, ...(/^m(table|tr|sqrt)$/.test(localName) ? [] : ["", ""])]) ?? parts.join("")
    );
  const text = (element.textContent ?? "").replace(/[\u2061-\u2064]/g, "").replace(/[{}%#&$_]/g, "\\$&");
  if (localName === "mtext") return text.trim() ? `\\text{${text}}` : "\\,";
  return localName === "mi" && /^\w\w/.test(text) ? `\\operatorname{${text}}` : text.trim();
}

/** The formula that an element shows, or null. Browsers leave a formula's hidden TeX out of a copy, so it may be rebuilt. */
export function readMaths(element: Element): { text: string; isBlock: boolean } | null {
  const classes = element.getAttribute("class") ?? "";
  const isFormula = element.localName === "math" || /(^|\s)(katex(-display)?|mwe-math-element)(\s|$)/.test(classes);
  if (!isFormula && !element.hasAttribute("data-math")) return null;
  const math = element.localName === "math" ? element : element.querySelector("math");
  const tex =
    element.getAttribute("data-math") ||
    math?.querySelector('annotation[encoding*="tex"]')?.textContent ||
    math?.getAttribute("alttext") ||
    element.querySelector("img")?.getAttribute("alt") ||
    (math && texOf(math));
  if (!tex?.trim()) return null;
  const isBlock = /katex-display|math-block/.test(classes) || (math ?? element).getAttribute("display") === "block";
  return { text: tex.trim().replace(/[\ufdd0\ufdd1]/g, ""), isBlock };
}
