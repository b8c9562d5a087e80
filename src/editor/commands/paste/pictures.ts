// Where a pasted or dropped picture goes. In a link, a tag or code, `[img[…]]` would show nothing and break what is there.

import { EditorSelection, type EditorState } from "@codemirror/state";
import { is } from "../../../syntax/roles.js";
import { ancestry, parsedTree, textOf } from "../../language/language.js";
import { isBlankLine, textStartOf } from "../../language/lines.js";
import { placeAt, stateAfter } from "../../language/place.js";
import { fitsQuote, quoted } from "../../language/quoted-value.js";
import { isAtom } from "../../language/styles.js";
import { lines } from "../edit.js";

/** A text, and the selection that it is to be pasted over. */
export interface PlacedText {
  readonly selection: EditorSelection;
  readonly text: string;
}

/** A title by itself, if the selection is all that stands between brackets or quotes that take one: `[img[‸]]`, `src="‸"`. */
function asTitle(state: EditorState, title: string): PlacedText | null {
  const { from, to } = state.selection.main;
  const before = state.sliceDoc(state.doc.lineAt(from).from, from);
  const after = state.sliceDoc(to, state.doc.lineAt(to).to);
  const inTag = (insert: string, text: string, reach = 0): PlacedText | null => {
    const { kind } = placeAt(stateAfter(state, { from, to, insert }), from + 1);
    const selection = EditorSelection.single(from - reach, to + reach);
    return kind === "tag" || kind === "filter" ? { selection, text } : null;
  };
  if (/[[|]$/.test(before) && /^(\]|$)/.test(after)) return inTag(after ? "xx" : "xx]]", title);
  if (before.endsWith("{{") && /^(\}\}|\|\||$)/.test(after)) return inTag(after ? "xx" : "xx}}", title);
  if (before.endsWith("=") && /^([\s/>]|$)/.test(after)) return inTag("xx", quoted(title));
  const quote = /[=:\s]("""|["'])$/.exec(before)?.[1];
  if (!quote || !after.startsWith(quote)) return null;
  return fitsQuote(title, quote) ? inTag("xx", title) : inTag("xx", quoted(title), quote.length);
}

/** The markup of a text, in a form that can be compared, and how many of `pictures` it shows besides. */
function markupOf(state: EditorState, pictures: readonly string[]): { shape: string; count: number } {
  let [shape, count] = ["", 0];
  parsedTree(state).iterate({
    enter({ node, type }) {
      const text = isAtom(node) ? textOf(state, node) : "";
      const isPicture = pictures.includes(text);
      if (isPicture) count++;
      // A picture on an empty line brings a paragraph with it, and perhaps an indent.
      else if (!is(node, "paragraph", "indent")) shape += `${type.id} ${text.trim()}\n`;
      return !isPicture;
    },
  });
  return { shape, count };
}

/** The ends of the nodes at a position, nearest first. That of a line's marker is where the line's text starts. */
function endsAround(state: EditorState, pos: number): number[] {
  const nodes = ([1, -1] as const).flatMap((side) => ancestry(parsedTree(state).resolve(pos, side)));
  const ends = nodes.map((node) => {
    const { from, to } = node;
    const isMarker = is(node, "mark") && from === textStartOf(state.doc.lineAt(from));
    return isMarker && state.sliceDoc(to, to + 1) === " " ? to + 1 : to;
  });
  return [...new Set([pos, ...ends])].sort((a, b) => a - b);
}

/**
 * What to paste for the image tiddlers called `titles`. They go at the selection, or else at the nearest place after it
 * where they show and all other markup reads as before.
 */
export function placePictures(state: EditorState, titles: readonly string[]): PlacedText {
  const { selection } = state;
  const pictures = titles.map((title) => `[img[${title}]]`);
  const text = pictures.join(" ");
  const title = titles.length === 1 && selection.ranges.length === 1 && asTitle(state, titles[0]);
  if (title) return title;
  const isProse = (pos: number): boolean => placeAt(state, pos).kind === "prose";
  const isOneCursor = selection.ranges.length === 1 && selection.main.empty;
  if (!text || (!isOneCursor && selection.ranges.every(({ from, to }) => isProse(from) && isProse(to))))
    return { selection, text };

  // A picture on an empty line is meant to part the lists or tables around it.
  const mayPart = isBlankLine(state.doc.lineAt(selection.main.to));
  const before = markupOf(state, pictures);
  const shows = (placed: PlacedText): boolean => {
    const moved = state.update({ selection: placed.selection, filter: false }).state;
    const pasted = moved.update(moved.replaceSelection(lines(placed.text)), { userEvent: "input.paste" });
    const { shape, count } = markupOf(pasted.state, pictures);
    return (mayPart || shape === before.shape) && count === before.count + pictures.length;
  };
  const tries = endsAround(state, selection.main.to).flatMap((pos) => {
    const texts = pos === state.doc.lineAt(pos).to ? [text, `\n\n${text}`] : [text];
    return texts.map((each) => ({ selection: EditorSelection.single(pos), text: each }));
  });
  return tries.find(shows) ?? tries[0];
}
