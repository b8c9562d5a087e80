// Pasting formatted text.

import { Facet, type EditorState, type Extension } from "@codemirror/state";
import { ViewPlugin, type EditorView } from "@codemirror/view";
import { setNotice } from "../../commands/notice.js";
import { isEditableWikitext } from "../../language/language.js";
import { placeAt, stateAfter } from "../../language/place.js";
import { announce, pasteChoice, pasting, type Alternative } from "./choice.js";
import { formattedReading, plainTextOf, readingsOfText } from "./readings.js";

/** Gives further readings of a clipboard, which are offered last. A wiki offers the picture that came with a text. */
export const otherReadings = Facet.define<(view: EditorView, data: DataTransfer) => readonly Alternative[]>();

/** Whether the selection is in prose. `[img[]]` and `{{}}` are prose only while they are empty, so this tries a letter. */
function takesMarkup(state: EditorState): boolean {
  const { from, to } = state.selection.main;
  if (!isEditableWikitext(state) || state.selection.ranges.length > 1) return false;
  // Brackets may not have their closers yet.
  const insert = state.sliceDoc(Math.max(0, from - 1), from) === "[" ? "x]]" : "x";
  const kinds = [placeAt(state, from).kind, placeAt(stateAfter(state, { from, to, insert }), from + 1).kind];
  return kinds.every((kind) => kind === "prose");
}

/** Returns false to have CodeMirror paste the plain text. */
function paste(view: EditorView, data: DataTransfer, wantsPlain: boolean): boolean {
  const { state } = view;
  if (state.readOnly) return false;
  const html = data.getData("text/html");
  const given = data.getData("text/plain").replace(/\r\n?/g, "\n");
  const text = plainTextOf(html, given);
  const isRead = !wantsPlain && takesMarkup(state);
  const formatted = isRead ? formattedReading(state, html, text) : null;
  if (typeof formatted === "string") {
    view.dispatch(pasting(state, text));
    view.dispatch({ effects: setNotice.of(formatted) });
    return true;
  }
  const plain = { label: state.phrase("plain text"), text: () => text };
  const converted = formatted?.isBetter ? formatted : null;
  // The plain text of formatted text has no more to give, unless it has the marks of Markdown.
  const ofText = isRead && (!converted || /\*\*|^#{1,6} /m.test(text)) ? readingsOfText(state, text) : [];
  const own = converted ? [converted, text ? plain : [], ofText] : [plain, ofText, formatted ?? []];
  const others = wantsPlain ? [] : state.facet(otherReadings).flatMap((readingsOf) => readingsOf(view, data));
  const readings = [...own.flat(), ...others];
  if (readings.length > 1) view.dispatch({ effects: announce({ before: state, readings, chosen: readings[0] }) });
  if (!converted && text === given) return false;
  view.dispatch(pasting(view.state, (converted ?? plain).text()));
  return true;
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
