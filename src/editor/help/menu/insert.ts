// How the menu's entries put text at the cursor. None takes the place of what is selected.

import { startCompletion } from "@codemirror/autocomplete";
import { language } from "@codemirror/language";
import { EditorSelection, type ChangeSpec, type EditorState } from "@codemirror/state";
import type { Command } from "@codemirror/view";
import { ITEM_SIGN } from "../../../markup/lists.js";
import { is } from "../../../syntax/roles.js";
import { commit, lines } from "../../commands/edit.js";
import { setApart } from "../../commands/paste/set-apart.js";
import { pasting } from "../../convert/paste/choice.js";
import { isEditableWikitext } from "../../language/language.js";
import { isBlankLine } from "../../language/lines.js";
import { placeAt } from "../../language/place.js";
import { supply } from "../../commands/typing/pending.js";

/** These stand for the cursor and the selection while a text is fitted to its place. Unicode keeps them for such uses. */
const [CURSOR, SELECTION] = ["\ufdd0", "\ufdd1"];

/** How a text is inserted. */
interface Insertion {
  /** Whether it needs lines of its own. */
  readonly isBlock?: boolean;
  /** The closer that directly follows the cursor. Completion opens, and the writer may type that closer. */
  readonly closer?: string;
  /** More text before the selection. The cursor then ends in front of this. */
  readonly between?: string;
}

/** Collapses the selection to its end, and then runs a command that would have replaced it. */
export const afterSelection =
  (command: Command): Command =>
  (view) => {
    const { ranges, mainIndex } = view.state.selection;
    const cursors = ranges.map(({ to }) => EditorSelection.cursor(to));
    if (ranges.some(({ empty }) => !empty)) view.dispatch({ selection: EditorSelection.create(cursors, mainIndex) });
    return command(view);
  };

/** The nearest place from `pos` on where a block cuts no style, link, heading or table in two. */
function placeForBlock(state: EditorState, pos: number): number {
  const { nodes } = placeAt(state, pos);
  const index = nodes.findIndex((node) => is(node, "paragraph", "item", "heading", "table"));
  if (index < 0 || isBlankLine(state.doc.lineAt(pos))) return pos;
  const uncut = is(nodes[index], "heading", "table") ? nodes[index] : nodes[index - 1];
  return uncut && uncut.from < pos ? Math.max(pos, uncut.to) : pos;
}

/**
 * Inserts two texts around the main selection, or one after it, fitted to the place as a paste is. The cursor ends before
 * the second.
 */
export function inserting(before: string, after?: string, options: Insertion = {}): Command {
  const { isBlock = false, closer = "", between = "" } = options;
  const text = before + (between ? CURSOR + between + SELECTION : SELECTION + CURSOR) + (after ?? "");
  const insert: Command = (view) => {
    if (!isEditableWikitext(view.state)) return false;
    const { main } = view.state.selection;
    const from = isBlock && main.empty ? placeForBlock(view.state, main.from) : main.from;
    const to = main.empty ? from : main.to;
    const { state } = view.state.update({ changes: { from, to }, selection: { anchor: from }, filter: false });
    const fitted = isBlock ? setApart(state, { from, to: from }, text, { first: "block", last: "block" }) : text;

    // The paste is made without the selected text, so its changes move to either side of that.
    const specs: ChangeSpec[] = [];
    pasting(state, fitted).changes.iterChanges((start, end, _, __, inserted) => {
      const [head, tail = ""] = inserted.toString().split(SELECTION);
      const shift = start > from ? to - from : 0;
      if (start > from || end < from) specs.push({ from: start + shift, to: end + shift, insert: lines(head + tail) });
      else
        specs.push(
          { from: start, to: from, insert: lines(head) },
          { from: to, to: end + to - from, insert: lines(tail) },
        );
    });
    const changes = view.state.changes(specs);
    let pos = to;
    changes.iterChanges((_, __, start, ___, inserted) => {
      const offset = inserted.toString().lastIndexOf(CURSOR);
      if (offset >= 0) pos = start + offset;
    });
    const opener = { from: pos - Math.min(closer.length, before.length), to: pos };
    const effects = closer ? supply.of({ opener, from: pos, to: pos + closer.length }) : [];
    commit(
      view,
      "input.insert",
      { changes },
      { changes: { from: pos, to: pos + 1 }, selection: { anchor: pos }, effects },
    );
    // If words were selected, they are the name, and there is nothing to complete.
    if (closer && (between || from === to)) startCompletion(view);
    return true;
  };
  return after === undefined ? afterSelection(insert) : insert;
}

/** Runs a `toggle` that wraps lines in `mark`. An empty line has nothing to wrap, so there it inserts an empty block. */
export const wrapping =
  (toggle: Command, mark: string): Command =>
  (view) => {
    const { doc, selection } = view.state;
    const isEmpty = selection.main.empty && isBlankLine(doc.lineAt(selection.main.head));
    return (isEmpty ? inserting(`${mark}\n`, `\n${mark}`, { isBlock: true }) : toggle)(view);
  };

/** A line end, a bracket, a style's mark, or the start of an item or a heading. */
const MARKUP = new RegExp(`[\\n[\\]{}<>|"\`]|(['/_~^,@])\\1|^(${ITEM_SIGN}|!)+ `);

/** Inserts two marks, such as `[[` and `]]`, around the selected words. Markup or several lines are no name, so the marks follow those. */
export const naming =
  (before: string, after: string, closer = after): Command =>
  (view) => {
    const { from, to } = view.state.selection.main;
    const insert = inserting(before, after, { closer });
    const isName = !MARKUP.test(view.state.doc.sliceString(from, to));
    return (isName ? insert : afterSelection(insert))(view);
  };

/** Inserts a snippet, on lines of its own if it holds blocks. One line that is a call or a tag can stand among words too. */
export const insertingSnippet =
  (text: string, suffix?: string): Command =>
  (view) => {
    const whole = (text + (suffix ?? "")).trim();
    const first = view.state.facet(language)?.parser.parse(whole).topNode.firstChild;
    const isBlock = !!first && !is(first, "paragraph") && !/^[<{].*$/.test(whole);
    return inserting(text, suffix, { isBlock })(view);
  };
