// What the command menu lists: the editor's commands, and the snippets, markers and fixes that it finds as it opens.

import { forEachDiagnostic } from "@codemirror/lint";
import type { EditorState } from "@codemirror/state";
import type { Command } from "@codemirror/view";
import { listedCommands, runDeclared, wordingOf, type NamedCommand } from "../../commands/editor-command.js";
import { keysOf } from "../../commands/keymap.js";
import { insertMarker } from "../../custom/insert-marker.js";
import { choicesIn } from "../../custom/markers.js";
import { purposeOf } from "../../custom/picker.js";
import { placeAt, type Place } from "../../language/place.js";
import { wikiInUse } from "../../language/wiki-host.js";
import { sortedBy } from "../completion/match.js";
import { hasAskedForWarning } from "../warnings/linter.js";
import { insertingSnippet } from "./insert.js";

/** One line of the menu. Its words are translated. */
export interface Entry {
  readonly group: string;
  readonly label: string;
  /** The key, or else the markup, that does the same without the menu. */
  readonly key?: string;
  readonly run: Command;
}

function commandEntry(state: EditorState, command: NamedCommand): Entry {
  const { name, label = name, group, hint = "", declarations } = command;
  return {
    group: group ? state.phrase(group) : state.phrase("Other"),
    label: wordingOf(state, label),
    key: keysOf(state, name) || wordingOf(state, hint),
    run: (view) => declarations.some((each) => runDeclared(view, each, each.runFromMenu)),
  };
}

const snippetEntries = (state: EditorState): Entry[] =>
  (state.facet(wikiInUse)?.snippets?.() ?? []).map(({ caption, text, suffix }) => ({
    group: state.phrase("Snippet"),
    label: caption,
    run: insertingSnippet(text, suffix),
  }));

/** The markers that have a symbol or are in use. The bare glyphs are too many, and are left to the picker. */
const markerEntries = (state: EditorState, { tree }: Place): Entry[] =>
  choicesIn(state, tree)
    .filter(({ marker, isUsed }) => isUsed || marker.symbol)
    .map((choice) => ({
      group: state.phrase("Marker"),
      label: choice.marker.symbol || purposeOf(state, choice.marker.glyph.scope),
      key: choice.text,
      run: (view) => insertMarker(view, choice),
    }));

/** The fixes of the warnings at the cursor. The menu is the keyboard's only way to them. */
export function fixesFor(state: EditorState): Entry[] {
  const { main } = state.selection;
  const found: Entry[] = [];
  const add = (label: string, run: Command = () => true): unknown =>
    found.push({ group: state.phrase("Fix"), label, run });
  let hasWarning = false;
  forEachDiagnostic(state, ({ actions = [] }, from, to) => {
    if (from > main.to || to < main.from) return;
    hasWarning = true;
    for (const { name, apply } of actions) add(name, (view) => (apply(view, from, to), true));
  });
  // A writer presses Ctrl-K and Enter to apply a fix. Where there is none, that must not run the first command.
  if (hasWarning && found.length === 0) add(state.phrase("This warning has no fix"));
  if (!hasWarning && state.field(hasAskedForWarning, false)) add(state.phrase("There is nothing to fix"));
  return found;
}

/** The groups that lead the menu. Away from a table, its commands only say why they do nothing, but a search finds them. */
// eslint-disable-next-line no-restricted-syntax -- "Table" and "Heading" are groups of the menu here, and not nodes.
const LEADING_GROUPS = ["Insert", "Snippet", "Marker", "Style", "Convert", "Table", "Heading", "Layout", "Markup"];

/** The entries that apply at the cursor, group by group. */
export function entriesFor(state: EditorState): readonly Entry[] {
  const place = placeAt(state, state.selection.main.head);
  const isInTable = place.containers.some(({ kind }) => kind === "row");
  const commands = listedCommands(state).map((command) => commandEntry(state, command));
  const entries = [...snippetEntries(state), ...markerEntries(state, place), ...commands];
  const leading = [...(isInTable ? ["Table"] : []), ...LEADING_GROUPS].map((group) => state.phrase(group));
  const groups = [...leading, ...entries.map(({ group }) => group)];
  return sortedBy(entries, ({ group }) => [groups.indexOf(group)]);
}
