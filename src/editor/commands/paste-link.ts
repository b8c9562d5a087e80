import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { commit } from "./edit.js";
import { holdsInlineText, treeAround } from "../language/language.js";

/** Pasting a URL over selected prose makes a link of it. */
export const pasteLink: Extension = EditorView.domEventHandlers({
  paste({ clipboardData }, view) {
    const { state } = view;
    const { from, to } = state.selection.main;
    const url = clipboardData?.getData("text/plain").trim() ?? "";
    const label = state.sliceDoc(from, to);
    if (state.readOnly || state.selection.ranges.length > 1 || !/^(https?:\/\/|mailto:)\S+$/i.test(url)) return false;
    if (!label.trim() || /[\n|]|\]\]/.test(label)) return false;

    const holder = treeAround(state, to).resolve(from, 1);
    const isPlainText = holdsInlineText(holder) && to <= Math.min(holder.to, holder.childAfter(from)?.from ?? to);
    const link = `[[${label}|${url.replaceAll("]", "%5D")}]]`;
    return isPlainText && commit(view, "input.paste", state.replaceSelection(link));
  },
});
