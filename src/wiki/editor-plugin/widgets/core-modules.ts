// Other modules of the wiki, fetched by title.

import { coreModule as core } from "../../core/modules.js";
import type * as Editing from "../index.js";
import type { EditWidget, EngineClass, WidgetClass } from "../../core/plugin-types.js";

export const BaseWidget = core<{ widget: WidgetClass }>("widgets/widget").widget;
export const { FramedEngine } = core<Record<string, EngineClass>>("editor/engines/framed");
export const { SimpleEngine } = core<Record<string, EngineClass>>("editor/engines/simple");
export const { editTextWidgetFactory } =
  core<Record<string, (withToolbar: unknown, without: unknown) => WidgetClass<EditWidget>>>("editor/factory");

/** Evaluates CodeMirror on the first call, so that a reader never pays for it. */
export function loadEditing(): typeof Editing {
  return $tw.modules.execute("$:/plugins/tiddlymirror/editor/codemirror.js");
}
