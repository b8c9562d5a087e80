// The command menu in a wiki: the wiki's own shortcuts, and the commands that need more than the text.

import type { Extension } from "@codemirror/state";
import { adaptMenu, type Entry } from "../../../editor/help/menu/entries.js";
import { outlineEntry } from "../../../editor/view/outline.js";
import { holdScrollPosition } from "../../../editor/view/scrolling.js";
import type { EditWidget } from "../../core/plugin-types.js";
import { markupIndexOf, textIn } from "../../core/types.js";
import { commands, isInEditTemplate } from "./commands.js";
import { chooseLayout } from "../look/layout.js";

/** The keys of one of TiddlyWiki's shortcuts, as they are shown to the writer. */
export const keysOf = (shortcut: string): string =>
  $tw.keyboardManager.getPrintableShortcuts($tw.keyboardManager.parseKeyDescriptors(`((${shortcut}))`)).join(", ");

function layoutEntries(widget: EditWidget): Entry[] {
  const say = (name: string): string => $tw.language.getString(`tiddlymirror/Layout/${name}`);
  const group = say("Group");
  const layouts = (["beside", "in-place", "source"] as const).map((layout): Entry => ({
    group,
    label: say(layout),
    name: "tiddlymirror-layout",
    run: (view) => (holdScrollPosition(view), chooseLayout(widget, layout)),
  }));
  const run: Entry["run"] = (view) => commands["full-window"](view, widget);
  return [...layouts, { group, label: say("full-window"), name: "tiddlymirror-full-window", run }];
}

function markupEntries(widget: EditWidget): Entry[] {
  const say = (name: string): string => $tw.language.getString(`tiddlymirror/Markup/${name}`);
  const actions = textIn(widget.wiki, "$:/plugins/tiddlymirror/editor/choose-markup");
  return ["standard", "extended", "custom", "extended custom"].map((choice) => ({
    group: say("Group"),
    label: choice.split(" ").map(say).join(" + "),
    run() {
      widget.invokeActionString(actions, widget, undefined, { choice, targetTiddler: widget.editTitle });
      return true;
    },
  }));
}

/** Adapts the menu to the wiki that `currentWidget` is in. */
export const menuInWiki = (currentWidget: () => EditWidget): Extension =>
  adaptMenu.of((entries, state) => {
    const widget = currentWidget();
    const isBody = isInEditTemplate(widget);
    return [
      ...entries,
      outlineEntry(state),
      ...(isBody ? layoutEntries(widget) : []),
      ...(isBody && markupIndexOf(widget.wiki) ? markupEntries(widget) : []),
    ].map((entry: Entry): Entry => {
      if (!entry.name) return entry;
      const ownKey = entry.name.startsWith("tiddlymirror-table-") ? entry.key : undefined;
      return {
        ...entry,
        key: keysOf(entry.name) || ownKey,
        run: entry.name === "tiddlymirror-convert" ? (view) => commands.convert(view, widget) : entry.run,
      };
    });
  });
