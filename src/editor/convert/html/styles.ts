// The CSS of an element. A parsed document is not laid out, so the browser computes none.

/** Values by property, in lower case. */
export type Style = ReadonlyMap<string, string>;

/** A stylesheet's other rules may be meant for print, or be undone by a script, so they hide nothing. */
const TEXT_PROPERTIES = /^(font-(weight|style)|text-(decoration(-line)?|align)|vertical-align)$/;

/** All the properties that we read. Browsers put dozens of others on each element that is copied. */
const DECLARATION =
  /(?:^|;)\s*(font(?:-weight|-style|-family)?|text-(?:decoration(?:-line)?|align)|vertical-align|white-space(?:-collapse)?|display|visibility|opacity|clip|user-select|(?:margin|padding)(?:-top|-bottom|-block(?:-start|-end)?)?|mso-(?:list|ignore|hide|element|special-character))\s*:([^;]*)/g;

const NO_STYLE: Style = new Map();
const HIDDEN: Style = new Map([["display", "none"]]);

function declarationsIn(css: string): [string, string][] {
  return [...css.toLowerCase().matchAll(DECLARATION)].map(([, name, value]) => [
    name,
    value.replace("!important", "").trim(),
  ]);
}

/** Tells each element's own style. Excel and the Mac's apps keep theirs in rules for single classes. */
export class Styles {
  private readonly byClass = new Map<string, Style>();
  private readonly known = new Map<string, Style>();
  /** Excel keeps a reading for all Japanese text, and its stylesheet hides those. */
  private hidesReadings = false;

  constructor(document: Document) {
    for (const sheet of document.querySelectorAll("style")) {
      for (const rule of (sheet.textContent ?? "").split("}")) {
        const [selector, body = ""] = rule.split("{");
        const name = /^\w*\.([\w-]+)$/.exec(selector.replace("<!--", "").trim())?.[1];
        this.hidesReadings ||= selector.trim() === "rt" && /display:\s*none/.test(body);
        if (name) this.byClass.set(name, new Map(declarationsIn(body).filter(([key]) => TEXT_PROPERTIES.test(key))));
      }
    }
  }

  of(element: Element): Style {
    if (this.hidesReadings && element.localName === "rt") return HIDDEN;
    const css = element.getAttribute("style") ?? "";
    const classes = this.byClass.size > 0 ? (element.getAttribute("class") ?? "") : "";
    if (!css && !classes) return NO_STYLE;
    const key = `${classes}{${css}`;
    const style =
      this.known.get(key) ??
      new Map([...classes.split(/\s+/).flatMap((name) => [...(this.byClass.get(name) ?? [])]), ...declarationsIn(css)]);
    this.known.set(key, style);
    return style;
  }
}

/** Whether a style asks for a font of fixed width. Office names `monospace` after East Asian fonts too. */
export function isMonospace(style: Style): boolean {
  const families = style.get("font-family") ?? style.get("font") ?? "";
  return (
    /mono(?!type)|courier|consolas|menlo|monaco|\bcode\b/.test(families.split(",")[0]) ||
    /^[ -~]*monospace$/.test(families)
  );
}

/** Whether a style keeps white space, in a font of fixed width. */
export const isPreformatted = (style: Style): boolean =>
  /^(pre(-wrap|serve)?|break-spaces)$/.test(style.get("white-space") ?? style.get("white-space-collapse") ?? "") &&
  isMonospace(style);

/** Whether a style leaves space above or below its element. */
export function hasSpacing(style: Style): boolean {
  return [...style].some(
    ([name, value]) =>
      /^(margin|padding)/.test(name) &&
      value.split(/\s+/).some((length, index) => index % 2 === 0 && parseFloat(length) > 0),
  );
}
