// The editor plugin's large module, which holds CodeMirror. It is evaluated at the first edit.

import { holdRebuilds } from "./composition.js";
import { watchNewDrafts } from "./new-tiddlers.js";
import { composingEditor } from "./open-editors.js";
import { serveReaders } from "./readers.js";

export { CodeMirrorEngine } from "./engine.js";
export { WikiPane } from "./wiki-pane.js";

watchNewDrafts();
serveReaders();
holdRebuilds(composingEditor);
