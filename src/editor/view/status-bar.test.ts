// @vitest-environment jsdom
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { markedText, viewOf } from "../../../test/support/editing.js";
import { statusBar } from "./status-bar.js";

beforeEach(() => vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] }));
afterEach(() => vi.useRealTimers());

test.each([
  ["!.big ''Bold'' __u__ ~~s~~ x^^2^^ H,,2,,O", "Bold u s x2 H2O"],
  ["! [[label|Target]], [[Title]] and [ext[out|https://a.b]]", "label, Title and out"],
  ["! https://a.b/c and `''code''`", "https://a.b/c and ''code''"],
  ['! <span class="a">In</span><br>@@color:red;red@@ <!-- no -->', "In red"],
  ["! A &amp; B -- C ~https://a.b", "A & B – C https://a.b"],
  ['! [img[a.png]] {{Other}} {{!!title}} <<.word "term">> <<now>>', "Other title term now"],
  ["! [img[a.png]]", "…"],
])("the outline shows %s without its markup", (heading, label) => {
  const view = viewOf(`‸${heading}`, {}, statusBar);
  vi.advanceTimersByTime(100);
  expect([...view.dom.querySelectorAll("option")].map(({ textContent }) => textContent)).toEqual(["Outline", label]);
  view.destroy();
});

test("the count of words follows typing that has no pause", () => {
  const view = viewOf("‸", {}, statusBar);
  for (let words = 1; words <= 5; words++) {
    for (const char of "word ") {
      view.dispatch(view.state.replaceSelection(char));
      vi.advanceTimersByTime(80);
    }
    expect(view.dom.querySelector(".cm-tw-status > span").textContent).toBe(`Words: ${words}`);
  }
  view.destroy();
});

test("in a table, the buttons for Tab and Shift-Tab move between cells", () => {
  const view = viewOf("|a‸|b|", {}, statusBar);
  const tap = (label) => [...view.dom.querySelectorAll("button")].find(({ ariaLabel }) => ariaLabel === label).click();
  tap("Nest the item");
  expect(markedText(view.state)).toBe("|a|b‸|");
  tap("Lift the item");
  expect(markedText(view.state)).toBe("|a‸|b|");
  view.destroy();
});
