// A view of the wiki in which one draft has been saved. With it, `currentTiddler` can be the
// tiddler's real title while its fields are still those being edited.

import type { Tiddler, TiddlerFields, Wiki } from "../../core/types.js";

type Cache = Record<string, unknown>;

interface CachingWiki extends Wiki {
  /** Replaced at every change to the wiki. */
  readonly globalCache?: object;
  getCacheForTiddler(title: string, name: string, make: () => unknown): unknown;
}

const NOT_A_DRAFT = { "draft.of": undefined, "draft.title": undefined };

export function asSavedWiki(real: Wiki, draftTitle: string, title: string): Wiki {
  const wiki = real as CachingWiki;
  const caches = new WeakMap<object, Cache>();
  const cached = (owner: object | undefined, name: string, make: () => unknown): unknown => {
    if (!owner) return make();
    const cache = caches.get(owner) ?? (Object.create(null) as Cache);
    caches.set(owner, cache);
    return (cache[name] ??= make());
  };

  const saved = (): Tiddler | undefined => {
    const draft = wiki.getTiddler(draftTitle);
    return draft && (cached(draft, "", () => new $tw.Tiddler(draft, NOT_A_DRAFT, { title })) as Tiddler);
  };

  // The wiki's other methods read through these.
  return Object.assign(Object.create(wiki), {
    filterCache: undefined,
    getTiddler: (wanted: string) => (wanted === title && saved()) || wiki.getTiddler(wanted),
    tiddlerExists: (wanted: string) => wanted === title || wiki.tiddlerExists(wanted),
    getGlobalCache: (name: string, make: () => unknown) => cached(wiki.globalCache, name, make),
    getCacheForTiddler: (wanted: string, name: string, make: () => unknown) =>
      wanted === title ? cached(saved(), name, make) : wiki.getCacheForTiddler(wanted, name, make),

    /** A checkbox in the pane changes the draft. It must not save it. */
    addTiddler(given: Tiddler | TiddlerFields): void {
      const tiddler = new $tw.Tiddler(given);
      const draft = wiki.getTiddler(draftTitle)?.fields;
      if (tiddler.fields.title !== title) return wiki.addTiddler(tiddler);
      if (!draft) return;
      const identity = { title: draftTitle, "draft.of": draft["draft.of"], "draft.title": draft["draft.title"] };
      wiki.addTiddler(new $tw.Tiddler(tiddler, identity));
    },
    deleteTiddler: (wanted: string) => wiki.deleteTiddler(wanted),
  });
}
