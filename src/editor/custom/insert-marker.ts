// What choosing a custom marker does to the text. It only inserts, and never in front of a line's own mark.

import type { ChangeSpec, EditorState, Line, SelectionRange, StateEffect } from "@codemirror/state";
import { isBlockGlyph } from "../../markup/custom/glyphs.js";
import { hasBody } from "../../markup/custom/marker.js";
import { rulesOf } from "../../syntax/parser.js";
import { childWith, is } from "../../syntax/roles.js";
import { commit, type CommandTarget } from "../commands/edit.js";
import { showNotice } from "../commands/notice.js";
import { switchOn } from "../commands/switch-on.js";
import { supply } from "../commands/typing/pending.js";
import { Item, itemOf } from "../language/item.js";
import { ancestry, parsedTree } from "../language/language.js";
import { isBlankLine, lineSpan, linesBetween, textStartOf, type Span } from "../language/lines.js";
import { nodeStartingAt, placeAt } from "../language/place.js";
import { partsOf, type Choice } from "./markers.js";
import { asBlock, firstThatCounts, holderIn, inItem, type Placing } from "./placings.js";

/** For each marker to write, the ways to do so. They are asked for when those above it have been written. */
type Plan = (state: EditorState, map: (pos: number) => number) => Placing[];

/** The item or the heading that starts on a line.  */
function markedOn(state: EditorState, line: Line, role: "item" | "heading"): Item | null {
  const node = nodeStartingAt(state, textStartOf(line), role);
  return node && new Item(state, node);
}

/** A pair goes around the selection, or around the text of each item and heading in it. */
function inText(state: EditorState, range: SelectionRange, choice: Choice): Plan[] {
  const [opener, closer] = partsOf(choice);
  const { glyph } = choice.marker;
  if (!hasBody(glyph)) {
    const end = glyph.scope === "end" ? state.doc.lineAt(range.to).to : range.to;
    return [
      (_, map) => [closer, `${closer} `].map((mark) => ({ from: map(end), to: map(end), opener: mark, closer: "" })),
    ];
  }
  const all = range.empty ? [state.doc.lineAt(range.head)] : linesBetween(state, range.from, range.to - 1);
  const starts = all.map((line) => (markedOn(state, line, "item") ?? markedOn(state, line, "heading"))?.textFrom);
  const isWhole = starts.every((start) => start === undefined) && (all.length === 1 || !all.some(isBlankLine));
  const spans = isWhole
    ? [range]
    : all.flatMap((line, index) => {
        const from = Math.max(range.from, starts[index] ?? textStartOf(line));
        const to = Math.min(range.to, line.to);
        return range.empty ? { from, to: from } : from < to ? { from, to } : [];
      });
  return spans.map(({ from, to }) => (_, map) => [{ from: map(from), to: map(to), opener, closer }]);
}

/** A line's text, with what cannot be parted from it: the rest of its table, or its outermost item and all in that. */
function wholeAt(state: EditorState, line: Line): Span {
  let item = markedOn(state, line, "item");
  while (item?.previous && item.depth > 1) item = item.previous;
  if (item) return { from: item.markFrom, to: Math.max(line.to, item.last.to) };
  const table = placeAt(state, line.to).nodes.find((node) => is(node, "table"));
  return table ?? { from: textStartOf(line), to: line.to };
}

/** A marker with an end string goes around whole lines. In an item's text, it stays in that item. */
function aroundLines(range: SelectionRange, choice: Choice): Plan {
  const [opener, closer] = partsOf(choice);
  return (state, map) => {
    const [first, last] = [range.from, range.empty ? range.to : range.to - 1].map((pos) => state.doc.lineAt(map(pos)));
    const item = markedOn(state, first, "item");
    const isInItem = item && last.to <= item.to && (range.empty || map(range.from) >= item.textFrom);
    if (item && (isInItem || !choice.marker.holdsBlocks))
      return inItem(state, item, { from: item.textFrom, to: last.to, opener, closer });
    return asBlock(state, { from: wholeAt(state, first).from, to: wholeAt(state, last).to, opener, closer });
  };
}

/** Whether a line belongs to a marker `opener` that starts on a line above it, at or after `top`. */
function isHeldBy(state: EditorState, line: Line, opener: string, top: number): boolean {
  return placeAt(state, textStartOf(line)).nodes.some(
    ({ name, from }) =>
      name === "CustomBlock" &&
      from >= top &&
      from < line.from &&
      state.sliceDoc(from, from + opener.length) === opener,
  );
}

