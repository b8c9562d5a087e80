// Imported and global definitions. As one of the wiki's indexers, it hears of each change at once,
// and clears the parse trees that a changed definition or default has made stale.

import type { Definition } from "../../markup/custom/definitions.js";
import { isWikitextType } from "../core/tiddlers.js";
import { textIn, type IndexUpdate, type MarkupIndex, type Tiddler, type Wiki } from "../core/types.js";
import { DEFAULT_MARKUP } from "../core/switches.js";

/** Finds the tiddlers whose definitions are in force in every text. */
export const GLOBAL_PRAGMAS = "[all[shadows+tiddlers]tag[$:/tags/Pragma]]";

/** Plain text counts too, because that type shows the definitions to a reader. */
const canDefine = (tiddler?: Tiddler): boolean =>
  !!tiddler && !tiddler.isDraft() && (isWikitextType(tiddler.fields.type) || tiddler.fields.type === "text/plain");

const mayDefine = (tiddler?: Tiddler): boolean =>
  canDefine(tiddler) && /^\\(import)?custom/m.test(tiddler?.getFieldString("text") ?? "");

/** Finds and caches the custom definitions that a filter imports. `definitionsIn` reads those of one text. */
export class DefinitionCache implements MarkupIndex {
  version = 0;
  private readonly byFilter = new Map<string, { titles: string[]; definitions: readonly Definition[] }>();
  /** While an import is being read: each tiddler's definitions, which are none while it is itself being read. */
  private reading: Map<string, readonly Definition[]> | null = null;
  private isListening = false;

  constructor(
    private readonly wiki: Wiki,
    private readonly definitionsIn: (wiki: Wiki, text: string) => readonly Definition[],
  ) {}

  init(): void {}

  globals(): readonly Definition[] {
    return this.imported(GLOBAL_PRAGMAS);
  }

  imported(filter: string): readonly Definition[] {
    const known = this.byFilter.get(filter);
    if (known) return known.definitions;
    const isOutermost = !this.reading;
    const reading = (this.reading ??= new Map());
    try {
      const titles = this.titlesFor(filter);
      const all = titles.flatMap((title) => this.read(title, reading));
      // Only the last of a repeat counts. Dropping the others keeps a web of imports from multiplying.
      const definitions = [...new Set(all.reverse())].reverse();
      if (isOutermost) this.remember(filter, titles, definitions);
      return definitions;
    } finally {
      if (isOutermost) this.reading = null;
    }
  }

  definitionsOf(title: string): readonly Definition[] {
    return this.definitionsIn(this.wiki, textIn(this.wiki, title));
  }

  update(change: IndexUpdate): void {
    const tiddlers = [change.old.tiddler, change.new.tiddler];
    const isDefault = tiddlers.some((tiddler) => tiddler?.fields.title === DEFAULT_MARKUP);
    if (isDefault || (this.byFilter.size > 0 && tiddlers.some(mayDefine))) this.rebuild();
  }

  rebuild(): void {
    this.version++;
    this.byFilter.clear();
    this.wiki.clearCache(null);
    this.wiki.getIndexer("BackIndexer")?.rebuild();
    this.wiki.getIndexer("RelinkIndexer")?.rebuild();
  }

  private titlesFor(filter: string): string[] {
    const { wiki } = this;
    // Asking for the text has a lazy wiki load it. Its arrival is a change like any other.
    const defines = (title: string): boolean =>
      canDefine(wiki.getTiddler(title)) && !!wiki.getTiddlerText(title) && mayDefine(wiki.getTiddler(title));
    return wiki.filterTiddlers(filter).filter(defines);
  }

  private read(title: string, reading: Map<string, readonly Definition[]>): readonly Definition[] {
    if (!reading.has(title)) {
      reading.set(title, []);
      const found = this.definitionsOf(title).map((each) => (each.title ? each : { ...each, title }));
      reading.set(title, found);
    }
    return reading.get(title) ?? [];
  }

  private remember(filter: string, titles: string[], definitions: readonly Definition[]): void {
    // Each half-typed filter would stay, and be run again at every change.
    if (this.byFilter.size >= MAX_FILTERS) this.byFilter.delete([...this.byFilter.keys()][1]);
    this.byFilter.set(filter, { titles, definitions });
    if (this.isListening) return;
    this.isListening = true;
    // A filter's result can also change through a tiddler that defines nothing, such as a list.
    this.wiki.addEventListener("change", (changes) => {
      if (Object.keys(changes).every((title) => this.wiki.getTiddler(title)?.isDraft())) return;
      const isStale = [...this.byFilter].some(([each, known]) => String(this.titlesFor(each)) !== String(known.titles));
      if (!isStale) return;
      this.rebuild();
      this.wiki.enqueueTiddlerEvent("$:/temp/tiddlymirror/definitions", true);
    });
  }
}

const MAX_FILTERS = 100;
