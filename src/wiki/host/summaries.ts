// The wiki's titles and tags for completion, the most recently changed first.

import type { TiddlerSummary } from "../../editor/language/wiki-host.js";
import type { Tiddler, Wiki } from "../core/types.js";

/** One reading of the wiki. */
export interface Listing {
  readonly tiddlers: readonly Tiddler[];
  readonly summaries: readonly TiddlerSummary[];
  readonly titles: readonly string[];
  readonly tags: readonly string[];
  readonly fieldNames: ReadonlySet<string>;
}

/** These change with every click, and nobody links to them. */
const PASSING = /^\$:\/(temp|state)\/|^\$:\/(History|Story)List$/;

const timeOf = ({ fields }: Tiddler): number => Number(fields.modified ?? fields.created) || 0;

function summaryOf(wiki: Wiki, tiddler: Tiddler): TiddlerSummary {
  const { title } = tiddler.fields;
  const aliases = wiki.getTiddlerList(title, "aliases");
  const caption = tiddler.getFieldString("caption");
  return {
    title,
    otherNames: caption && !/\{\{|<[<$]/.test(caption) ? [caption, ...aliases] : aliases,
    isImage: tiddler.getFieldString("type").startsWith("image/"),
    isShadow: !wiki.tiddlerExists(title),
  };
}

function list(wiki: Wiki, unsorted: readonly Tiddler[]): Listing {
  const saved = unsorted.filter((tiddler) => !tiddler.isDraft());
  const dated = saved.map((tiddler) => ({
    tiddler,
    time: wiki.tiddlerExists(tiddler.fields.title) ? timeOf(tiddler) : -1,
  }));
  const tiddlers = dated.sort((a, b) => b.time - a.time).map(({ tiddler }) => tiddler);
  const [tags, fieldNames] = [new Set<string>(), new Set<string>()];
  const summaries = tiddlers.flatMap((tiddler) => {
    const own = summaryOf(wiki, tiddler);
    const newTags = ((tiddler.fields.tags ?? []) as string[]).filter((tag) => !tags.has(tag));
    for (const tag of newTags) tags.add(tag);
    for (const name in tiddler.fields) fieldNames.add(name);
    // A tag is worth a link even if nobody has written its tiddler.
    return [
      own,
      ...newTags.filter((title) => !wiki.getTiddler(title)).map((title) => ({ title, isShadow: own.isShadow })),
    ];
  });
  return { tiddlers, summaries, tags: [...tags], fieldNames, titles: tiddlers.map(({ fields }) => fields.title) };
}

/** Null once a tiddler has changed. `count` is that of the titles, which shows a new tiddler before its change event comes. */
const listings = new WeakMap<Wiki, { listing: Listing; count: number } | null>();

/** The same listing until a tiddler other than a draft changes. Core's own caches are cleared at each write of a draft. */
export function listingOf(wiki: Wiki): Listing {
  if (!listings.has(wiki)) {
    const matters = (title: string): boolean => !PASSING.test(title) && !wiki.getTiddler(title)?.isDraft();
    wiki.addEventListener("change", (changes) => Object.keys(changes).some(matters) && listings.set(wiki, null));
  }
  const titles = wiki.allTitles();
  const old = listings.get(wiki);
  if (old?.count === titles.length) return old.listing;
  const shadows = wiki.allShadowTitles().filter((title) => !wiki.tiddlerExists(title));
  const tiddlers = titles.concat(shadows).flatMap((title) => wiki.getTiddler(title) ?? []);
  const listing = list(wiki, tiddlers);
  listings.set(wiki, { listing, count: titles.length });
  return listing;
}
