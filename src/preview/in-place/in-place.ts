import type { Extension } from "@codemirror/state";
import { lateHeights } from "../../editor/view/late-heights.js";
import type { Renderer } from "../renderer.js";
import { arrowsIntoParts } from "./arrows.js";
import { balancedCopies } from "./clipboard.js";
import { drawings, rendererInUse } from "./drawing.js";
import { gridKeys } from "./grid-keys/grid-keys.js";
import { tablesAsGrids } from "./grid/grid.js";
import { tableHandles } from "./grid/handles.js";
import { homeAndEnd } from "./home-and-end.js";
import { inputOverMarks } from "./input-over-marks.js";
import { marksInPlace } from "./marks.js";
import { partsInPlace } from "./parts.js";
import { pointing } from "./pointing.js";
import { revealed } from "./revealed.js";
import { stillness } from "./stillness.js";
import { inPlaceTheme } from "./theme.js";
import { wholePairs } from "./whole-pairs.js";

/** The options of `inPlace`. */
export interface InPlaceOptions {
  /** Draws images, maths, transclusions, calls and widgets, such as `tiddlywikiRenderer($tw)`. */
  renderer: Renderer;
}

/** Shows the text as it will look, and its marks only where the cursor is. The source stays the document. */
export function inPlace(options: InPlaceOptions): Extension {
  if (typeof options?.renderer?.open !== "function")
    throw new TypeError("inPlace() needs a renderer, as in inPlace({ renderer: tiddlywikiRenderer($tw) }).");
  return [
    rendererInUse.of(options.renderer),
    tablesAsGrids,
    revealed,
    drawings,
    partsInPlace,
    marksInPlace,
    gridKeys,
    arrowsIntoParts,
    homeAndEnd,
    pointing,
    stillness,
    wholePairs,
    inputOverMarks,
    balancedCopies,
    tableHandles,
    inPlaceTheme,
    lateHeights,
  ];
}
