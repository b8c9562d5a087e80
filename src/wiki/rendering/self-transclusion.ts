// `{{}}` is a normal step on the way to `{{Title}}`. TiddlyWiki would draw the text
// inside itself hundreds of times before it gave up, which stalls typing.

import { textIn, type Wiki } from "../core/types.js";
import { wrapMethod } from "../core/wrap.js";

/** How many characters of its own a text may draw. It may always draw itself once. */
const ALLOWANCE = 20_000;

/** Thrown to stop a drawing in which the text transcludes itself. */
export class SelfTransclusion extends Error {}

/** Runs `draw`, and makes it throw if the text of `title` is transcluded over and over. */
export function limitSelfTransclusion<T>(wiki: Wiki, title: string | undefined, draw: () => T): T {
  let rounds = 0;
  const unwrap = wrapMethod(wiki, "parseTextReference", (proceed, target, field, index) => {
    const isOwnText = target === title && (field === "text" || (!field && !index));
    if (isOwnText && ++rounds > 1 && rounds * textIn(wiki, target).length > ALLOWANCE) throw new SelfTransclusion();
    return proceed();
  });
  try {
    return draw();
  } finally {
    unwrap();
  }
}
