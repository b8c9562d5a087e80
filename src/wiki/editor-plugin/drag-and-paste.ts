// Files go to TiddlyWiki's import. Text, such as a dragged tiddler link, stays with the editor.

import { Prec, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { EditWidget } from "../core/plugin-types.js";
import { storeImages, storesAtOnce } from "./images.js";

function carriesFiles({ dataTransfer }: DragEvent): boolean {
  const types = dataTransfer?.types ?? [];
  return types.includes("Files") && !types.includes("text/vnd.tiddler");
}

/** The page's drop zones would offer to import the text. */
function keepText(event: DragEvent): boolean {
  if (!carriesFiles(event)) event.stopPropagation();
  return false;
}

/** Word and spreadsheets put a picture of what was copied beside its text. A copied image has no text but its address. */
function isPictureOfText(data: DataTransfer): boolean {
  const text = data.getData("text/plain").trim();
  return data.types.includes("text/html") && !!text && !/^(https?|file|data|blob):\S+$/.test(text);
}

/** Stores small images at once, and passes other files to core's import dialog. */
export function handleDragAndPaste(currentWidget: () => EditWidget): Extension {
  const handlers = EditorView.domEventHandlers({
    dragenter: keepText,
    dragover: keepText,
    drop(event, view) {
      if (!carriesFiles(event)) return keepText(event);
      event.stopPropagation();
      const widget = currentWidget();
      const files = [...(event.dataTransfer?.files ?? [])];
      if (!widget.isFileDropEnabled) return true;
      view.dispatch({ selection: { anchor: view.posAtCoords(event, false) }, userEvent: "select" });
      if (storesAtOnce(view, widget, files)) void storeImages(view, widget, files);
      else widget.handleDropEvent(event);
      return true;
    },
    paste(event, view) {
      // The page's drop zones pass over editable targets, but a paste replaces its target.
      event.stopPropagation();
      const widget = currentWidget();
      const data = event.clipboardData;
      if (!data?.files.length || !widget.isFileDropEnabled || isPictureOfText(data)) return false;
      if (storesAtOnce(view, widget, [...data.files])) void storeImages(view, widget, [...data.files]);
      else widget.handlePasteEvent(event);
      return true;
    },
  });
  return Prec.high(handlers);
}
