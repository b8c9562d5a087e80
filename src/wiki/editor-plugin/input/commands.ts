// The commands that need the wiki around the text, and the messages that run commands.

import { Prec, type Extension } from "@codemirror/state";
import type { Command, EditorView } from "@codemirror/view";
import { editorCommand, runCommand, type EditorCommand } from "../../../editor/commands/editor-command.js";
import { convertTextAndField } from "../../../editor/convert/markup-field.js";
import { holdScrollPosition } from "../../../editor/view/scrolling.js";
import type { EditWidget } from "../../core/plugin-types.js";
import { markupIndexOf, textIn, type WidgetMessage } from "../../core/types.js";
import { toggleFullWindow } from "../look/full-window.js";
import { chooseLayout, nextLayout } from "../look/layout.js";

/** Core's edit template defines this. Its actions also add a half-typed tag or field. */
const SAVE_ACTIONS = "save-tiddler-actions";

/** Whether the widget is the body editor of a draft in core's edit template, or in a copy of that. */
export function isInEditTemplate(widget: EditWidget): boolean {
  return !!widget.getVariable(SAVE_ACTIONS) && widget.getVariable("storyTiddler") === widget.editTitle;
}

/** Moves the focus to where Tab would take it from a text area. */
const focusNextControl: Command = ({ dom, contentDOM }) => {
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
};

/** It never declines, so any other command that the user gives its key has to come first. */
const leave = Prec.lowest(
  editorCommand.of({
    name: "leave",
    label: "Leave the editor",
    group: "Tiddler",
    description: "Move the keyboard out of the body editor",
    key: "Alt-Enter",
    run: focusNextControl,
  }),
);

/** Declares the commands for the editor whose present widget `widget` gives. */
export function wikiCommands(widget: () => EditWidget): Extension {
  const layout = (choice: Parameters<typeof chooseLayout>[1], label: string): EditorCommand => ({
    name: `layout-${choice}`,
    label,
    group: "Layout",
    when: () => isInEditTemplate(widget()),
    run: (view) => (holdScrollPosition(view), chooseLayout(widget(), choice)),
  });
  const markup = (choice: string, label: string): EditorCommand => ({
    name: `markup-${choice.replace(" ", "-")}`,
    label,
    group: "Markup",
    when: () => isInEditTemplate(widget()) && !!markupIndexOf(widget().wiki),
    run() {
      const actions = textIn(widget().wiki, "$:/plugins/tiddlymirror/editor/choose-markup");
      widget().invokeActionString(actions, widget(), undefined, { choice, targetTiddler: widget().editTitle });
      return true;
    },
  });
  const commands = editorCommand.of([
    layout("beside", "Side by side with the result"),
    layout("in-place", "In place: marks show only at the cursor"),
    layout("source", "Source alone"),
    {
      name: "full-window",
      label: "Fill the window, or leave that",
      group: "Layout",
      key: "Ctrl-Shift-x",
      when: () => !!widget().parentDomNode.closest(".tc-tiddler-edit-frame"),
      run: (view) => toggleFullWindow(view, widget()),
    },
    {
      name: "layout",
      label: "Go to the next one",
      group: "Layout",
      description: "Go to the next layout: side by side, in place, or source alone",
      key: "Mod-Shift-e",
      when: () => !!widget().getVariable("editPreviewStateTiddler"),
      run: (view) => (holdScrollPosition(view), nextLayout(widget())),
    },
    markup("standard", "Standard"),
    markup("extended", "Extended"),
    markup("custom", "Custom"),
    markup("extended custom", "Extended + Custom"),
    {
      name: "save",
      label: "Save the tiddler",
      group: "Tiddler",
      description: "Save the tiddler from the body editor",
      key: [{ key: "Ctrl-Shift-Enter" }, { mac: "Cmd-Shift-Enter" }],
      when: () => !!widget().getVariable(SAVE_ACTIONS),
      run: () => (widget().invokeActionString(`<<${SAVE_ACTIONS}>>`, widget()), true),
    },
    // In a wiki, converting also changes the `markup` field. It never declines, or the text alone would be tried too.
    {
      name: "convert",
      run(view) {
        convertTextAndField(view, widget().wiki.getTiddler(widget().editTitle)?.getFieldStrings().markup);
        return true;
      },
    },
    // For a button of the user's own that changes the layout's settings itself.
    { name: "hold-scroll", run: (view) => (holdScrollPosition(view), true) },
  ]);
  return [commands, leave];
}

/** Runs the command that `tm-tiddlymirror-command` names. One that only other types of text have does nothing. */
export function runForMessage(view: EditorView, name: string): void {
  const isDescribed = (shortcut: string): boolean => $tw.wiki.isShadowTiddler(`$:/config/ShortcutInfo/${shortcut}`);
  const isKnown = view.state.facet(editorCommand).has(name) || [name, `tiddlymirror-${name}`].some(isDescribed);
  if (!isKnown) throw new Error(`tiddlymirror has no command “${name}”.`);
  runCommand(view, name);
}

/** Runs the command that does a `tm-edit-text-operation` of core's toolbar in its place. Returns whether one ran. */
export function runForOperation(view: EditorView, { param, paramObject }: WidgetMessage): boolean {
  const { prefix, suffix, character, count } = paramObject ?? {};
  const wanted = [param, ...(param === "prefix-lines" ? [character, count] : [prefix, suffix])].join(" ");
  const commands = [...view.state.facet(editorCommand).values()];
  return commands.some(({ name, operation }) => operation === wanted && runCommand(view, name));
}
