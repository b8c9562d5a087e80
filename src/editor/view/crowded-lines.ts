// A browser takes a tenth of a second to insert a letter in a line of thousands of coloured spans.

import { syntaxTree } from "@codemirror/language";
import { Compartment, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

/** From this many characters on, a line is spared the work that grows with its length. */
export const LONG_LINE = 10_000;
const MOST_NODES = 2000;

/** Whether a very long line that is full of markup, or of brackets, is on screen. */
export function showsCrowdedLine({ state, viewportLineBlocks }: EditorView): boolean {
  return viewportLineBlocks.some(({ from }) => {
    const line = state.doc.lineAt(from);
    if (line.length < LONG_LINE) return false;
    if (line.text.split(/[[{<(]/, MOST_NODES).length === MOST_NODES) return true;
    let count = 0;
    const cursor = syntaxTree(state).cursorAt(line.from, 1);
    while (count < MOST_NODES && cursor.next() && cursor.from < line.to) count++;
    return count === MOST_NODES;
  });
}

/** Leaves an extension out for as long as `showsCrowdedLine` holds. */
export function unlessCrowded(extension: Extension): Extension {
  const slot = new Compartment();
  const follow = EditorView.updateListener.of(({ view, state, startState, viewportChanged }) => {
    if (!viewportChanged && syntaxTree(state) === syntaxTree(startState)) return;
    const isOn = slot.get(state) === extension;
    if (isOn === showsCrowdedLine(view)) view.dispatch({ effects: slot.reconfigure(isOn ? [] : extension) });
  });
  return [slot.of(extension), follow];
}
