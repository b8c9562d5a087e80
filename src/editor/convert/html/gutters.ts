// The line numbers that pages set beside a listing. They are no part of the code.

import { isMonospace, type Style, type Styles } from "./styles.js";

const GUTTER_CLASS = /gutter|line-?(no|num)|blob-num|(^|[\s-])lnt?(\s|$|-n)/i;

const holdsOnlyNumbers = ({ textContent }: Element): boolean => /^[\d\s.:]*$/.test(textContent ?? "");

const digitsIn = ({ textContent }: Element): string => textContent?.replace(/\D/g, "") ?? "";

const hasGutterClass = (element: Element): boolean => GUTTER_CLASS.test(element.getAttribute("class") ?? "");

/** Whether digits are those of consecutive numbers, as `91011` is. */
const countsUp = (digits: string): boolean =>
  [1, 2, 3, 4, 5].some((length) => {
    let counted = "";
    for (let number = Number(digits.slice(0, length)); counted.length < digits.length; number++) counted += number;
    return counted === digits;
  });

/** Whether an element holds only line numbers. A number that is part of the code has no such name, and can be selected. */
export function isGutter(element: Element, style: Style): boolean {
  const ownNumber = element.getAttribute("data-line-number");
  const isMarked = hasGutterClass(element) || style.get("user-select") === "none";
  if (!(isMarked || ownNumber) || !holdsOnlyNumbers(element) || !digitsIn(element)) return false;
  // Some pages put the attribute on the whole line.
  if (!isMarked && (ownNumber !== element.textContent?.trim() || !/^./.test(element.nextSibling?.textContent ?? "")))
    return false;
  if (element.closest("pre")) return !element.matches("pre, code");
  // Outside code, such an element may be a table's data or a verse's number. A gutter there has a line for each number.
  return (
    hasGutterClass(element) &&
    !element.matches("td, th") &&
    element.childElementCount > 1 &&
    countsUp(digitsIn(element))
  );
}

function isRowOfListing([gutter, code]: readonly Element[], styles: Styles): boolean {
  const style = styles.of(code);
  const whiteSpace = style.get("white-space") ?? "";
  return (
    // Mails have empty cells that are called gutters too.
    (hasGutterClass(gutter) && !!digitsIn(gutter)) ||
    gutter.hasAttribute("data-line-number") ||
    !!(code.closest("pre") ?? code.querySelector("pre")) ||
    /(^|[\s_-])code(\s|$)/.test(code.className) ||
    whiteSpace === "pre" ||
    (whiteSpace === "pre-wrap" && isMonospace(style))
  );
}

/**
 * The cells that hold the code, if a table is a listing: each row has line numbers, and then code. Otherwise null.
 * Some have a row for each line, and some one row for all.
 */
export function listingIn(table: Element, styles: Styles): Element[] | null {
  const rows: Element[][] = [];
  for (const row of table.querySelectorAll("tr")) {
    const cells = [...row.children];
    const isNumbered = cells.length === 2 && holdsOnlyNumbers(cells[0]);
    if (!(isNumbered || cells.length === 1) || (cells.at(-1)?.localName === "th" && row.textContent?.trim()))
      return null;
    // A selection may start after the first row's number, and end before the last row's code.
    if (isNumbered || rows.length === 0) rows.push(cells);
    else if (row.nextElementSibling || !holdsOnlyNumbers(row)) return null;
  }
  const numbered = rows.filter(({ length }) => length === 2);
  const isListing =
    numbered.length > 0 &&
    countsUp(numbered.map(([gutter]) => digitsIn(gutter)).join("")) &&
    numbered.every((cells) => isRowOfListing(cells, styles));
  return isListing ? rows.map((cells) => cells[cells.length - 1]) : null;
}
