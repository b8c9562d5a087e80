// Tells the rules whose text they are reading. Core hands a parser only a type and a text, so the `markup` field has to
// get there from the methods that still know the tiddler.

import type { BackSubIndex } from "../core/types.js";
import { wrapMethod } from "../core/wrap.js";
import { withMarkupOf } from "./rule.js";

/** The start-up module. */
export const startup = {
  name: "tiddlymirror-markup",
  after: ["load-modules"],
  before: ["info", "plugins", "startup"],
  synchronous: true,

  startup(): void {
    wrapMethod($tw.Wiki.prototype, "parseTiddler", function (proceed, title) {
      return withMarkupOf(this, this.getTiddler(title), proceed);
    });
    const backlinks = $tw.wiki.getIndexer("BackIndexer")?.subIndexers?.link;
    if (!backlinks) return;
    wrapMethod(Object.getPrototypeOf(backlinks) as BackSubIndex, "_getTarget", function (proceed, tiddler) {
      return withMarkupOf(this.wiki, tiddler, proceed);
    });
  },
};
