// Lists, also those that word processors write as paragraphs or as rows with a level.

import type { Block, List, ListItem } from "../content.js";
import type { Style } from "./styles.js";

/** No word processor has more. */
const MAX_LEVEL = 12;

const levelFrom = (text?: string | null): number | undefined =>
  Number(text) ? Math.min(Number(text), MAX_LEVEL) : undefined;

/** A list for the `li`, `dt` or `dd` that holds `blocks`. `number` is its place in an `ol`. Neighbours are joined later. */
export function listOfItem(item: Element, blocks: Block[], number: number): List {
  const isNumbered = item.parentElement?.localName === "ol";
  const marker = item.localName === "dt" ? ";" : item.localName === "dd" ? ":" : isNumbered ? "#" : "*";
  const level = levelFrom(item.getAttribute("data-aria-level") ?? item.getAttribute("aria-level"));
  const tag = marker === "#" ? "ol" : marker === "*" ? "ul" : "dl";
  return { kind: "list", tag, start: isNumbered ? number : 1, level, items: [withCheckbox(item, { marker, blocks })] };
}

/** Whether an item has no marker of its own, and is only there to hold an inner list. */
export function isWrapper(item: Element): boolean {
  const inner = item.firstElementChild;
  const hasNoMarker = /list-style(-type)?:\s*none/i.test(item.getAttribute("style") ?? "");
  return hasNoMarker && /^[ou]l$/.test(inner?.localName ?? "") && !inner?.previousSibling?.textContent?.trim();
}

/** Google Docs marks a checklist on the item, and draws the box as a picture. */
function withCheckbox(element: Element, item: ListItem): ListItem {
  const [first, ...rest] = item.blocks;
  if (element.getAttribute("role") !== "checkbox" || !first) return item;
  const [text, ...others] =
    first.kind === "paragraph" && first.runs.every(({ kind }) => kind === "image") ? rest : item.blocks;
  if (text?.kind !== "paragraph") return item;
  const box = { kind: "text", text: element.getAttribute("aria-checked") === "true" ? "☑ " : "☐ ", marks: [] } as const;
  return { ...item, blocks: [{ kind: "paragraph", runs: [box, ...text.runs] }, ...others] };
}

/** The text that Word has put before a list paragraph, such as `·` or `2.`. */
export function wordMarkerOf(paragraph: Element): string {
  const isMarker = (span: Element): boolean => /mso-list:\s*ignore/i.test(span.getAttribute("style") ?? "");
  return [...paragraph.querySelectorAll("span")].find(isMarker)?.textContent?.trim() ?? "";
}

/** The level of one of Word's list paragraphs, or undefined. */
export const wordLevelOf = (style: Style): number | undefined =>
  levelFrom(/level(\d+)/.exec(style.get("mso-list") ?? "")?.[1]);

/** A list for one of Word's list paragraphs. */
export function listOfParagraph(paragraph: Element, level: number, blocks: Block[]): List {
  // A lone letter is a bullet in a symbol font.
  const counter = /^\(?(?:\d+\.)*(\d+)[.)]?$|^\(?([a-z]+)[.)]$/i.exec(wordMarkerOf(paragraph));
  if (!counter) return { kind: "list", tag: "ul", start: 1, level, items: [{ marker: "*", blocks }] };
  const [, digits, letters] = counter;
  // Only the first item's number is used. An `i` there is a Roman one.
  const start = digits ? Number(digits) : /^i$/i.test(letters) ? 1 : letters.length > 1 ? 2 : parseInt(letters, 36) - 9;
  return { kind: "list", tag: "ol", start, level, items: [{ marker: "#", blocks }] };
}
