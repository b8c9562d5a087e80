// The line numbers that pages set beside a listing. They are no part of the code.

import { isMonospace, type Style, type Styles } from "./styles.js";

const GUTTER_CLASS = /gutter|line-?(no|num)|blob-num|(^|[\s-])lnt?(\s|$|-n)/i;

const holdsOnlyNumbers = ({ textContent }: Element): boolean => /^[\d\s]*$/.test(textContent ?? "");

const isNamedGutter = (element: Element): boolean =>
  element.hasAttribute("data-line-number") || GUTTER_CLASS.test(element.getAttribute("class") ?? "");

/** Whether an element holds only line numbers. A number that is part of the code has no such name, and can be selected. */
export function isGutter(element: Element, style: Style): boolean {
  const isMarked = isNamedGutter(element) || style.get("user-select") === "none";
  if (!isMarked || !holdsOnlyNumbers(element) || element.hasAttribute("data-line-number")) return false;
  // Outside code, such an element may be a table's data or a verse's number. A gutter there has a line for each number.
  return element.closest("pre")
    ? !element.matches("pre, code")
    : !element.matches("td, th") && element.childElementCount > 1;
}

function isCodeCell(cell: Element, styles: Styles): boolean {
  const style = styles.of(cell);
  return !!cell.querySelector("pre") || (isMonospace(style) && /^pre/.test(style.get("white-space") ?? ""));
}

/**
 * The cells that hold the code, if a table is a listing: each row has line numbers, and then code. Otherwise null.
 * Some have a row for each line, and some one row for all.
 */
export function listingIn(table: Element, styles: Styles): Element[] | null {
  const rows: Element[][] = [];
  for (const row of table.querySelectorAll("tr")) {
    const cells = [...row.children];
    // A selection may start after the first row's number, and end before the last row's code.
    const isNumbered = cells.length === 2 && holdsOnlyNumbers(cells[0]);
    if (!(isNumbered || cells.length === 1) || cells.some(({ localName }) => localName === "th")) return null;
    if (isNumbered || rows.length === 0) rows.push(cells);
    else if (row.nextElementSibling || !holdsOnlyNumbers(row)) return null;
  }
  const numbered = rows.filter(({ length }) => length === 2);
  const numbers = numbered.map(([gutter]) => gutter.textContent?.replace(/\s/g, "")).join("");
  const countsUp = (from: number): boolean => {
    let counted = "";
    while (counted.length < numbers.length) counted += from++;
    return counted === numbers;
  };
  const isListing =
    numbered.length > 0 &&
    [1, 2, 3, 4, 5].some((digits) => countsUp(Number(numbers.slice(0, digits)))) &&
    numbered.every(([gutter, code]) => isNamedGutter(gutter) || table.closest("pre") || isCodeCell(code, styles));
  return isListing ? rows.map((cells) => cells[cells.length - 1]) : null;
}
