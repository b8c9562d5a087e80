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
  const aliases = [...tiddler.getFieldString("aliases").matchAll(/\[\[(.+?)\]\]|\S+/g)].map(
    ([all, inner]) => inner ?? all,
  );
  const caption = tiddler.getFieldString("caption");
  return {
    title,
    otherNames: caption && !/\{\{|<[<$]/.test(caption) ? [caption, ...aliases] : aliases,
    isImage: tiddler.getFieldString("type").startsWith("image/"),
    isShadow: !wiki.tiddlerExists(title),
  };
}

function list(wiki: Wiki, unsorted: readonly Tiddler[]): Listing {
  const dated = unsorted.map((tiddler) => ({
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

const listings = new WeakMap<Wiki, { listing: Listing; sources: readonly Tiddler[] }>();

/** The same listing until a tiddler other than a draft changes. Core's own caches are cleared at each write of a draft. */
export function listingOf(wiki: Wiki): Listing {
  const sources: Tiddler[] = [];
  const shadows = wiki.allShadowTitles().filter((title) => !wiki.tiddlerExists(title));
  for (const title of wiki.allTitles().concat(shadows)) {
    const tiddler = wiki.getTiddler(title);
    if (tiddler && !tiddler.fields["draft.of"]) sources.push(tiddler);
  }
  const old = listings.get(wiki);
  const isAsBefore = (tiddler: Tiddler, index: number): boolean => {
    const [before, { title }] = [old?.sources[index], tiddler.fields];
    return tiddler === before || (title === before?.fields.title && PASSING.test(title));
  };
  if (old?.sources.length === sources.length && sources.every(isAsBefore)) return old.listing;
  const listing = list(wiki, sources);
  listings.set(wiki, { listing, sources });
  return listing;
}
