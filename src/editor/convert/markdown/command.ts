import { EditorSelection, type StateCommand } from "@codemirror/state";
import { childrenWith } from "../../../syntax/roles.js";
import { commit } from "../../commands/edit.js";
import { showNotice } from "../../commands/notice.js";
import { isEditableWikitext, parsedTree } from "../../language/language.js";
import { placeAt } from "../../language/place.js";
import { MAX_LENGTH, tooLong } from "../command.js";
import { pasting } from "../paste/choice.js";
import { wikitextToPaste } from "../paste/readings.js";
import { ruleNamesAt } from "../paste/rule-names.js";
import { readMarkdown } from "./read.js";

/** Reads the main selection as Markdown, and puts wikitext in its place. With no selection it takes all that follows the pragmas. */
export const convertFromMarkdown: StateCommand = (target) => {
  const { state } = target;
  if (!isEditableWikitext(state)) return false;
  const pragma = childrenWith(parsedTree(state).topNode, "pragma").at(-1);
  const { main } = state.selection;
  const range = main.empty ? { from: pragma?.to ?? 0, to: state.doc.length } : main;
  const selected = state.doc.sliceString(range.from, range.to);
  // The white space around the Markdown keeps it apart from its neighbours.
  const [from, to] = [range.to - selected.trimStart().length, range.from + selected.trimEnd().length];
  if (from >= to) return false;
  if (to - from > MAX_LENGTH) {
    showNotice(target, tooLong(state));
    return false;
  }
  const removal = state.update({ changes: { from, to }, selection: EditorSelection.single(from), filter: false });
  const place = placeAt(removal.state, from);
  const blocks = readMarkdown(selected.trim().replaceAll(`\n${place.margin}`, "\n"), ruleNamesAt(place));
  const text = wikitextToPaste(removal.state, blocks);
  // Definitions of links, or a comment, would leave nothing behind.
  if (!text) return false;
  const paste = pasting(removal.state, text);
  return commit(target, "input.convert", {
    changes: removal.changes.compose(paste.changes),
    selection: paste.newSelection,
  });
};
