// Editor states written as text: ‸ is a cursor, and ⟦…⟧ a selection.
import { defaultKeymap, history } from "@codemirror/commands";
import { codeFolding, foldKeymap, forceParsing } from "@codemirror/language";
import { EditorSelection, EditorState } from "@codemirror/state";
import { EditorView, keymap, runScopeHandlers } from "@codemirror/view";
import { formattingKeymap, tiddlywiki } from "../../src/index.js";

export function stateOf(marked, config = {}, extensions = []) {
  const ranges = [];
  let doc = "";
  let anchor = 0;
  for (const part of marked.split(/([⟦⟧‸])/)) {
    if (part === "⟦") anchor = doc.length;
    else if (part === "⟧") ranges.push(EditorSelection.range(anchor, doc.length));
    else if (part === "‸") ranges.push(EditorSelection.cursor(doc.length));
    else doc += part;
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
export function viewOf(marked, config, extensions = []) {
  // jsdom has no layout, which a view that outlives a frame asks for.
  Range.prototype.getClientRects ??= () => [];
  Range.prototype.getBoundingClientRect ??= () => new DOMRect();
  // Each view rewrites CodeMirror's stylesheet, which jsdom would parse again. It ignores one in a detached head.
  if (document.head.isConnected) Object.defineProperty(document, "head", { value: document.createElement("head") });
  const view = new EditorView({
    state: stateOf(marked, config, [
      extensions,
      history(),
      codeFolding(),
      keymap.of([...formattingKeymap, ...foldKeymap, ...defaultKeymap]),
    ]),
  });
  // On a busy machine CodeMirror leaves part of even a short text for idle time.
  forceParsing(view, view.state.doc.length, 60_000);
  return view;
}

export function press(view, name) {
  const modifiers = name.split("-");
  const last = modifiers.pop();
  const held = (modifier) => modifiers.includes(modifier);
  const isLetter = /^[a-z]$/.test(last);
  const key = last === "BracketLeft" ? "{" : isLetter && held("Shift") ? last.toUpperCase() : last;
  const keyCode = last === "BracketLeft" ? 219 : isLetter ? last.toUpperCase().charCodeAt(0) : 0;
  const init = { key, keyCode, ctrlKey: held("Ctrl"), shiftKey: held("Shift"), altKey: held("Alt") };
  return runScopeHandlers(view, new KeyboardEvent("keydown", init), "editor");
}

/** Makes the transactions that CodeMirror makes for typing, one for each character. */
export function type(view, text) {
  for (const char of text) view.dispatch(view.state.replaceSelection(char), { userEvent: "input.type" });
}

/** `content` is plain text, or `{ text, html }`. */
export function paste(view, content) {
  const { text = "", html = "" } = typeof content === "string" ? { text: content } : content;
  const event = new Event("paste", { cancelable: true, bubbles: true });
  view.contentDOM.dispatchEvent(
    Object.assign(event, {
      clipboardData: { getData: (type) => ({ "text/plain": text, "text/html": html })[type] ?? "" },
    }),
  );
}

/** Carries out a step as the fixtures write it: a key, `{ type }` or `{ paste }`. */
export function perform(view, step) {
  if (typeof step === "string") press(view, step);
  else if ("type" in step) type(view, step.type);
  else paste(view, step.paste);
}
