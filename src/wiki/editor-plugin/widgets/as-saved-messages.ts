// Messages leave the pane for handlers that know only the real wiki. Those about the edited tiddler are turned to its draft.

import type { Titles } from "../../core/tiddlers.js";
import type { Widget, WidgetMessage, Wiki, WikiChanges } from "../../core/types.js";
import { wrapMethod } from "../../core/wrap.js";

/** The real wiki, and the view of it in which a draft has been saved. */
export interface AsSaved {
  readonly real: Wiki;
  readonly view: Wiki;
  readonly titles: Titles;
}

/** Deleting the draft would lose what was typed, and nothing brings back the saved tiddler. So we do neither. */
export const refuseToDelete = (): void => $tw.notifier.display("$:/language/tiddlymirror/Preview/NotDeleted");

type Send = (message: WidgetMessage) => boolean;

/** In the view, a change to the draft is a change to the tiddler. */
export function changesAsSaved({ titles }: AsSaved, changes: WikiChanges): WikiChanges {
  const change = changes[titles.draft];
  return change ? { ...changes, [titles.saved]: change, [titles.original]: change } : changes;
}

/** Runs `show`, and has the widgets that it makes for a modal or a notification use the view too. */
function showAsSaved(asSaved: AsSaved, show: () => boolean): boolean {
  const unwrap = wrapMethod(
    asSaved.real,
    "makeTranscludeWidget",
    (original) =>
      function (title, options) {
        if (this !== asSaved.real) return original.call(this, title, options);
        const root = original.call(asSaved.view, title, options);
        wrapMethod(root, "refresh", (refresh) => (changes) => refresh.call(root, changesAsSaved(asSaved, changes)));
        wrapMethod(root, "dispatchEvent", (dispatch) => (message) => {
          const send: Send = (turned) => dispatch.call(root, turned);
          return sendAsSaved(asSaved, message, root, send);
        });
        return root;
      },
  );
  try {
    return show();
  } finally {
    unwrap();
  }
}

/** Passes on a message that has reached `root`, the outermost widget that uses the view. */
export function sendAsSaved(asSaved: AsSaved, message: WidgetMessage, root: Widget, send: Send): boolean {
  const { real, titles } = asSaved;
  const isEdited = (title?: string): boolean => title === titles.saved || title === titles.original;
  const { type, param, paramObject, tiddlerTitle } = message;
  if (!real.tiddlerExists(titles.draft)) return send(message);

  if (type === "tm-modal" || type === "tm-notify") return showAsSaved(asSaved, () => send(message));
  // Core saves the wiki of the widget that asked.
  if (type === "tm-save-wiki" || type === "tm-download-file") return send({ ...message, widget: root.parentWidget });
  if (type === "tm-rename-tiddler" && isEdited(paramObject?.from || tiddlerTitle)) {
    const to = paramObject?.to?.trim();
    if (to) real.addTiddler(new $tw.Tiddler(real.getTiddler(titles.draft), { "draft.title": to }));
    return false;
  }

  if (!isEdited(param || tiddlerTitle)) return send(message);
  if (type === "tm-delete-tiddler") {
    refuseToDelete();
    return false;
  }
  if (type === "tm-edit-tiddler") return send({ ...message, param: titles.original });
  return send(
    /^tm-(save|cancel|close|close-other)-tiddlers?$/.test(type) ? { ...message, param: titles.draft } : message,
  );
}
