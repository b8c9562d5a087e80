// The markup plugin's code. TiddlyWiki gives a module one type, so small modules each take their part from here.

export { relinkText } from "./relink.js";
export { DefinitionIndex, rule } from "./rule.js";
export { shareMacro } from "./share.js";
export { markuprules } from "../core/switches.js";
export { startup } from "./startup.js";
export { transclusionSubclass, viewSubclass } from "./widgets.js";
