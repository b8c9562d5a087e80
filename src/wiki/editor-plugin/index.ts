// The editor plugin's large module, which holds CodeMirror.

export { CodeMirrorEngine } from "./engine.js";
export { WikiPane } from "./wiki-pane.js";
