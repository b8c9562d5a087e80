export { listKeymap, softBreakKeymap } from "./editor/keymap.js";
export { continueList } from "./editor/lists/continue-list.js";
export { deleteMarkerBackward } from "./editor/lists/delete-marker.js";
export { moveItemDown, moveItemUp } from "./editor/lists/move-item.js";
export { indentItem, outdentItem } from "./editor/lists/nesting.js";
export { insertSoftBreak } from "./editor/soft-break.js";
export { tiddlywiki, type TiddlyWikiConfig } from "./editor/tiddlywiki.js";
export { parser, type WikitextParser, type WikitextParserConfig } from "./syntax/parser.js";
