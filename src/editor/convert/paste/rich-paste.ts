// Pasting formatted text.

import { Facet, type EditorState, type Extension } from "@codemirror/state";
import { ViewPlugin, type EditorView } from "@codemirror/view";
import { setNotice } from "../../commands/notice.js";
import { cellTargetOf, type CellTarget } from "../../commands/paste/cell-target.js";
import { readRange } from "../../commands/paste/fill-cells.js";
import { cellAround } from "../../commands/paste/in-cell.js";
import { setApart } from "../../commands/paste/set-apart.js";
import { readCell } from "../../commands/tables/cell-text.js";
import { writeGrid } from "../../commands/tables/grid.js";
import { selectedRectangle } from "../../commands/tables/shown-cells.js";
import { isEditableWikitext } from "../../language/language.js";
import { placeAt, stateAfter } from "../../language/place.js";
import { announce, pasteChoice, pasting, type Alternative } from "./choice.js";
import { ownRowsIn, readingsOfRange, type Reading } from "./ranges.js";
import { formattedReading, plainTextOf, rangeOnClipboard, readingsOfText } from "./readings.js";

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

/** The readings of a range that goes into a table, and of a copied rectangle of ours anywhere. Other pastes have none. */
function readingsOfCells(
  state: EditorState,
  target: CellTarget | null,
  html: string,
  text: string,
  wantsPlain: boolean,
): Reading[] {
  const rows = wantsPlain ? "" : ownRowsIn(html);
  const own = rows ? readRange(state, rows) : null;
  const label = state.phrase("as a table");
  if (own && new Set(own.flat()).size === 1)
    return [{ label: state.phrase("formatted"), text: () => readCell(own[0][0].source).text }];
  const { main } = state.selection;
  const isInCell = target ? !target.isAfterRow : !!cellAround(state, main);
  const range = own ?? (target || isInCell ? rangeOnClipboard(state, isInCell, html, text, wantsPlain) : null);
  if (!range) return [];
  if (target) return readingsOfRange(state, target, range, label);
  // In a table that makes no grid, rows of wikitext go below the cursor's row.
  const written = writeGrid({ rows: range.map((cells) => ({ section: "", cells: [...cells] })), otherLines: [] });
  const table = rows || written.lines.join("\n");
  return [
    { label, text: () => (isInCell ? `${table}\n` : setApart(state, main, table, { first: "table", last: "table" })) },
  ];
}

/** Returns false to have CodeMirror paste the plain text. */
function paste(view: EditorView, data: DataTransfer, wantsPlain: boolean): boolean {
  const { state } = view;
  if (state.readOnly) return false;
  const html = data.getData("text/html");
  const given = data.getData("text/plain").replace(/\r\n?/g, "\n");
  const text = plainTextOf(html, given.replace(/^\ufeff/, ""), !!cellAround(state, state.selection.main));
  const isProse = !!selectedRectangle(state) || takesMarkup(state);
  const target = isProse ? cellTargetOf(state) : null;
  const plain = { label: state.phrase("plain text"), text: () => text };
  const offer = (own: readonly Reading[]): void => {
    const others = wantsPlain ? [] : state.facet(otherReadings).flatMap((readingsOf) => readingsOf(view, data));
    const readings = [...own, ...others];
    if (readings.length > 1) view.dispatch({ effects: announce({ before: state, readings, chosen: readings[0] }) });
  };

  const cells = isProse ? readingsOfCells(state, target, html, text, wantsPlain) : [];
  if (cells.length > 0) {
    const pasted = cells[0].text();
    offer(text && text !== pasted && !selectedRectangle(state) ? [...cells, plain] : cells);
    view.dispatch(pasting(view.state, pasted));
    return true;
  }

  const isRead = isProse && !wantsPlain;
  const formatted = isRead ? formattedReading(state, html, text) : null;
  if (typeof formatted === "string") {
    view.dispatch(pasting(state, text));
    view.dispatch({ effects: setNotice.of(formatted) });
    return true;
  }
  const converted = formatted?.isBetter ? formatted : null;
  // The plain text of formatted text has no more to give, unless it has the marks of Markdown.
  const ofText = isRead && (!converted || /\*\*|^#{1,6} /m.test(text)) ? readingsOfText(state, text, target) : [];
  const own = converted ? [converted, text ? plain : [], ofText] : [plain, ofText, formatted ?? []];
  offer(own.flat());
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
