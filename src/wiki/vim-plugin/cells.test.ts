// @vitest-environment jsdom
import { Vim, getCM, vim } from "@replit/codemirror-vim";
import { expect, test } from "vitest";
import { markedText, type, viewOf } from "../../../test/support/editing.js";
import { bootWithMarkup } from "../../../test/support/tiddlywiki.js";
import { inPlace, tiddlywikiRenderer } from "../../preview.js";
import { withinCells } from "./cells.js";
import { defineOpenLine } from "./lists.js";

defineOpenLine();
const layout = inPlace({ renderer: tiddlywikiRenderer(bootWithMarkup()) });

test.each([
  ["|a|b‸|c|", "x", "|a|b‸|c|"],
  ["|a|‸bc|d|", "Xx", "|a|‸c|d|"],
  ["|a|‸b|c|", "dwdw", "|a|‸|c|"],
  ["|a| b‸c d |e|", "D", "|a| b‸ |e|"],
  ["|a| !b‸c |e|\n|f|", "ccg", "|a| !g‸ |e|\n|f|"],
  ["|a|‸b c|", "cwd", "|a|d‸ c|"],
  ["|a|‸b|\n|c|d|", "J", "|a|‸b|\n|c|d|"],
  ["! ‸x\n|c|d|", "J", "! ‸x\n|c|d|"],
  ["|a|‸b|", "r|", "|a|‸&#124;|"],
  ["|a|‸b|\n|c|d|", "dd", "|‸c|d|"],
  ["|a|‸b|\n|c|d|", "Vd", "|‸c|d|"],
  ["|a|‸b|x|\n|c|d|y|", "vjd", "|a|‸|x|\n|c||y|"],
  ["|a|‸b|\n|longer|d|", "j", "|a|b|\n|longer|‸d|"],
  ["|a|‸b|\n|c|d|", "oe", "|a|b|\n||e‸|\n|c|d|"],
])("in the grid %j, %s", (text, keys, expected) => {
  const view = viewOf(text, { warnings: false }, [vim(), withinCells, layout]);
  const adapter = getCM(view);
  for (const key of keys) {
    if (adapter.state.vim?.insertMode) type(view, key);
    else Vim.handleKey(adapter, key, "user");
  }
  expect(markedText(view.state)).toBe(expected);
  view.destroy();
});
