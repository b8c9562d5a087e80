// Files go to TiddlyWiki's import. Text, such as a dragged tiddler link, stays with the editor.

import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { EditWidget } from "../core/plugin-types.js";

function carriesFiles({ dataTransfer }: DragEvent): boolean {
  const types = dataTransfer?.types ?? [];
  return types.includes("Files") && !types.includes("text/vnd.tiddler");
}

/** The page's drop zones would offer to import the text. */
function keepText(event: DragEvent): boolean {
  if (!carriesFiles(event)) event.stopPropagation();
  return false;
}

export function handleDragAndPaste(currentWidget: () => EditWidget): Extension {
  return EditorView.domEventHandlers({
    dragenter: keepText,
    dragover: keepText,
    drop(event) {
      if (!carriesFiles(event)) return keepText(event);
      event.stopPropagation();
      if (currentWidget().isFileDropEnabled) currentWidget().handleDropEvent(event);
      return true;
    },
    paste(event) {
      // The page's drop zones pass over editable targets, but a paste replaces its target.
      event.stopPropagation();
      if (currentWidget().isFileDropEnabled) currentWidget().handlePasteEvent(event);
      return event.defaultPrevented;
    },
  });
}
