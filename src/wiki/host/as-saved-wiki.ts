// A view of the wiki in which one draft has been saved. With it, `currentTiddler` can be the
// tiddler's real title while its fields are still those being edited.

import type { Titles } from "../core/tiddlers.js";
import { KEEPS_MARKUP, type Tiddler, type TiddlerFields, type TiddlyWiki, type Wiki } from "../core/types.js";
import { asSavedIndexes, type IndexedWiki } from "./as-saved-indexes.js";

type Cache = Record<string, unknown>;

interface CachingWiki extends IndexedWiki {
  /** Replaced at every change to the wiki. */
  readonly globalCache?: object;
  getCacheForTiddler(title: string, name: string, make: () => unknown): unknown;
}

const NOT_A_DRAFT = { "draft.of": undefined, "draft.title": undefined, [KEEPS_MARKUP]: undefined };

/**
 * Once the draft is gone, as it may be under an open modal, the view is the wiki itself. `refuseToDelete` is called in the
 * place of deleting the tiddler that is being edited.
 */
export function asSavedWiki($tw: TiddlyWiki, real: Wiki, titles: Titles, refuseToDelete?: () => void): Wiki {
  const wiki = real as CachingWiki;
  const caches = new WeakMap<object, Cache>();
  const cached = (owner: object | undefined, name: string, make: () => unknown): unknown => {
    if (!owner) return make();
    const cache = caches.get(owner) ?? (Object.create(null) as Cache);
    caches.set(owner, cache);
    return (cache[name] ??= make());
  };

  const saved = (): Tiddler | undefined => {
    const draft = wiki.getTiddler(titles.draft);
    return draft && (cached(draft, "", () => new $tw.Tiddler(draft, NOT_A_DRAFT, { title: titles.saved })) as Tiddler);
  };
  const isEdited = (title: unknown): boolean =>
    (title === titles.saved || title === titles.original) && wiki.tiddlerExists(titles.draft);

  // The wiki's other methods read and write through these.
  const view = Object.create(wiki);
  return Object.assign(view, asSavedIndexes(wiki, view, titles, saved), {
    filterCache: undefined,
    getTiddler: (title: string) => (isEdited(title) ? saved() : wiki.getTiddler(title)),
    tiddlerExists: (title: string) => isEdited(title) || wiki.tiddlerExists(title),
    getChangeCount: (title: string) => wiki.getChangeCount(isEdited(title) ? titles.draft : title),
    getGlobalCache: (name: string, make: () => unknown) => cached(wiki.globalCache, name, make),
    getCacheForTiddler: (title: string, name: string, make: () => unknown) =>
      isEdited(title) ? cached(saved(), name, make) : wiki.getCacheForTiddler(title, name, make),

    /** A checkbox in the pane changes the draft. It must not save it. */
    addTiddler(given: Tiddler | TiddlerFields): void {
      const tiddler = new $tw.Tiddler(given);
      const draft = wiki.getTiddler(titles.draft)?.fields;
      if (!draft || !isEdited(tiddler.fields.title)) return wiki.addTiddler(tiddler);
      const identity = Object.fromEntries(Object.keys(NOT_A_DRAFT).map((name) => [name, draft[name]]));
      wiki.addTiddler(new $tw.Tiddler(tiddler, identity, { title: titles.draft }));
    },
    deleteTiddler: (title: string) =>
      isEdited(title) || title === titles.draft ? refuseToDelete?.() : wiki.deleteTiddler(title),
  });
}
