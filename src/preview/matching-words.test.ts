// @vitest-environment jsdom
import { expect, test } from "vitest";
import { WORDS, shownIn, tokensOf, twinInTurn, twinOf } from "./matching-words.js";

const rendered = (innerHTML) => Object.assign(document.createElement("div"), { innerHTML });

test("counting finds a repeated word's twin in both directions, unless markup has the word too", () => {
  const written = tokensOf("boat ''boat'' [[oar|oar]]", 0, WORDS);
  const shown = shownIn([rendered("boat <b>boat</b><a>oar</a>")], WORDS);
  expect(twinInTurn(written[1], written, shown).node.parentElement.localName).toBe("b");
  expect(twinInTurn(shown[1], shown, written)).toEqual({ text: "boat", from: 7, to: 11 });
  expect(twinInTurn(written[2], written, shown)).toBeUndefined();
});

test("where counting fails, a word's neighbours tell its twin", () => {
  const written = tokensOf("red boat, blue boat", 0).map((token) => ({ ...token, isProse: true }));
  const shown = shownIn([rendered("a blue boat")]);
  expect(twinOf(shown, 2, written).from).toBe(15);
  expect(twinOf(shown, 0, written)).toBeUndefined();
});
