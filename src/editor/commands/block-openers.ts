// What Enter does to the opener of a block that, as it was typed, would be read as text.

import { EditorSelection, type ChangeSpec, type EditorState } from "@codemirror/state";
import { closest, is } from "../../syntax/roles.js";
import { fenceName } from "../language/fence-name.js";
import { parsedTree } from "../language/language.js";
import { hasText, indentationOf, isBlankLine, linesBetween, textStartOf } from "../language/lines.js";
import { nodeStartingAt, placeAt, stateAfter, type Place } from "../language/place.js";
import { lines, replace, type CursorEdit } from "./edit.js";
import { BLOCK_HOLDER } from "./lists/block-holder.js";

/** The openers that count only at the start of a line. */
const LINE_OPENER = /^(```[\w-]*|\$\$\$\S*|<{3,}(\.\S+)?|@@(\.\S+|\S+;))$/;

/** Moves an opener that was typed directly after the marker to a line of its own, where it counts. */
export function blockAsFirstText(state: EditorState, pos: number, { item, rules, margin }: Place): CursorEdit | null {
  if (!item || pos !== state.doc.lineAt(item.from).to) return null;
  const text = state.sliceDoc(item.textFrom, pos);
  // In a standard item, a soft break is a `<br>` on the same line.
  const [, lineBreak = "", opener = text] = (!rules.on.listblocks && /(<br\/?>)([^>]*)$/.exec(text)) || [];
  if (!LINE_OPENER.test(opener)) return null;
  const from = pos - opener.length - lineBreak.length;
  if (rules.on.listblocks) return replace(from, pos, `\n${margin}${opener}\n${margin}`);
  return replace(from, pos, `${BLOCK_HOLDER.opener}${opener}\n`, BLOCK_HOLDER.closer);
}

/** In an indent, an opener directly below a line of text is more of that text, and the first empty line ends both. */
function emptyLineAboveOpener(state: EditorState, pos: number): ChangeSpec | null {
  const { doc } = state;
  const line = doc.lineAt(pos);
  const isBlank = isBlankLine(line);
  if (pos !== line.to || (isBlank && !hasText(state, line.number - 1))) return null;
  const last = isBlank ? doc.line(line.number - 1) : line;
  if (!last.text.startsWith("\t")) return null;
  const paragraph = closest(parsedTree(state).resolve(last.to, -1), "block");
  if (!paragraph || !is(paragraph, "paragraph") || !is(paragraph.parent, "indent")) return null;
  const opener = linesBetween(state, paragraph.from, last.to).find(({ text }) => LINE_OPENER.test(text.trimStart()));
  const counts = opener && textStartOf(opener) > paragraph.from && (isBlank || opener.number === line.number);
  return counts ? { from: opener.from, insert: lines("\n") } : null;
}

/** To TiddlyWiki, a fence with a name such as `c++` is inline code. This gives it a name that counts. */
function renameFence(state: EditorState, pos: number): ChangeSpec | null {
  const line = state.doc.lineAt(pos);
  const name = pos === line.to ? /(?<!`)```([^`]+)$/.exec(line.text)?.[1] : undefined;
  // A name in another script could not be kept.
  if (!name || name === fenceName(name) || !/^\s*([.{]?\w[ -~\t]*)?$/.test(name)) return null;
  const change = { from: pos - name.length, to: pos, insert: fenceName(name) };
  const [trial, end] = [stateAfter(state, change), change.from + change.insert.length];
  if (blockAsFirstText(trial, end, placeAt(trial, end)) || emptyLineAboveOpener(trial, end)) return change;
  const withCode = stateAfter(trial, { from: end, insert: lines(`\n${indentationOf(line)}x`) });
  return nodeStartingAt(withCode, change.from - "```".length, "codeBlock") && change;
}

/** Makes the opener at or above the cursor count, before Enter ends the line. Null if there is none that needs it. */
export function mendOpener(state: EditorState, pos: number): CursorEdit | null {
  const renaming = state.changes(renameFence(state, pos) ?? []);
  const renamed = renaming.empty ? state : stateAfter(state, renaming);
  const changes = renaming.compose(renamed.changes(emptyLineAboveOpener(renamed, renaming.mapPos(pos, 1)) ?? []));
  return changes.empty ? null : { changes, range: EditorSelection.cursor(changes.mapPos(pos, 1)) };
}
