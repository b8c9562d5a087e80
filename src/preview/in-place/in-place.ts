import type { Extension } from "@codemirror/state";
import type { Renderer } from "../renderer.js";
import { arrowsIntoParts } from "./arrows.js";
import { drawings, rendererInUse } from "./drawing.js";
import { marksInPlace } from "./marks.js";
import { partsInPlace } from "./parts.js";
import { clickPastLineEnd } from "./past-line-end.js";
import { revealing } from "./revealed.js";
import { inPlaceTheme } from "./theme.js";

/** The options of `inPlace`. */
export interface InPlaceOptions {
  /** Draws tables, images, maths, transclusions, calls and widgets, such as `tiddlywikiRenderer($tw)`. */
  renderer: Renderer;
}

/** Shows the text as it will look, and its marks only where the cursor is. The source stays the document. */
export function inPlace(options: InPlaceOptions): Extension {
  if (typeof options?.renderer?.open !== "function")
    throw new TypeError("inPlace() needs a renderer, as in inPlace({ renderer: tiddlywikiRenderer($tw) }).");
  return [
    rendererInUse.of(options.renderer),
    revealing,
    drawings,
    partsInPlace,
    marksInPlace,
    arrowsIntoParts,
    clickPastLineEnd,
    inPlaceTheme,
  ];
}
