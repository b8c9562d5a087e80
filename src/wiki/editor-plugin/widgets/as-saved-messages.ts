// Messages leave the pane for handlers that know only the real wiki. Those about the edited tiddler are turned to its draft.

import type { Titles } from "../../core/tiddlers.js";
import type { Widget, WidgetMessage, Wiki } from "../../core/types.js";
import { wrapMethod } from "../../core/wrap.js";

/** Deleting the draft would lose what was typed, and nothing brings back the saved tiddler. So we do neither. */
export const refuseToDelete = (): void => $tw.notifier.display("$:/language/tiddlymirror/Preview/NotDeleted");

type Send = (message: WidgetMessage) => boolean;

/** Runs `show`, and puts a `<$tiddlymirror-as-saved>` around each text that it draws in a modal or a notification. */
function showAsSaved(real: Wiki, draft: string, show: () => boolean): boolean {
  const unwrap = wrapMethod(real, "makeTranscludeWidget", function (proceed) {
    const root = proceed();
    const { parseTreeNode: node } = root;
    if (this === real) node.children = [{ type: "tiddlymirror-as-saved", draft, children: node.children }];
    return root;
  });
  try {
    return show();
  } finally {
    unwrap();
  }
}

/** Passes on a message that has reached `root`, the outermost widget that sees the draft in `real` as saved. */
export function sendAsSaved(real: Wiki, titles: Titles, message: WidgetMessage, root: Widget, send: Send): boolean {
  const isEdited = (title?: string): boolean => title === titles.saved || title === titles.original;
  const { type, param, paramObject, tiddlerTitle } = message;
  if (!real.tiddlerExists(titles.draft)) return send(message);

  if (type === "tm-modal" || type === "tm-notify") return showAsSaved(real, titles.draft, () => send(message));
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
