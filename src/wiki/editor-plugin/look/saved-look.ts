// Themes and stylesheets reach a tiddler's text through the classes and attributes of its frame and its body, as in
// `.tc-tagged-Poem .tc-tiddler-body h2`. Two elements around our rendering get those, and our stylesheet undoes the frame's box.

import type { Widget } from "../../core/types.js";

/** The class of the element that holds a saved tiddler's text. */
export const SAVED_BODY = "tc-tiddler-body";

const FRAME_CLASSES = "[subfilter{$:/plugins/tiddlymirror/editor/frame-classes}]";

/** The classes that we have added to each element. */
const added = new WeakMap<Element, string[]>();

/** Gives an element the classes and attributes that the frame of a widget's current tiddler will have once it is saved. */
export function dressAsSavedFrame(element: HTMLElement, widget: Widget): void {
  const { wiki } = widget;
  const title = widget.getVariable("currentTiddler") ?? "";
  const classes = wiki.filterTiddlers(FRAME_CLASSES, widget).join(" ").match(/\S+/g) ?? ([] as string[]);
  // Only what differs is written, because a write has the whole rendering styled anew.
  for (const name of added.get(element) ?? []) if (!classes.includes(name)) element.classList.remove(name);
  for (const name of classes) element.classList.toggle(name, true);
  added.set(element, classes);
  const data = { tiddlerTitle: title, tags: wiki.getTiddler(title)?.getFieldString("tags") ?? "" };
  for (const [name, value] of Object.entries(data)) if (element.dataset[name] !== value) element.dataset[name] = value;
}

/** Takes back what `dressAsSavedFrame` gave. */
export function undress(element: HTMLElement): void {
  element.classList.remove(...(added.get(element) ?? []));
  delete element.dataset.tiddlerTitle;
  delete element.dataset.tags;
}
