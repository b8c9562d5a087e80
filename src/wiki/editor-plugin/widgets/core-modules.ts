// Other modules of the wiki, fetched by title.

import { coreModule as core } from "../../core/modules.js";
import type * as Editing from "../index.js";
import type { EditWidget, EngineClass, WidgetClass } from "../../core/plugin-types.js";

/** Core's `Widget` class, which our widgets extend. */
export const BaseWidget = core<{ widget: WidgetClass }>("widgets/widget").widget;
/** Core's engine for an editor with a toolbar: a text area in an iframe. */
export const { FramedEngine } = core<Record<string, EngineClass>>("editor/engines/framed");
/** Core's engine for an editor with no toolbar: a plain text area or input. */
export const { SimpleEngine } = core<Record<string, EngineClass>>("editor/engines/simple");
/** Core's maker of edit widget classes. It takes one engine for use with a toolbar, and one for use without. */
export const { editTextWidgetFactory } =
  core<Record<string, (withToolbar: unknown, without: unknown) => WidgetClass<EditWidget>>>("editor/factory");

/** Evaluates CodeMirror on the first call, so that a reader never pays for it. */
export function loadEditing(): typeof Editing {
  return $tw.modules.execute("$:/plugins/tiddlymirror/editor/codemirror.js");
}
