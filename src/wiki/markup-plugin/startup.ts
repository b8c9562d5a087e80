// Tells the rules whose text they are reading, wherever core parses a tiddler, and keeps views of it current.

import { markupIndexOf, type BackSubIndex, type Widget, type Wiki, type WikiChanges } from "../core/types.js";
import { withMarkupOf } from "./rule.js";
import { markupOf } from "../core/switches.js";

interface Transclusion extends Widget {
  transcludeTitle: string;
  transcludeField?: string;
  transcludeIndex?: string;
  transcludeVariable?: string;
  /** The switches and the definitions that its text was read with. */
  readWith?: { names: string; version: number };
  parseTransclusionTarget(...args: unknown[]): unknown;
}

const isText = (field?: string, index?: string): boolean => field === "text" || (!field && !index);

function wrapParsing(wiki: Wiki): void {
  const { parseTiddler, parseTextReference } = wiki;
  wiki.parseTiddler = function (title, options) {
    return withMarkupOf(this, this.getTiddler(title), () => parseTiddler.call(this, title, options));
  };
  wiki.parseTextReference = function (title, field, index, options) {
    const inner = options?.subTiddler && isText(field, index) ? this.getSubTiddler(title, options.subTiddler) : null;
    return withMarkupOf(this, inner ?? undefined, () => parseTextReference.call(this, title, field, index, options));
  };
}

function wrapBacklinks(index: BackSubIndex): void {
  const original = index._getTarget;
  index._getTarget = function (tiddler) {
    return withMarkupOf(this.wiki, tiddler, () => original.call(this, tiddler));
  };
}

/** Core redraws a transclusion only when its text or its type changes. */
function wrapTransclusion(widget: Transclusion): void {
  const { parseTransclusionTarget, refresh } = widget;
  const versionOf = ({ wiki }: Transclusion): number => markupIndexOf(wiki)?.version ?? 0;
  const namesOf = ({ wiki, transcludeTitle }: Transclusion): string => {
    const tiddler = wiki.getTiddler(transcludeTitle);
    return tiddler ? markupOf(wiki, tiddler).join() : "";
  };

  widget.parseTransclusionTarget = function (...args) {
    const isTiddlerText = !this.transcludeVariable && isText(this.transcludeField, this.transcludeIndex);
    this.readWith = isTiddlerText ? { names: namesOf(this), version: versionOf(this) } : undefined;
    return parseTransclusionTarget.apply(this, args);
  };

  function isStale(transclusion: Transclusion, changes: WikiChanges): boolean {
    const { readWith, wiki, transcludeTitle } = transclusion;
    if (!readWith) return false;
    const isNewVersion = readWith.version !== versionOf(transclusion);
    if (!isNewVersion && !changes[transcludeTitle]) return false;
    readWith.version = versionOf(transclusion);
    const mayUseDefinitions = (): boolean =>
      readWith.names.includes("custom") ||
      /^\\(custom|importcustom|rules .*custom)/m.test(wiki.getTiddlerText(transcludeTitle, ""));
    return namesOf(transclusion) !== readWith.names || (isNewVersion && mayUseDefinitions());
  }

  widget.refresh = function (changes) {
    if (!isStale(this, changes)) return refresh.call(this, changes);
    this.refreshSelf();
    return true;
  };
}

export const startup = {
  name: "tiddlymirror-markup",
  after: ["load-modules"],
  before: ["info", "plugins", "startup"],
  synchronous: true,

  startup(): void {
    wrapParsing($tw.Wiki.prototype);
    const backlinks = $tw.wiki.getIndexer("BackIndexer")?.subIndexers?.link;
    if (backlinks) wrapBacklinks(Object.getPrototypeOf(backlinks));
    wrapTransclusion(
      $tw.modules.execute<Record<string, { prototype: Transclusion }>>("$:/core/modules/widgets/transclude.js")
        .transclude.prototype,
    );
  },
};
