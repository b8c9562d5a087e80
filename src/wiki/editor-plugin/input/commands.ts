// What our shortcuts and toolbar buttons do. `name` is run by the shortcut `tiddlymirror-name`,
// and by the message `tm-tiddlymirror-command` with `name` as its parameter.

import type { EditorView } from "@codemirror/view";
import { convertTextAndField } from "../../../editor/convert/markup-field.js";
import { openGlyphPicker } from "../../../editor/custom/picker.js";
import { insertSoftBreak } from "../../../editor/commands/breaks/soft-break.js";
import { tableMenu } from "../../../editor/commands/tables/menu.js";
import { convertFromMarkdown } from "../../../editor/convert/markdown/command.js";
import { openCommandMenu } from "../../../editor/help/menu/menu.js";
import { openOutline } from "../../../editor/view/outline.js";
import { holdScrollPosition } from "../../../editor/view/scrolling.js";
import type { EditWidget } from "../../core/plugin-types.js";
import { toggleFullWindow } from "../look/full-window.js";
import { nextLayout } from "../look/layout.js";

/** Returns false where it does not apply. */
type Command = (view: EditorView, widget: EditWidget) => boolean;

/** Whether the widget is the body editor of a draft in core's edit template, or in a copy of that. */
export function isInEditTemplate(widget: EditWidget): boolean {
  return !!widget.getVariable("save-tiddler-actions") && widget.getVariable("storyTiddler") === widget.editTitle;
}

/** Where two share a key, the earlier wins. */
export const commands: Record<string, Command> = {
  save(_, widget) {
    // Core's edit template defines these. They also add a half-typed tag or field.
    if (!widget.getVariable("save-tiddler-actions")) return false;
    widget.invokeActionString("<<save-tiddler-actions>>", widget);
    return true;
  },

  "soft-break": insertSoftBreak,

  glyphs: openGlyphPicker,

  menu: openCommandMenu,

  outline: openOutline,

  convert: (view, { wiki, editTitle }) =>
    convertTextAndField(view, wiki.getTiddler(editTitle)?.getFieldStrings().markup),

  layout(view, widget) {
    holdScrollPosition(view);
    return nextLayout(widget);
  },

  // For the layout menu, which changes the settings itself.
  "hold-scroll"(view) {
    holdScrollPosition(view);
    return true;
  },

  "full-window": toggleFullWindow,

  "from-markdown": convertFromMarkdown,

  ...tableMenu,

  leave({ dom, contentDOM }) {
    const controls = dom.ownerDocument.querySelectorAll<HTMLElement>(
      "a[href], button, input, select, textarea, [tabindex]",
    );
    const order = ({ tabIndex }: HTMLElement): number => tabIndex || Number.MAX_SAFE_INTEGER;
    const stops = [...controls]
      .filter((each) => each.tabIndex >= 0 && each.offsetParent !== null && !each.matches(":disabled"))
      .sort((a, b) => order(a) - order(b));
    contentDOM.blur();
    stops
      .slice(stops.indexOf(contentDOM) + 1)
      .find((each) => !dom.contains(each))
      ?.focus();
    return true;
  },
};
