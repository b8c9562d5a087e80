// Once built, core's indexes of backlinks parse a tiddler twice at each write. A draft is
// written far more often than they are asked, so its changes wait for the next question.

import type { BackSubIndex, IndexUpdate, Wiki } from "../core/types.js";

const alreadyLazy = new WeakSet<BackSubIndex>();

export function indexDraftsLazily(wiki: Wiki): void {
  for (const index of Object.values(wiki.getIndexer("BackIndexer")?.subIndexers ?? {})) {
    if (!alreadyLazy.has(index)) makeLazy(index);
    alreadyLazy.add(index);
  }
}

function makeLazy(index: BackSubIndex): void {
  const { update, lookup } = index;
  /** By title: from the draft as the index knows it, to the draft as it is. */
  const waiting = new Map<string | undefined, IndexUpdate>();

  index.update = (change) => {
    const { tiddler } = change.new;
    const title = (tiddler ?? change.old.tiddler)?.fields.title;
    const whole = { ...change, old: (waiting.get(title) ?? change).old };
    waiting.delete(title);
    if (index.index && tiddler?.fields["draft.of"] !== undefined) waiting.set(title, whole);
    else update.call(index, whole);
  };

  index.lookup = (title) => {
    const changes = [...waiting.values()];
    waiting.clear();
    for (const change of changes) update.call(index, change);
    return lookup.call(index, title);
  };
}
