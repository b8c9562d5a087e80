// The ways to write a marker around some text. A marker for a block counts only where a block can start, so each way is
// parsed before it is trusted.

import type { ChangeSet, ChangeSpec, EditorState, Transaction } from "@codemirror/state";
import { is } from "../../syntax/roles.js";
import { lines } from "../commands/edit.js";
import { BLOCK_HOLDER } from "../commands/lists/block-holder.js";
import { bodyOpener } from "../language/indentation.js";
import type { Item } from "../language/item.js";
import { NEARBY, ancestry, isUnclosed, parsedTree } from "../language/language.js";
import { indentationOf, type Span } from "../language/lines.js";
import { placeAt } from "../language/place.js";
import { markerAt } from "./markers.js";

/** A marker's two parts around a span, and what else it takes to make them count. */
export interface Placing extends Span {
  readonly opener: string;
  readonly closer: string;
  /** What goes before the opener. */
  readonly lead?: string;
  /** Further changes, none of them after the span's start. */
  readonly room?: ChangeSpec;
}

/** The same placing, with its further lines indented. */
const indented = (placing: Placing, margin: string): Placing => ({
  ...placing,
  opener: placing.opener.replace("\n", `\n${margin}`),
  closer: placing.closer.replace("\n", `\n${margin}`),
});

/** A paragraph's marker runs on to an empty line, and would take in a closing tag. */
const withEmptyLineBelow = (placings: Placing[]): Placing[] =>
  placings.flatMap((placing) => [placing, { ...placing, closer: `${placing.closer}\n` }]);

/** For a span of whole lines: as it is, below an empty line, or in an element that is made to hold blocks. */
export function asBlock(state: EditorState, placing: Placing): Placing[] {
  const line = state.doc.lineAt(placing.from);
  const emptyLineAt = (from: number): ChangeSpec => ({ from, insert: lines("\n") });
  const rooms: ChangeSpec[] = [[], emptyLineAt(line.from)];
  const tag = bodyOpener(placeAt(state, placing.from), placing.from);
  if (tag && tag.to < line.from - 1) rooms.push([emptyLineAt(tag.to), emptyLineAt(line.from)]);
  return withEmptyLineBelow(rooms.map((room) => ({ ...indented(placing, indentationOf(line)), room })));
}

/** What lets an item hold a block in the place of its text. */
export function holderIn(state: EditorState, item: Item): { opener: string; closer: string } {
  const { rules } = placeAt(state, item.textFrom);
  return rules.on.listblocks ? { opener: `\n${item.bodyIndentation}`, closer: "" } : BLOCK_HOLDER;
}

/** For a span that starts with an item's text: as a block in that item. */
export function inItem(state: EditorState, item: Item, placing: Placing): Placing[] {
  const holder = holderIn(state, item);
  const own = { ...indented(placing, holder.closer ? "" : item.bodyIndentation), lead: holder.opener };
  return withEmptyLineBelow([own]).map((each) => ({ ...each, closer: each.closer + holder.closer }));
}

/** The marks, tags and names in a span, each with its position after `changes`. */
function marksIn(state: EditorState, { from, to }: Span, changes?: ChangeSet): string[] {
  const marks: string[] = [];
  parsedTree(state).iterate({
    from,
    to,
    enter({ node }) {
      const isMark = !node.firstChild && !is(node, "holdsText") && state.sliceDoc(node.from, node.to).trim();
      if (isMark) marks.push(`${node.name} ${changes?.mapPos(node.from, 1) ?? node.from}`);
    },
  });
  return marks;
}

/** The edit of the first placing in which the marker is read as one, and all other markup as before. */
export function firstThatCounts(state: EditorState, placings: readonly Placing[]): Transaction | null {
  for (const { from, to, opener, closer, lead = "", room = [] } of placings) {
    const opening = state.changes([room, { from, insert: lines(lead + opener) }]);
    const edit = state.update(
      { changes: opening, selection: state.selection.map(opening, 1), filter: false },
      { changes: { from: opening.mapPos(to, 1), insert: lines(closer) }, sequential: true, filter: false },
    );
    const start = opening.mapPos(from, 1) - opener.length;
    const tree = parsedTree(edit.state);
    const around = ancestry(tree.resolve(start, 1));
    if (!around.some((node) => node.from === start && markerAt(edit.state, tree, node))) continue;
    if (around.filter(isUnclosed).length > ancestry(parsedTree(state).resolve(from, -1)).filter(isUnclosed).length)
      continue;
    const near = { from: Math.max(0, from - NEARBY), to: Math.min(state.doc.length, to + NEARBY) };
    const kept = new Set(marksIn(edit.state, { from: near.from, to: edit.changes.mapPos(near.to, 1) }));
    if (marksIn(state, near, edit.changes).every((mark) => kept.has(mark))) return edit;
  }
  return null;
}
