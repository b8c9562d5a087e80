// An editor that leaves the page or loses the focus ends an input method's composition, whose raw letters then stay
// in the text. Core does both when it rebuilds widgets, as for a new palette. So such rebuilds wait.

import { coreModule } from "../../core/modules.js";
import type { Widget } from "../../core/types.js";
import { wrapMethod } from "../../core/wrap.js";

/** In milliseconds. On Android the end of a composition is no event on the page, so we look for it. */
const LOOK_INTERVAL = 40;

/** What this module needs of an editor. */
interface Composer {
  readonly widget: Widget;
  readonly isComposing: boolean;
}

const waiting = new Set<() => void>();

/** Runs `run` once the editor's composition is over, and only once if it is given again meanwhile. */
export function afterComposition(editor: Composer, run: () => void): void {
  if (waiting.has(run)) return;
  waiting.add(run);
  const timer = setInterval(() => {
    if (editor.isComposing) return;
    clearInterval(timer);
    waiting.delete(run);
    run();
  }, LOOK_INTERVAL);
}

/** The widget and those above it, as far as each is still among its parent's children. */
function lineOf(widget: Widget): Widget[] {
  const parent = widget.parentWidget;
  return parent?.children.includes(widget) ? [widget, ...lineOf(parent)] : [widget];
}

/** A field with `focus="yes"`, such as a draft's title, takes the focus each time that it is drawn. */
const takesFocus = (widget: Widget & { editFocus?: string }): boolean =>
  widget.editFocus === "yes" || widget.editFocus === "true" || widget.children.some(takesFocus);

/** Holds back the rebuilding of any widget that would end a composition. Call it once. */
export function holdRebuilds(composingEditor: () => Composer | undefined): void {
  /** The widgets that wait, each with the top of its tree. One that has lost that is no longer on the page. */
  const held = new Map<Widget, Widget | undefined>();
  const rebuild = (): void => {
    const due = [...held];
    held.clear();
    for (const [widget, top] of due) if (lineOf(widget).at(-1) === top) widget.refreshSelf();
  };
  wrapMethod(
    coreModule<{ widget: { prototype: Widget } }>("widgets/widget").widget.prototype,
    "refreshSelf",
    (original) =>
      function () {
        const editor = composingEditor();
        if (!editor || !(lineOf(editor.widget).includes(this) || takesFocus(this))) return original.call(this);
        held.set(this, lineOf(this).at(-1));
        afterComposition(editor, rebuild);
      },
  );
}
