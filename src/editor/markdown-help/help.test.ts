// @vitest-environment jsdom
import { CompletionContext } from "@codemirror/autocomplete";
import { markdown, markdownLanguage } from "@codemirror/lang-markdown";
import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { expect, test } from "vitest";
import { markedText, perform, stateOf } from "../../../test/support/editing.js";
import { bootTiddlyWiki } from "../../../test/support/tiddlywiki.js";
import { wikiHost } from "../../preview.js";
import { markdownRoles } from "../../syntax/roles.js";
import { markdownHelp } from "./help.js";

const $tw = bootTiddlyWiki(
  [{ title: "Harbour (old)" }, { title: "Harbour.png", type: "image/png" }],
  ["tiddlywiki/markdown"],
);

function after(marked, ...steps) {
  const { doc, selection } = stateOf(marked);
  const extensions = [
    markdownHelp(wikiHost($tw)),
    markdown({ base: markdownLanguage, completeHTMLTags: false, extensions: { props: [markdownRoles] } }),
  ];
  const view = new EditorView({ state: EditorState.create({ doc, selection, extensions }) });
  for (const step of steps) {
    const { head } = view.state.selection.main;
    if (step === "accept") {
      const result = view.state.languageDataAt("autocomplete", head)[0](new CompletionContext(view.state, head, false));
      result?.options[0].apply(view, result.options[0], result.from, head);
    } else perform(view, step);
  }
  view.destroy();
  return markedText(view.state);
}

test.each([
  ["[[old‸", ["accept", { type: "]] a" }], "[[Harbour (old)]] a‸"],
  ["[a](#old‸", ["accept"], "[a](#Harbour%20%28old%29)‸"],
  ["![a](#Har‸)", ["accept"], "![a](#Harbour.png)‸"],
  ["[a](#New one‸", ["accept"], "[a](#New%20one)‸"],
  ["```\n[[Har‸", ["accept"], "```\n[[Har‸"],
  ["- a\n- b‸\n  - c\n- d", ["Tab"], "- a\n  - b‸\n    - c\n- d"],
  ["- a\n- ‸", ["Tab"], "- a\n  - ‸"],
  ["- a\n  - ‸", ["Shift-Tab"], "- a\n- ‸"],
  ["1. a\n2. b‸", ["Tab"], "1. a\n   1. b‸"],
  ["1. a\n   1. b\n2. c‸", ["Tab"], "1. a\n   1. b\n   2. c‸"],
  ["1. a\n   1. b‸", ["Shift-Tab"], "1. a\n2. b‸"],
  ["> - a\n> - b‸", ["Tab"], "> - a\n>   - b‸"],
  ["- a\n- ⟦b\n- c⟧", ["Tab"], "- a\n  - ⟦b\n  - c⟧"],
  ["- a‸", ["Tab", "Shift-Tab"], "- a‸"],
  ["| a‸ | b \\| c |\n|-|-|\n| d | e |", ["Tab"], "| a | b \\| c‸ |\n|-|-|\n| d | e |"],
  ["a | b‸\n-|-\nd | e", ["Tab"], "a | b\n-|-\nd‸ | e"],
  ["|a|b|\n|-|-|\n|‸d|e|", ["Shift-Tab"], "|a|b‸|\n|-|-|\n|d|e|"],
  ["|a|b‸|\n|-|-|", ["Tab", { type: "c" }, "Tab"], "|a|b|\n|-|-|\n| c | ‸ |"],
  ["|a|b|\n|-|-|\n| 1‸", ["Tab", { type: "2" }, "Tab"], "|a|b|\n|-|-|\n| 1 | 2 |\n| ‸ |  |"],
  ["`[[` Har‸", ["accept"], "`[[` Har‸"],
  ["- a‸", ["Enter", { type: "- b" }, "Enter", "Enter", { type: "c" }], "- a\n- b\n\nc‸"],
  ["1. a‸", ["Enter", { type: "2. b" }], "1. a\n2. b‸"],
  ["- a‸", ["Enter", "Enter"], "- a\n\n‸"],
  ["- a‸", ["Enter", "Tab", "Enter"], "- a\n- ‸"],
  ["- a\n  - b‸", ["Enter", "Enter"], "- a\n  - b\n- ‸"],
  ["|a‸|\n|-|", ["Shift-Enter"], "|a<br>‸|\n|-|"],
])("%j and %j", (before, steps, result) => expect(after(before, ...steps)).toBe(result));

test.each(["a‸", "- a‸\n- c", "> 1. a‸", "# a‸", "- c\n  - a‸"])("Shift-Enter in %j adds one break", (before) => {
  const html = (marked) => $tw.wiki.renderText("text/html", "text/markdown", marked.replace("‸", ""));
  const broken = html(after(before, "Shift-Enter", { type: "b" }));
  expect(broken.replace(/a<br>\s*b/, "a")).toBe(html(before));
});
