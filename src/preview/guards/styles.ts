// A stylesheet in the rendering styles only the rendering. The browser's parsed rules are changed, and not the
// text of the `<style>`, so the HTML stays as it was drawn.

import { CSS_REQUEST } from "./addresses.js";

const SCOPE = "data-tw-style-scope";

/** In a selector as the browser writes it: an escape or a string, which hide what they hold, or a sign that matters. */
const SELECTOR_TOKEN = /\\[^]|"(?:\\[^]|[^"\\])*"|::|[,()[\]]/g;

let scopeCount = 0;

/** Narrows each selector of a list to what is inside `scope`. Their specificity stays as it is. */
function confineSelectors(list: string, scope: string): string {
  const selectors: string[] = [];
  let [start, pseudoElement, depth] = [0, Infinity, 0];
  for (const { 0: token, index } of `${list},`.matchAll(SELECTOR_TOKEN)) {
    if (token === "(" || token === "[") depth++;
    else if (token === ")" || token === "]") depth--;
    else if (depth === 0 && token === "::") pseudoElement = Math.min(pseudoElement, index);
    else if (depth === 0 && token === ",") {
      const end = Math.min(pseudoElement, index);
      const subject = list.slice(start, end).trimStart();
      // The rendering stands in for the page, so that variables and fonts that are set there still reach it.
      const confined = /^(:root|html|body)$/.test(subject) ? scope : `${subject}:where(${scope} *)`;
      selectors.push(confined + list.slice(end, index));
      [start, pseudoElement] = [index + 1, Infinity];
    }
  }
  return selectors.join(", ");
}

/** Confines the stylesheets in an element to it. */
export class StyleGuard {
  private readonly scope: string;
  private readonly elements: HTMLCollectionOf<HTMLStyleElement>;
  /** A `<style>` gets a new sheet whenever its text changes. */
  private readonly confined = new WeakSet<CSSStyleSheet>();

  constructor(
    container: HTMLElement,
    private readonly win: typeof window,
    private readonly pause: number,
    signal: AbortSignal,
  ) {
    container.setAttribute(SCOPE, String(++scopeCount));
    this.scope = `[${SCOPE}="${scopeCount}"]`;
    this.elements = container.getElementsByTagName("style");
    // A widget can also draw by itself, and a browser makes new sheets when the rendering is moved in the page.
    const observer = new win.MutationObserver(() => this.confine(false));
    observer.observe(container, { childList: true, characterData: true, subtree: true });
    signal.addEventListener("abort", () => observer.disconnect());
    const onLoad = ({ target }: Event): void => this.confineSheet((target as HTMLLinkElement).sheet, false);
    container.addEventListener("load", onLoad, { capture: true, signal });
  }

  confine(isTyping: boolean): void {
    for (const { sheet, textContent } of this.elements)
      this.confineSheet(sheet, isTyping && textContent.search(CSS_REQUEST) >= 0);
  }

  private confineSheet(sheet: CSSStyleSheet | null | undefined, waits: boolean): void {
    if (!sheet || this.confined.has(sheet)) return;
    this.confined.add(sheet);
    try {
      this.confineRules(sheet);
    } catch {
      // The rules of a sheet from another site cannot be read.
      sheet.disabled = true;
      return;
    }
    if (!waits) return;
    sheet.disabled = true;
    this.win.setTimeout(() => (sheet.disabled = false), this.pause);
  }

  private confineRules(parent: CSSStyleSheet | CSSGroupingRule): void {
    for (let index = parent.cssRules.length - 1; index >= 0; index--) {
      const rule = parent.cssRules[index];
      if ("cssRules" in rule && "deleteRule" in rule) this.confineRules(rule as CSSGroupingRule);
      if (rule instanceof this.win.CSSImportRule) parent.deleteRule(index);
      if (!(rule instanceof this.win.CSSStyleRule)) continue;
      const written = rule.selectorText;
      rule.selectorText = confineSelectors(written, this.scope);
      // A browser ignores a selector that it cannot read.
      if (rule.selectorText === written) parent.deleteRule(index);
    }
  }
}
