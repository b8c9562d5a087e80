import { expect, test } from "vitest";
import { markedText, stateOf } from "../../../../test/support/editing.js";
import { pasting } from "../../convert/paste/choice.js";
import { placePictures } from "./pictures.js";

function pasted(before, ...titles) {
  const state = stateOf(before);
  const { selection, text } = placePictures(state, titles);
  return markedText(pasting(state.update({ selection }).state, text).state);
}

// ▣ stands for the picture and the cursor after it.
test.each([
  ["a‸b", "a▣b"],
  ["‸", "▣"],
  ["a ⟦b⟧ c", "a ▣ c"],
  ["* ‸\n* b", "* ▣\n* b"],
  ["* a\n‸\n* b", "* a\n▣\n\n* b"],
  ["|a|‸|", "|a|▣|"],
  ["''a‸b''", "''a▣b''"],
  ["a\n\n‸\n\nb", "a\n\n▣\n\nb"],
  ['a "‸" b', 'a "▣" b'],
  ["one [[Har‸bour]] x", "one [[Harbour]]▣ x"],
  ["one [[⟦Har⟧bour]] x", "one [[Harbour]]▣ x"],
  ['a <<b "c‸d">> e', 'a <<b "cd">>▣ e'],
  ["a `b‸c` d", "a `bc`▣ d"],
  ["a https://b.c/d‸e f", "a https://b.c/de▣ f"],
  ["a [img[b‸c.png]] d", "a [img[bc.png]]▣ d"],
  ["a '‸'b''", "a ''▣b''"],
  ["‸!! a", "!! ▣a"],
  ["{{a‸b}}\n\nc", "{{ab}}\n\n▣\n\nc"],
  ["```\na‸\n```\n\nb", "```\na\n```\n\n▣\n\nb"],
  ['<div cl‸ass="a">\n\nb\n\n</div>', '<div class="a">\n\n▣\n\nb\n\n</div>'],
  ["|a|‸\n|b|", "|a|\n|b|\n\n▣"],
  ["[img[‸]]", "[img[p q.png‸]]"],
  ["[img[‸", "[img[p q.png‸"],
  ["[img width=8 [a|⟦b.png⟧]]", "[img width=8 [a|p q.png‸]]"],
  ["{{‸}}", "{{p q.png‸}}"],
  ['<$image source="‸"/>', '<$image source="p q.png‸"/>'],
  ["<$image source=‸/>", '<$image source="p q.png"‸/>'],
])("a picture at %j", (before, after) => {
  expect(pasted(before, "p q.png")).toBe(after.replace("▣", "[img[p q.png]]‸"));
});

test("a title gets quotes that can hold it, and several pictures stay out of brackets for one", () => {
  expect(pasted("<$image source='‸'/>", "Bob's.png")).toBe(`<$image source="Bob's.png"‸/>`);
  expect(pasted("{{‸}}", "a", "b")).toBe("{{}}\n\n[img[a]] [img[b]]‸");
});
