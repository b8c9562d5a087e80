// Editor states written as text: ‸ is a cursor, and ⟦…⟧ a selection.
import { defaultKeymap, history } from "@codemirror/commands";
import { forceParsing } from "@codemirror/language";
import { EditorSelection, EditorState } from "@codemirror/state";
import { EditorView, keymap, runScopeHandlers } from "@codemirror/view";
import { tiddlywiki } from "../../src/index.js";

export function stateOf(marked, config = {}, extensions = []) {
  const ranges = [];
  let doc = "";
  let anchor = 0;
  for (const char of marked) {
    if (char === "⟦") anchor = doc.length;
    else if (char === "⟧") ranges.push(EditorSelection.range(anchor, doc.length));
    else if (char === "‸") ranges.push(EditorSelection.cursor(doc.length));
    else doc += char;
  }
  return EditorState.create({
    doc,
    selection: EditorSelection.create(ranges),
    extensions: [EditorState.allowMultipleSelections.of(true), tiddlywiki(config), extensions],
  });
}

export function markedText(state) {
  let text = state.doc.toString();
  for (const { from, to, empty } of state.selection.ranges.toReversed()) {
    text = text.slice(0, from) + (empty ? "‸" : `⟦${text.slice(from, to)}⟧`) + text.slice(to);
  }
  return text;
}

/** The state after a command, or null if it declines. */
export function run(command, state) {
  let result = state;
  return command({ state, dispatch: (transaction) => (result = transaction.state) }) ? result : null;
}

/** A view with CodeMirror's usual keys below ours. It needs a DOM. */
export function viewOf(marked, config) {
  const view = new EditorView({ state: stateOf(marked, config, [history(), keymap.of(defaultKeymap)]) });
  // On a busy machine CodeMirror leaves part of even a short text for idle time.
  forceParsing(view, view.state.doc.length, 60_000);
  return view;
}

export function press(view, name) {
  const modifiers = name.split("-");
  const key = modifiers.pop();
  const held = (modifier) => modifiers.includes(modifier);
  const event = new KeyboardEvent("keydown", {
    key,
    ctrlKey: held("Ctrl"),
    shiftKey: held("Shift"),
    altKey: held("Alt"),
  });
  return runScopeHandlers(view, event, "editor");
}
