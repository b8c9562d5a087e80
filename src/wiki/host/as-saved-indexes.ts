// The ways in which a filter searches a wiki, for the view in which a draft has been saved.
// Each uses the real wiki's index where the draft makes no difference to the answer.

import type { Titles } from "../core/tiddlers.js";
import type { Tiddler, Wiki } from "../core/types.js";

type Visit = (tiddler: Tiddler, title: string) => void;

interface Iterator {
  (visit: Visit): void;
  byTag?(tag: string): string[];
  /** Null where there is no index, and the operator has to search. */
  byField?(name: string, value: string): string[] | null;
}

const ITERATORS = ["each", "eachShadow", "eachTiddlerPlusShadows", "eachShadowPlusTiddlers"] as const;

/** The methods of a wiki that go through all its tiddlers, or through an index of them. */
export interface IndexedWiki extends Wiki, Record<(typeof ITERATORS)[number], Iterator> {
  sortByList(titles: string[], tag: string): string[];
  getTiddlersWithTag(tag: string): string[];
  getTiddlerLinks(title: string): string[];
  getTiddlerBacklinks(title: string): string[];
  getTiddlerTranscludes(title: string): string[];
  getTiddlerBacktranscludes(title: string): string[];
}

function titlesWhere(each: Iterator, test: (tiddler: Tiddler) => boolean): string[] {
  const found: string[] = [];
  each((tiddler, title) => test(tiddler) && found.push(title));
  return found;
}

/** Those methods for `view`. `saved` gives the draft as it would be saved, while there is one. */
export function asSavedIndexes(
  real: IndexedWiki,
  view: IndexedWiki,
  titles: Titles,
  saved: () => Tiddler | undefined,
): Partial<IndexedWiki> {
  const isReplaced = (title: string): boolean =>
    title === titles.draft || title === titles.saved || title === titles.original;

  function iterator(name: (typeof ITERATORS)[number]): Iterator {
    const each: Iterator = (visit) => {
      const tiddler = saved();
      if (!tiddler) return real[name](visit);
      const hasPlace = !!real.getTiddler(titles.saved) && (name !== "each" || real.tiddlerExists(titles.saved));
      let isDue = !hasPlace && name !== "eachShadow";
      real[name]((other, title) => {
        if (isDue && real.tiddlerExists(title) && title.localeCompare(titles.saved) > 0) {
          isDue = false;
          visit(tiddler, titles.saved);
        }
        if (title === titles.saved) visit(tiddler, title);
        else if (!isReplaced(title)) visit(other, title);
      });
      if (isDue) visit(tiddler, titles.saved);
    };
    each.byTag = (tag) => {
      const known = real[name].byTag?.(tag);
      // Where the edited tiddler is the tag, its `list` field gives the order.
      if (known && !known.some(isReplaced) && !isReplaced(tag) && !saved()?.hasTag(tag)) return known;
      return view.sortByList(
        titlesWhere(each, (tiddler) => tiddler.hasTag(tag)),
        tag,
      );
    };
    each.byField = (field, value) => {
      const known = real[name].byField?.(field, value);
      return known && !known.some(isReplaced) && saved()?.getFieldString(field) !== value ? known : null;
    };
    return each;
  }

  /** Who points at `target`, given those that do in the real wiki, and what a tiddler points at. */
  function sources(known: string[], target: string, targetsOf: (title: string) => string[]): string[] {
    if (!saved()) return known;
    const others = known.filter((title) => !isReplaced(title));
    return targetsOf(titles.saved).includes(target) ? [...others, titles.saved] : others;
  }

  return {
    ...Object.fromEntries(ITERATORS.map((name) => [name, iterator(name)])),
    allTitles: () => titlesWhere(view.each, () => true),
    getTiddlersWithTag: (tag) => view.eachShadowPlusTiddlers.byTag?.(tag) ?? [],
    getTiddlerBacklinks: (target) =>
      sources(real.getTiddlerBacklinks(target), target, (title) => view.getTiddlerLinks(title)),
    getTiddlerBacktranscludes: (target) =>
      sources(real.getTiddlerBacktranscludes(target), target, (title) => view.getTiddlerTranscludes(title)),
  };
}
