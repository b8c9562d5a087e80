// The line numbers that pages set beside a listing. They are no part of the code.

import { isMonospace, isPreformatted, type Style, type Styles } from "./styles.js";

const GUTTER_CLASS = /gutter|line-?(no|num)|blob-num|(^|[\s-])lnt?(\s|$|-n)/i;

/** `NodeFilter.SHOW_TEXT`, which is no global under Node. */
const SHOW_TEXT = 4;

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
  if (element.matches(".lineno, .linenos") && holdsOnlyNumbers(element) && !element.matches("td, th")) return true;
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

/** The numbers in a cell. Each may have an element of its own, with no white space between them. */
function numbersIn(cell: Element): number[] {
  const texts = cell.ownerDocument.createTreeWalker(cell, SHOW_TEXT);
  const numbers: number[] = [];
  while (texts.nextNode()) for (const digits of texts.currentNode.nodeValue?.match(/\d+/g) ?? []) numbers.push(+digits);
  return numbers;
}

/** Whether all of a cell's text is in one element that `selector` finds, or the cell is in such an element. */
const isAllIn = (cell: Element, selector: string): boolean =>
  !!cell.closest(selector) || cell.querySelector(selector)?.textContent?.trim() === cell.textContent?.trim();

function keepsSpaces(cell: Element, styles: Styles): boolean {
  const style = styles.of(cell);
  return isAllIn(cell, "pre") || style.get("white-space") === "pre" || isPreformatted(style);
}

/**
 * Whether rows of a number and a text are lines of code. Years, steps and status codes count up too, so numbers that no
 * markup calls a gutter have to start at 1, share one cell, or stand beside indented lines.
 */
function areLinesOfCode(rows: readonly (readonly Element[])[], styles: Styles): boolean {
  const numbered = rows.filter(({ length }) => length === 2);
  const [gutters, cells] = [numbered.map(([gutter]) => gutter), numbered.map(([, code]) => code)];
  const numbers = gutters.flatMap(numbersIn);
  if (numbered.length === 0 || numbers.some((number, index) => number !== numbers[0] + index)) return false;
  if (gutters.every((gutter) => gutter.hasAttribute("data-line-number")) || cells[0].closest("pre")) return true;
  // A step's words around its command.
  if (cells.some((cell) => cell.querySelector("pre") && !isAllIn(cell, "pre"))) return false;

  const filled = cells.filter((cell) => cell.textContent?.trim());
  const isSpaced = filled.length > 0 && filled.every((cell) => keepsSpaces(cell, styles));
  const isCalledCode = cells.every(({ className }) => /(^|[\s_-])code(\s|$)|line.content/.test(className));
  const isIndented = isSpaced && cells.some(({ textContent }) => /^[ \t\u00a0]+\S/.test(textContent ?? ""));
  const readsAsCode = isIndented || cells.some(({ textContent }) => /[{}=]|\w\(/.test(textContent ?? ""));
  const isMarked = (gutter: Element): boolean =>
    hasGutterClass(gutter) || styles.of(gutter).get("user-select") === "none";
  if (gutters.every(isMarked)) {
    const hasTokens = cells.some((cell) => cell.querySelector("code, span[class]"));
    // Mails have empty cells that are called gutters too, and poems number their lines.
    return isSpaced || isCalledCode || (numbers.length > 0 && (readsAsCode || hasTokens));
  }
  if (numbers.length > gutters.length) return isSpaced || isCalledCode;
  if (
    numbers.length < gutters.length ||
    cells.some(({ textContent }) => isSpaced && textContent?.trim().includes("\n"))
  )
    return false;
  if (rows.length === 1) return numbers[0] === 1 && isSpaced && isAllIn(gutters[0], "pre");
  const isSetAsCode = filled.every((cell) => isAllIn(cell, "pre, code") || isMonospace(styles.of(cell)));
  const startsAsListing = numbers[0] === 1 || rows[0].length === 1 || isIndented;
  return startsAsListing && (readsAsCode ? isSpaced || isCalledCode : isSpaced && isSetAsCode);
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
  const isListing = !table.querySelector("caption") && areLinesOfCode(rows, styles);
  return isListing ? rows.map((cells) => cells[cells.length - 1]) : null;
}
