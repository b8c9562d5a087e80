// A draft may be written only in the pauses of typing. So whatever can run actions, save or close the tab writes it
// first, and the editors hear at once of a deletion or a text from the server.

import { widgetPrototype } from "../../core/modules.js";
import type { ImportingWiki } from "../../core/plugin-types.js";
import type { Indexer, Widget } from "../../core/types.js";
import { wrapMethod } from "../../core/wrap.js";
import { editorsOfTiddler } from "./open-editors.js";
import { writeAll } from "../draft/tiddler-sync.js";

function writingFirst<Owner, Args extends unknown[], Result>(
  original: (this: Owner, ...args: Args) => Result,
): (this: Owner, ...args: Args) => Result {
  return function (...args) {
    writeAll();
    return original.apply(this, args);
  };
}

/** Core's saver counts a change only at the wiki's next change event, which a closing tab never gets to. */
function warnOfLastKeys(event: BeforeUnloadEvent): string | undefined {
  writeAll();
  const { wiki, saverHandler, syncer } = $tw;
  const uncounted = Object.keys(wiki.changedTiddlers ?? {}).filter((title) => editorsOfTiddler(title).length > 0);
  if (uncounted.length === 0) return undefined;
  const toSave = saverHandler?.filterFn?.call(wiki, (wiki as ImportingWiki).makeTiddlerIterator(uncounted)) ?? [];
  if (toSave.length === 0 && !syncer?.isDirty()) return undefined;
  event.preventDefault();
  return $tw.language.getString("UnsavedChangesWarning");
}

/** An indexer, because the change event comes too late: by then the tiddler may have been made again. */
const deletionWatcher: Indexer = {
  init() {},
  rebuild() {},
  update({ old, new: { exists } }) {
    if (old.tiddler && !exists) for (const { sync } of editorsOfTiddler(old.tiddler.fields.title)) sync.noteDeletion();
  },
};

/** Connects the editors to core's store, actions, savers and syncer. Call it once. */
export function serveReaders(): void {
  const widget = widgetPrototype<Widget>("widget");
  wrapMethod(widget, "invokeActions", writingFirst);
  wrapMethod(widget, "invokeActionString", writingFirst);
  wrapMethod(widget, "dispatchEvent", writingFirst);
  if ($tw.saverHandler) wrapMethod($tw.saverHandler, "saveWiki", writingFirst);
  $tw.addUnloadTask(warnOfLastKeys);
  $tw.wiki.addIndexer(deletionWatcher, "TiddlymirrorDeletions");

  // A script can call the navigator's handler itself, which has read the draft by now.
  $tw.hooks.addHook("th-saving-tiddler", (saved, draft) => {
    writeAll();
    const text = draft && $tw.wiki.getTiddler(draft.fields.title)?.fields.text;
    return text === undefined || text === draft?.fields.text ? saved : new $tw.Tiddler(saved, { text });
  });

  if (!$tw.syncer) return;
  wrapMethod(
    $tw.syncer,
    "storeTiddler",
    (original) =>
      function (fields) {
        const editors = editorsOfTiddler(fields.title);
        const syncedCount = this.tiddlerInfo[fields.title]?.changeCount;
        for (const { sync } of editors) sync.read();
        original.call(this, fields);
        for (const { sync } of editors) sync.read(syncedCount);
      },
  );
}
