// Pasting formatted text.

import type { EditorState, Extension } from "@codemirror/state";
import { ViewPlugin, type EditorView } from "@codemirror/view";
import { setNotice } from "../../commands/notice.js";
import { isEditableWikitext } from "../../language/language.js";
import { placeAt } from "../../language/place.js";
import { announce, pasteChoice, pasting } from "./choice.js";
import { formattedReading, readingsOfText } from "./readings.js";

function takesMarkup(state: EditorState): boolean {
  const { ranges, main } = state.selection;
  return isEditableWikitext(state) && ranges.length === 1 && placeAt(state, main.from).kind === "prose";
}

/** Returns false to have CodeMirror paste the plain text. */
function paste(view: EditorView, data: DataTransfer, wantsPlain: boolean): boolean {
  const { state } = view;
  if (wantsPlain || !takesMarkup(state)) return false;
  const text = data.getData("text/plain").replace(/\r\n?/g, "\n");
  const formatted = formattedReading(state, data.getData("text/html"), text);
  if (typeof formatted === "string") {
    view.dispatch(pasting(state, text));
    view.dispatch({ effects: setNotice.of(formatted) });
    return true;
  }
  const plain = { label: state.phrase("plain text"), text: () => text };
  const converted = formatted?.isBetter ? formatted : null;
  // The plain text of formatted text has no more to give, unless it has the marks of Markdown.
  const ofText = !converted || /\*\*|^#{1,6} /m.test(text) ? readingsOfText(state, text) : [];
  const readings = converted
    ? [converted, ...(text ? [plain] : []), ...ofText]
    : [plain, ...ofText, ...(formatted ? [formatted] : [])];
  if (readings.length > 1) view.dispatch({ effects: announce({ before: state, readings, chosen: readings[0] }) });
  if (converted) view.dispatch(pasting(view.state, converted.text()));
  return !!converted;
}

/** Some browsers leave the HTML on the clipboard for Ctrl-Shift-V, and a paste event tells nothing of keys. */
const clipboard = ViewPlugin.define(() => ({ wantsPlain: false }), {
  eventObservers: {
    keydown({ key, shiftKey, ctrlKey, metaKey }) {
      this.wantsPlain = shiftKey && (ctrlKey || metaKey) && key.toLowerCase() === "v";
    },
    keyup() {
      this.wantsPlain = false;
    },
  },
  eventHandlers: {
    paste({ clipboardData }, view: EditorView) {
      return !!clipboardData && paste(view, clipboardData, this.wantsPlain);
    },
  },
});

/** Converts pasted HTML, and offers the other readings of a paste. */
export const richPaste: Extension = [clipboard, pasteChoice];
