// Once built, core's indexes of backlinks parse a tiddler twice at each write. A tiddler that is being edited is
// written far more often than they are asked, so its changes wait for the next question.

import type { BackSubIndex, IndexUpdate, Wiki } from "../../core/types.js";
import { wrapMethod } from "../../core/wrap.js";

/** For each index that we have wrapped: the titles that it takes in lazily, besides those of drafts. */
const lazyTitles = new WeakMap<BackSubIndex, Set<string>>();

/** Has the wiki's backlinks take in the changes to `title`, and to any draft, only when they are asked. */
export function indexLazily(wiki: Wiki, title: string): void {
  for (const index of Object.values(wiki.getIndexer("BackIndexer")?.subIndexers ?? {})) {
    lazyTitles.set(index, (lazyTitles.get(index) ?? makeLazy(index)).add(title));
  }
}

function makeLazy(index: BackSubIndex): Set<string> {
  const { update } = index;
  const titles = new Set<string>();
  /** By title: from the tiddler as the index knows it, to the tiddler as it is. */
  const waiting = new Map<string, IndexUpdate>();

  wrapMethod(index, "update", (_, change) => {
    const { tiddler } = change.new;
    const title = (tiddler ?? change.old.tiddler)?.fields.title ?? "";
    const whole = { ...change, old: (waiting.get(title) ?? change).old };
    waiting.delete(title);
    const isLazy = !!tiddler && (titles.has(title) || tiddler.isDraft());
    if (index.index && isLazy) waiting.set(title, whole);
    else update.call(index, whole);
  });

  wrapMethod(index, "lookup", (lookup) => {
    const changes = [...waiting.values()];
    waiting.clear();
    for (const change of changes) update.call(index, change);
    return lookup();
  });
  return titles;
}
