// Tells the rules whose text they are reading, wherever core parses a tiddler.

import type { BackSubIndex, Wiki } from "../core/types.js";
import { wrapMethod } from "../core/wrap.js";
import { withMarkupOf } from "./rule.js";
import { isText, wrapTransclusion, wrapView } from "./widgets.js";

function wrapParsing(wiki: Wiki): void {
  wrapMethod(
    wiki,
    "parseTiddler",
    (original) =>
      function (title, options) {
        return withMarkupOf(this, this.getTiddler(title), () => original.call(this, title, options));
      },
  );
  wrapMethod(
    wiki,
    "parseTextReference",
    (original) =>
      function (title, field, index, options) {
        const inner =
          options?.subTiddler && isText(field, index) ? this.getSubTiddler(title, options.subTiddler) : null;
        return withMarkupOf(this, inner ?? undefined, () => original.call(this, title, field, index, options));
      },
  );
}

function wrapBacklinks(index: BackSubIndex): void {
  wrapMethod(
    index,
    "_getTarget",
    (original) =>
      function (tiddler) {
        return withMarkupOf(this.wiki, tiddler, () => original.call(this, tiddler));
      },
  );
}

/** The start-up module. */
export const startup = {
  name: "tiddlymirror-markup",
  after: ["load-modules"],
  before: ["info", "plugins", "startup"],
  synchronous: true,

  startup(): void {
    wrapParsing($tw.Wiki.prototype);
    const backlinks = $tw.wiki.getIndexer("BackIndexer")?.subIndexers?.link;
    if (backlinks) wrapBacklinks(Object.getPrototypeOf(backlinks));
    wrapTransclusion();
    wrapView();
  },
};
