// An editor that leaves the page or loses the focus ends an input method's composition, whose raw letters then stay
// in the text. Core does both when it rebuilds widgets, as for a new palette. So such rebuilds wait.

import { coreModule } from "../../core/modules.js";
import type { Widget } from "../../core/types.js";
import { wrapMethod } from "../../core/wrap.js";
import { composingEditor } from "./open-editors.js";

/** A widget and its ancestors, up to the root. For a widget that core has dropped, the list stops where it was cut off. */
function ancestryOf(widget: Widget): Widget[] {
  const parent = widget.parentWidget;
  return parent?.children.includes(widget) ? [widget, ...ancestryOf(parent)] : [widget];
}

/** A field with `focus="yes"`, such as a draft's title, takes the focus each time that it is drawn. */
const takesFocus = (widget: Widget & { editFocus?: string }): boolean =>
  widget.editFocus === "yes" || widget.editFocus === "true" || widget.children.some(takesFocus);

/** Holds back the rebuilding of any widget that would end a composition. Call it once. */
export function holdRebuilds(): void {
  /** The widgets that wait, each with its root. One that no longer leads to that root has left the page, and is skipped. */
  const held = new Map<Widget, Widget | undefined>();
  const rebuild = (): void => {
    const due = [...held];
    held.clear();
    for (const [widget, top] of due) if (ancestryOf(widget).at(-1) === top) widget.refreshSelf();
  };
  const { prototype } = coreModule<{ widget: { prototype: Widget } }>("widgets/widget").widget;
  wrapMethod(prototype, "refreshSelf", function (proceed) {
    const editor = composingEditor();
    if (!editor || !(ancestryOf(editor.widget).includes(this) || takesFocus(this))) return proceed();
    held.set(this, ancestryOf(this).at(-1));
    editor.afterComposition(rebuild);
  });
}
