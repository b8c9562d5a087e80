// The two ways to the command menu: `/` at the start of a line, and a key anywhere.

import {
  closeCompletion,
  pickedCompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import type { EditorState } from "@codemirror/state";
import type { Command } from "@codemirror/view";
import { ITEM_SIGN } from "../../../markup/lists.js";
import { listPart, openSearchList, type Row } from "../../commands/search-list.js";
import { isEditableWikitext } from "../../language/language.js";
import { textStartOf } from "../../language/lines.js";
import { placeAt } from "../../language/place.js";
import { Fit, fitOf, sortedBy } from "../completion/match.js";
import type { Apply } from "../completion/accept.js";
import { resultOf } from "../completion/source.js";
import { markersAround } from "./end-string.js";
import { entriesFor, fixesFor, type Entry } from "./entries.js";

/** The entries whose label or group has words that start as typed. Those that match by their label's first clause come first. */
function matching(entries: readonly Entry[], query: string): Entry[] {
  const found = entries.filter(({ group, label }) => fitOf(`${label} ${group}`, query) <= Fit.WordStarts);
  return sortedBy(found, ({ label }) => [Number(fitOf(label.split(/[,:]/)[0], query) > Fit.WordStarts)]);
}

/** Opens the command menu, with a box to search it. It declines outside editable wikitext. */
export const openCommandMenu: Command = (view) =>
  isEditableWikitext(view.state) &&
  openSearchList(view, () => {
    const entries = [...fixesFor(view.state), ...entriesFor(view.state)];
    const rowOf = ({ group, label, key, run }: Entry): Row => {
      const element = listPart("div", "command");
      element.append(listPart("span", "name", group), listPart("span", "label", label), listPart("span", "name", key));
      return { element, choose: () => run(view) };
    };
    return {
      placeholder: view.state.phrase("Find a command"),
      rowsFor: (query) => matching(entries, query).map(rowOf),
    };
  });

/** Indentation, a list marker and its classes, all optional. */
const LINE_START = new RegExp(`^(\\s|${ITEM_SIGN})*(\\.\\S+\\s+)?$`);

/** The position of a `/` that starts the text of a line or an item, if only words follow it up to `pos`. */
export function slashBefore(state: EditorState, pos: number): number | null {
  const line = state.doc.lineAt(pos);
  const [typed] = (pos === line.to && /\/(\p{L}[\p{L}\p{N} ]{0,40})?$/u.exec(line.text.slice(-50))) || [];
  const from = pos - (typed?.length ?? 0);
  if (!typed || !LINE_START.test(state.sliceDoc(line.from, from))) return null;
  const place = placeAt(state, pos);
  const { kind, item, tree } = place;
  // `/box` may be the end string of a custom marker.
  const isCloser =
    tree.resolve(pos, -1).name === "CustomEnd" || markersAround(place).some(({ endString }) => endString === typed);
  return kind === "prose" && !isCloser && (from === textStartOf(line) || from === item?.textFrom) ? from : null;
}

/** The completion source for `/`. What is typed stays text, and the list goes away once that names no command. */
export function slashMenu({ state, pos }: CompletionContext): CompletionResult | null {
  const from = state.selection.ranges.length === 1 && !state.readOnly ? slashBefore(state, pos) : null;
  if (from === null) return null;
  const query = state.sliceDoc(from + 1, pos);
  // These write nothing on the empty line, and a line such as `/save` or `/search` is more likely meant as text.
  const leftOut = ["History", "Edit", "Find", "Fold", "Tiddler"].map((group) => state.phrase(group));
  const entries = entriesFor(state).filter(({ group }) => !leftOut.includes(group));
  const options: Completion[] = matching(entries, query).map(({ group, label, key, run }, _, all) => ({
    label,
    type: "command",
    detail: key,
    section: { name: group, rank: all.findIndex((entry) => entry.group === group) },
    apply: ((view, completion, start, end) => {
      view.dispatch({
        changes: { from: start, to: end },
        userEvent: "delete",
        annotations: pickedCompletion.of(completion),
      });
      run(view);
    }) satisfies Apply,
  }));
  // One letter matches most commands, and `/s` may be meant as text. So the first option, which Enter takes, keeps it.
  if (query.trim().length === 1 && options.length > 0)
    options.unshift({ label: `/${query}`, type: "command", detail: state.phrase("as typed"), apply: closeCompletion });
  return resultOf(from, query, options);
}
