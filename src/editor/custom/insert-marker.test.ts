import { expect, test } from "vitest";
import { markedText, run, stateOf } from "../../../test/support/editing.js";
import { currentNotice } from "../commands/notice.js";
import { parsedTree } from "../language/language.js";
import { insertMarker } from "./insert-marker.js";
import { choicesIn } from "./markers.js";

const PRAGMAS = "\\custom tick=note\n\\custom tick=box _mode=block _endString=auto\n";

function choose(state, text) {
  const choice = choicesIn(state, parsedTree(state)).find((each) => each.text === text);
  return run((target) => insertMarker(target, choice), state);
}

test.each([
  ["standard", "´note", "a\nb‸", "a\n\n´note b‸"],
  ["standard", "´note", "⟦a\nb⟧", "´note ⟦a\n´note b⟧"],
  ["standard", "»", "⟦a\nb\n\nc⟧", "» ⟦a\nb\n\n» c⟧"],
  ["standard", "´note", "* a‸\n* b", "* <$let>\n\n´note a‸\n</$let>\n* b"],
  ["extended", "´note", "* a‸\n* b", "* \n\t´note a‸\n* b"],
  ["extended", "´box", "* ‸\n* b", "* \n\t´box\n\t‸\n\t/box\n* b"],
  ["standard", "´box", "⟦* a\n* b⟧", "´box\n⟦* a\n* b⟧\n/box"],
  ["standard", "´box", "* a\n⟦** b⟧\n** c\n* d", "´box\n* a\n⟦** b⟧\n** c\n/box\n* d"],
  ["standard", "´box", "|a|\n|b‸|\n|c|", "´box\n|a|\n|b‸|\n|c|\n/box"],
  ["standard", "´note", "<div>\n\ta‸\n</div>", "<div>\n\n\t´note a‸\n</div>"],
  ["standard", "»", "<div>\n\na‸\n</div>", "<div>\n\n» a‸\n\n</div>"],
  ["standard", "⠒", "⟦* a\n* b⟧", "⟦* ⠒ a⠶\n* ⠒ b⟧⠶"],
  ["standard", "⠒", "a ‸ b ‸", "a ⠒ ‸⠶ b ⠒ ‸⠶"],
])("in %s wikitext, %s turns %j into %j", (markup, text, before, after) => {
  expect(markedText(choose(stateOf(PRAGMAS + before, { rules: [markup] }), text))).toBe(PRAGMAS + after);
});

test.each(["standard", "extended"])("in %s wikitext, a line's marker goes off as it came", (markup) => {
  for (const marked of ["* a‸\n* b", "⟦a\nb⟧"]) {
    const state = stateOf(PRAGMAS + marked, { rules: [markup] });
    expect(markedText(choose(choose(state, "´note"), "´note"))).toBe(PRAGMAS + marked);
  }
});

test.each(["! a‸", "|a‸|", "\\procedure p()\na‸\n\\end", "```\na‸\n```"])("in %j it only says why not", (marked) => {
  const state = choose(stateOf(PRAGMAS + marked), "´note");
  expect([markedText(state), state.field(currentNotice)]).toEqual([PRAGMAS + marked, expect.stringContaining("´note")]);
});
