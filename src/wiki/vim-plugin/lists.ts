// `o`, `O`, `>>` and `<<`. They run the editor's commands `enter`, `nest` and `lift`, which know the language's lists and blocks.

import { indentLess, indentMore } from "@codemirror/commands";
import { ensureSyntaxTree, indentUnit } from "@codemirror/language";
import { EditorState, Prec, type Extension, type Line, type Transaction } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { Vim, type CodeMirror } from "@replit/codemirror-vim";
import { indentationOf } from "../../editor/language/lines.js";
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
  if (!marker) return indentationOf(line);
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
  if (runCommand(view, isBelow ? "grid-row-below" : "grid-row-above")) return;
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

/** Nests or lifts an item, where a tab before its marker would do neither. Other lines are indented. */
function shiftLines(view: EditorView, isRight?: boolean): void {
  const { state } = view;
  const isItem = markerOf(state, state.doc.lineAt(state.selection.main.from));
  if (!isItem || !runCommand(view, isRight ? "nest" : "lift")) (isRight ? indentMore : indentLess)(view);
}

/** Adds or removes a level of indentation at the left edge of each row of a visual block. */
function shiftBlock(adapter: CodeMirror, edges: { line: number; ch: number }[], isRight?: boolean): void {
  const unit = adapter.cm6.state.facet(indentUnit);
  const level = new RegExp(`^(\t| {1,${unit.length}})`);
  for (const { line, ch } of edges) {
    const removed = isRight ? 0 : (level.exec(adapter.getLine(line).slice(ch))?.[0].length ?? 0);
    adapter.replaceRange(isRight ? unit : "", { line, ch }, { line, ch: ch + removed });
  }
}

/** Redefines `>` and `<`, and Ctrl-T and Ctrl-D of insert mode. Call it once. */
export function defineShifts(): void {
  Vim.defineAction("indent", ({ cm6 }, { indentRight }) => shiftLines(cm6, indentRight));
  Vim.defineOperator("indent", (adapter, { indentRight, repeat }, ranges) => {
    const { visualMode, visualBlock } = adapter.state.vim;
    const edges = ranges.map(({ anchor, head }) => (anchor.ch < head.ch ? anchor : head));
    // Outside visual mode, a count gives the lines and not the levels.
    for (let levels = (visualMode && repeat) || 1; levels > 0; levels--) {
      if (visualBlock) shiftBlock(adapter, edges, indentRight);
      else shiftLines(adapter.cm6, indentRight);
    }
    const { line } = ranges[0].anchor;
    return visualBlock ? edges[0] : { line, ch: adapter.getLine(line).search(/\S|$/) };
  });
}
