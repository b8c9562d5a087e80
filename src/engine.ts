export { loadTiddlyWiki } from "./wiki/load.js";
export type { TiddlerFields, TiddlyWiki } from "./wiki/core/types.js";
