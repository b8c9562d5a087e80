// The markup plugin's code. TiddlyWiki gives a module one type, so three small modules each take their part from here.

export { DefinitionIndex } from "./definition-index.js";
export { rule } from "./rule.js";
export { startup } from "./startup.js";
