// The editor plugin's widget module. It is evaluated at start-up, so it stays small.

export { AsSavedWidget as "tiddlymirror-as-saved" } from "./as-saved-widget.js";
export { EditTiddlymirrorWidget as "edit-tiddlymirror" } from "./edit-widget.js";
export { PaneWidget as "tiddlymirror-pane" } from "./pane-widget.js";
export { InPlaceWidget as "tiddlymirror-in-place" } from "./in-place-widget.js";
