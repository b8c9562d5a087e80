// A list of the glyphs and symbols in force, so that nobody has to remember or type one.

import type { EditorState } from "@codemirror/state";
import type { Command, EditorView } from "@codemirror/view";
import type { Scope } from "../../markup/custom/glyphs.js";
import { rulesOf } from "../../syntax/parser.js";
import { listPart, openSearchList, type SearchList } from "../commands/search-list.js";
import { isEditableWikitext, parsedTree } from "../language/language.js";
import { wikiInUse } from "../language/wiki-host.js";
import { insertMarker } from "./insert-marker.js";
import { choicesIn, codePointsOf, partsOf } from "./markers.js";

/** Opens the list of custom markers. It declines outside editable wikitext. */
export const openGlyphPicker: Command = (view) =>
  isEditableWikitext(view.state) && openSearchList(view, () => glyphList(view));

/** What a glyph is for, in a few words. */
export const purposeOf = (state: EditorState, scope: Scope): string =>
  ({
    line: state.phrase("Marks a line"),
    paragraph: state.phrase("Marks a paragraph"),
    pair: state.phrase("Goes around words"),
    end: state.phrase("Ends a line"),
    mark: state.phrase("Stands by itself"),
  })[scope];

function glyphList(view: EditorView): SearchList {
  const { state } = view;
  const tree = parsedTree(state);
  const pragmas = rulesOf(tree).definitions.local.map(({ text }) => `\\custom ${text}\n`);
  const rows = choicesIn(state, tree).map((choice) => {
    const { glyph, symbol } = choice.marker;
    const sample = listPart("div", "sample");
    const [opener, closer] = partsOf(choice);
    // TiddlyWiki has made this HTML, as it makes the pane's.
    sample.innerHTML =
      state
        .facet(wikiInUse)
        ?.render(`\\rules use custom\n${pragmas.join("")}${opener}${state.phrase("Sample")}${closer}`) ?? "";
    sample.inert = true;
    const element = listPart("div", "row");
    element.append(
      listPart("span", "glyph", choice.text),
      listPart("span", "name", `${purposeOf(state, glyph.scope)}\n${glyph.kind} ${codePointsOf(glyph.text)}`),
      sample,
    );
    const words = `${choice.text} ${glyph.kind} ${symbol}`.toLowerCase();
    return { element, words, choose: () => insertMarker(view, choice) };
  });
  return {
    placeholder: state.phrase("Find a glyph or symbol"),
    rowsFor: (query) => rows.filter(({ words }) => words.includes(query.toLowerCase())),
  };
}