/** A marker that needs no end string goes before a line's text. `top` is the start of the first selected line. */
function beforeLine(old: Line, opener: string, top: number): Plan {
  return (state, map) => {
    const line = state.doc.lineAt(map(textStartOf(old)));
    if (isHeldBy(state, line, opener, top)) return [];
    const placing = { from: textStartOf(line), to: line.to, opener, closer: "" };
    const item = markedOn(state, line, "item");
    if (item) return inItem(state, item, { ...placing, from: item.textFrom });
    const end = placeAt(state, line.to).nodes.find((node) => is(node, "paragraph"))?.to ?? line.to;
    return [...new Set([line.to, end])].flatMap((to) => asBlock(state, { ...placing, to }));
  };
}

/** Takes a marker off a line. Where that was all that an item held, the line goes back behind the item's mark. */
function unmark(state: EditorState, line: Line, opener: string): ChangeSpec {
  const own = { from: textStartOf(line), to: textStartOf(line) + opener.length };
  const node = placeAt(state, own.to).nodes.find((each) => is(each, "item"));
  const item = itemOf(state, node);
  if (!item) return own;
  const holder = holderIn(state, item);
  const end = { from: line.to, to: holder.closer ? item.to : line.to };
  const isAll =
    state.doc.sliceString(item.textFrom, own.from) === holder.opener &&
    state.sliceDoc(end.from, end.to).trim() === holder.closer.trim();
  return isAll ? [{ from: item.textFrom, to: own.to }, end] : own;
}

/** The lines of the selections that have text, or the lines of the cursors. */
function chosenLines(state: EditorState): Line[] {
  const all = state.selection.ranges.flatMap((range) => {
    const [first, last] = lineSpan(state, range);
    return linesBetween(state, first.from, last.from).filter((line) => range.empty || !isBlankLine(line));
  });
  return all.filter(({ from }, index) => from !== all[index - 1]?.from);
}

/** Records the end string of the marker around the cursor, so that a writer who types it gets it once. */
function supplyEndString(state: EditorState): StateEffect<unknown>[] {
  const around = ancestry(parsedTree(state).resolve(state.selection.main.head));
  const marker = around.find((node) => is(node.firstChild, "customMarker") && is(node.firstChild, "lead"));
  const [start, end] = [marker?.firstChild, childWith(marker, "closer")];
  return start && end ? [supply.of({ opener: { from: start.from, to: start.to }, from: end.from, to: end.to })] : [];
}

/**
 * Wraps each selection in a marker and its end string, or toggles a marker that needs none on the selected lines. If the
 * marker can count in none of those places, it says so and changes nothing.
 */
export function insertMarker(target: CommandTarget, choice: Choice): boolean {
  const [opener, closer] = partsOf(choice);
  const { state: start } = target;
  const { ranges } = start.selection;
  let plans: Plan[];
  if (!isBlockGlyph(choice.marker.glyph)) plans = ranges.flatMap((range) => inText(start, range, choice));
  else if (closer) plans = ranges.map((range) => aroundLines(range, choice));
  else {
    const chosen = chosenLines(start);
    const unmarked = chosen.filter(({ text }) => !text.trimStart().startsWith(opener));
    const isRemoving = unmarked.every((line) => isHeldBy(start, line, opener, chosen[0].from));
    if (chosen.length > unmarked.length && isRemoving) {
      const marked = chosen.filter((line) => !unmarked.includes(line));
      return commit(target, "input", { changes: marked.map((line) => unmark(start, line, opener)) });
    }
    plans = unmarked.map((line) => beforeLine(line, opener, chosen[0].from));
  }

  let changes = start.changes(rulesOf(parsedTree(start)).on.custom ? [] : switchOn("custom"));
  let { state } = start.update({ changes, selection: start.selection.map(changes, 1), filter: false });
  const switchedOn = state;
  for (const plan of plans) {
    const placings = plan(state, (pos) => changes.mapPos(pos, 1));
    const edit = firstThatCounts(state, placings);
    if (edit) [state, changes] = [edit.state, changes.compose(edit.changes)];
  }
  if (state !== switchedOn)
    return commit(target, "input", {
      changes,
      selection: state.selection,
      effects: closer ? supplyEndString(state) : [],
    });
  showNotice(
    target,
    start.phrase("TiddlyWiki would not read $ as a marker here, so nothing was changed.", choice.text),
  );
  return true;
}
