// The editor plugin's large module, which holds CodeMirror. It is evaluated at the first edit.

import { holdRebuilds } from "./editor/composition.js";
import { watchNewDrafts } from "./draft/new-tiddlers.js";
import { watchWiki } from "./editor/wiki-watch.js";

export { CodeMirrorEngine } from "./editor/engine.js";
export { WikiPane } from "./editor/wiki-pane.js";

watchNewDrafts();
watchWiki();
holdRebuilds();
