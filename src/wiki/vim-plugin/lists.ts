// `o`, `O`, `>>` and `<<`. They run the editor's commands `enter`, `nest` and `lift`, which know the language's lists and blocks.

import { ensureSyntaxTree } from "@codemirror/language";
import { EditorState, Prec, type Extension, type Line, type Transaction } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { Vim, type CodeMirror } from "@replit/codemirror-vim";
import { runCommand } from "../../index.js";

/** While it is set, edits are collected here and not applied. */
let heldBack: Transaction[] | null = null;

/** Lets `o` look at an edit of Enter's without making it. Of all filters, that of the lowest precedence runs first. */
export const holdingBack: Extension = Prec.lowest(
  EditorState.transactionFilter.of((edit) => {
    heldBack?.push(edit);
    return heldBack ? [] : edit;
  }),
);

/** The line's start up to the end of its list marker, or "" if it starts no item. */
function markerOf(state: EditorState, { from, to }: Line): string {
  let end = from;
  ensureSyntaxTree(state, to)?.iterate({
    from,
    to,
    enter(node) {
      if (node.name === "ListMark" && node.from >= from && node.to <= to) end = node.to;
    },
  });
  return state.sliceDoc(from, end);
}

/** What a line like this one starts with: its marker, or else its indentation. */
function startLike(state: EditorState, line: Line): string {
  const marker = markerOf(state, line);
  if (!marker) return /^[ \t]*/.exec(line.text)?.[0] ?? "";
  return line.length === marker.length || /[\s.]/.test(line.text[marker.length]) ? `${marker} ` : marker;
}

/** What Enter would do at the end of the line, unless it would do anything other than open a line. */
function enterAfter(view: EditorView, line: Line): Transaction | undefined {
  view.dispatch({ selection: { anchor: line.to } });
  const edits: Transaction[] = (heldBack = []);
  try {
    runCommand(view, "enter");
  } finally {
    heldBack = null;
  }
  // Enter also leaves a list from an empty item, and goes down in a table.
  return edits.find(
    ({ newDoc, newSelection, startState }) =>
      newDoc.lines > startState.doc.lines &&
      newSelection.main.head > line.to &&
      newDoc.line(line.number).text.trimEnd() === line.text.trimEnd(),
  );
}

function openLine(view: EditorView, isBelow: boolean): void {
  const { state } = view;
  const line = state.doc.lineAt(state.selection.main.head);
  const enter = isBelow && line.text.trim() ? enterAfter(view, line) : undefined;
  // As typing, so that one undo takes back the line together with its text.
  const typing = { userEvent: "input.type.compose.start", scrollIntoView: true };
  if (enter)
    return view.dispatch({ ...typing, changes: enter.changes, selection: enter.selection, effects: enter.effects });
  const start = startLike(state, line);
  const changes = isBelow ? { from: line.to, insert: `\n${start}` } : { from: line.from, insert: `${start}\n` };
  view.dispatch({ ...typing, changes, selection: { anchor: (isBelow ? line.to + 1 : line.from) + start.length } });
}

/** Vim calls an action as a method of its table of actions. */
interface Actions {
  enterInsertMode(adapter: CodeMirror, args: { repeat: number }, vim: object): void;
}

/** Redefines the action of `o` and `O`, so that counts, `.` and mappings work as before. Call it once. */
export function defineOpenLine(): void {
  Vim.defineAction("newLineAndEnterInsertMode", function (this: Actions, adapter, { after, repeat }, vim) {
    if (adapter.cm6.state.readOnly) return;
    // Outside insert mode, Vim would pull the cursor back from the end of the new line.
    vim.insertMode = true;
    openLine(adapter.cm6, !!after);
    this.enterInsertMode(adapter, { repeat }, vim);
  });
}

/** Has `>>` and `<<` nest and lift an item, where a tab before its marker would do neither. */
export function nestItems(adapter: CodeMirror): void {
  const view = adapter.cm6;
  for (const method of ["indentMore", "indentLess"] as const) {
    const indent = adapter[method].bind(adapter);
    adapter[method] = (): void => {
      const { state } = view;
      const isItem = markerOf(state, state.doc.lineAt(state.selection.main.from));
      if (!isItem || !runCommand(view, method === "indentMore" ? "nest" : "lift")) indent();
    };
  }
}
