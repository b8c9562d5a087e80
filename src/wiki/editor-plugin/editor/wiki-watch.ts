// What the editors must hear from the wiki sooner than its change event would tell them.

import type { IndexUpdate } from "../../core/types.js";
import { announceSoon } from "../draft/announcing.js";
import { editorsOfTiddler } from "./open-editors.js";

/** Core's saver counts a change only at the wiki's next change event, which a closing tab never gets to. */
function warnOfLastKeys(event: BeforeUnloadEvent): string | undefined {
  const { wiki, saverHandler, syncer } = $tw;
  const uncounted = Object.keys(wiki.changedTiddlers ?? {}).filter((title) => editorsOfTiddler(title).length > 0);
  if (uncounted.length === 0) return undefined;
  const toSave = saverHandler?.filterFn?.call(wiki, wiki.makeTiddlerIterator(uncounted)) ?? [];
  if (toSave.length === 0 && !syncer?.isDirty()) return undefined;
  event.preventDefault();
  return $tw.language.getString("UnsavedChangesWarning");
}

function noteChange({ old, new: { tiddler, exists } }: IndexUpdate): void {
  announceSoon();
  const title = (tiddler ?? old.tiddler)?.fields.title ?? "";
  const synced = $tw.syncer?.tiddlerInfo[title];
  for (const editor of editorsOfTiddler(title)) {
    // By the change event, a deleted tiddler may have been made again.
    if (!exists) editor.sync.noteDeletion();
    else if ($tw.syncer) {
      // The syncer replaces its record of a tiddler just after it stores one, which shows that the text is the server's.
      queueMicrotask(() => {
        const isFromServer = $tw.syncer?.tiddlerInfo[title] !== synced;
        if (!editor.isOrphan) editor.sync.read(isFromServer ? synced?.changeCount : undefined);
      });
    }
  }
}

/** Connects the editors to the wiki's store and to the page's end. Call it once. */
export function watchWiki(): void {
  // An indexer is told of each change as it is made.
  $tw.wiki.addIndexer({ init() {}, rebuild() {}, update: noteChange }, "TiddlymirrorEditors");
  $tw.addUnloadTask(warnOfLastKeys);
  // The writer has left the text, and a hidden page's timers may never run.
  for (const type of ["focusout", "visibilitychange"]) window.addEventListener(type, announceSoon, true);
}
