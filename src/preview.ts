export { previewPane, type PreviewPaneOptions } from "./preview/pane/pane.js";
export { inPlace, type InPlaceOptions } from "./preview/in-place/in-place.js";
export type { DrawnBlock, Outline, Renderer, RendererHost, Rendering, SourceBlock } from "./preview/renderer.js";
export { tiddlywikiRenderer, type TiddlyWikiRendererOptions } from "./wiki/rendering/renderer.js";
export type { TiddlyWiki } from "./wiki/core/types.js";
export { wikiHost, type WikiHostOptions } from "./wiki/host.js";
