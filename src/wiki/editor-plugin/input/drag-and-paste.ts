// Files go to TiddlyWiki's import. Text, such as a dragged tiddler link, stays with the editor.

import { Prec, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { showNotice } from "../../../editor/commands/notice.js";
import { placePictures, type PlacedText } from "../../../editor/commands/paste/pictures.js";
import { pasting } from "../../../editor/convert/paste/choice.js";
import { otherReadings, richPaste } from "../../../editor/convert/paste/rich-paste.js";
import { pointedAt } from "../../../preview/in-place/shown.js";
import type { EditWidget } from "../../core/plugin-types.js";
import { areTakenByEditor, storeImages, storesAtOnce } from "./images.js";

const PICTURE_NAME = /^\S+\.(png|jpe?g|gif|webp|avif|svg|bmp|tiff?|heic)(\?\S*)?$/i;

function carriesFiles({ dataTransfer }: DragEvent): boolean {
  const types = dataTransfer?.types ?? [];
  return types.includes("Files") && !types.includes("text/vnd.tiddler");
}

/** The page's drop zones would offer to import the text. */
function keepText(event: DragEvent): boolean {
  if (!carriesFiles(event)) event.stopPropagation();
  return false;
}

/** Word and spreadsheets put a picture of what was copied beside its text. A copied picture has only its name or address. */
function isTextWithPicture(data: DataTransfer): boolean {
  const [text, html] = [data.getData("text/plain").trim(), data.getData("text/html")];
  const files = [...data.files];
  if (files.length === 0 || !files.every(({ type }) => type.startsWith("image/"))) return false;
  // A cell may hold a name or an address as its value, or be empty.
  if (/<table|data-sheets-/i.test(html) && (text || !/<img/i.test(html))) return true;
  if (!text) return false;
  const namesPicture = (line: string): boolean =>
    PICTURE_NAME.test(line) ||
    files.some(({ name }) => [name, name.replace(/\.\w+$/, "")].includes(line.replace(/^.*[/\\]/, ""))) ||
    (/^(https?|file|data|blob):\S+$/.test(line) && (!html || /<img/i.test(html)));
  return !text.split(/\s*[\r\n]\s*/).every(namesPicture);
}

/**
 * Drops files on the zone that will offer to import them. The zone around the editor has a dialog that puts what it
 * imports into the text, but it swallows the files that it does not take. Those go to the page's zone.
 */
function offerImport(view: EditorView, widget: EditWidget, files: readonly File[]): void {
  const dataTransfer = new DataTransfer();
  for (const file of files) dataTransfer.items.add(file);
  const passedOver = areTakenByEditor(widget, files) ? null : view.dom.closest(".tc-dropzone-editor");
  const drop = new DragEvent("drop", { bubbles: true, cancelable: true, dataTransfer });
  (passedOver ?? view.dom).parentElement?.dispatchEvent(drop);
  if (!drop.defaultPrevented) showNotice(view, view.state.phrase("Files cannot be imported here."));
}

/** Imports files, and gives the titles of those that were stored at once. */
async function importFiles(view: EditorView, widget: EditWidget, files: readonly File[]): Promise<string[]> {
  if (storesAtOnce(view, widget, files)) return storeImages(view, widget, files);
  offerImport(view, widget, files);
  return [];
}

async function insertFiles(view: EditorView, widget: EditWidget, files: readonly File[]): Promise<void> {
  const titles = await importFiles(view, widget, files);
  if (titles.length === 0) return;
  const { selection, text } = placePictures(view.state, titles);
  view.dispatch({ selection, userEvent: "select" });
  view.dispatch(pasting(view.state, text));
  view.focus();
}

/** Where a drop is in the text. CodeMirror knows only the edges of a drawn part. */
function positionOf(view: EditorView, event: DragEvent): number {
  if (!(event.target as Element).closest(".cm-tw-part")) return view.posAtCoords(event, false);
  const { pos, whole } = pointedAt(view, event);
  return whole?.to ?? pos;
}

/** Stores small images at once, and passes other files to core's import dialog. */
export function handleDragAndPaste(currentWidget: () => EditWidget): Extension {
  const handlers = EditorView.domEventHandlers({
    dragenter: keepText,
    dragover: keepText,
    drop(event, view) {
      event.stopPropagation();
      // The zones around the editor show "Drop now" until they learn that the drag is over.
      view.dom.dispatchEvent(new DragEvent("dragend", { bubbles: true }));
      if (!carriesFiles(event)) return false;
      view.dispatch({ selection: { anchor: positionOf(view, event) }, userEvent: "select" });
      void insertFiles(view, currentWidget(), [...(event.dataTransfer?.files ?? [])]);
      return true;
    },
    paste(event, view) {
      // The page's drop zones pass over editable targets, but a paste replaces its target.
      event.stopPropagation();
      const data = event.clipboardData;
      if (!data?.files.length || isTextWithPicture(data)) return false;
      void insertFiles(view, currentWidget(), [...data.files]);
      return true;
    },
  });
  const picture = otherReadings.of((view, data) => {
    const files = [...data.files];
    if (files.length === 0 || !areTakenByEditor(currentWidget(), files)) return [];
    // The picture is stored once, however often it is chosen.
    let titles: string[] = [];
    const { state } = view;
    const text = async (): Promise<PlacedText> => {
      if (titles.length === 0) titles = await importFiles(view, currentWidget(), files);
      return placePictures(state, titles);
    };
    return [{ label: view.state.phrase("as a picture"), text }];
  });
  // A Markdown tiddler has `richPaste` for this reading alone.
  return [Prec.high(handlers), picture, Prec.low(richPaste)];
}
