// The three layouts: the source alone, side by side with the pane, and rendered in place.

import type { Extension } from "@codemirror/state";
import { EditorView, ViewPlugin } from "@codemirror/view";
import { holdScrollPosition } from "../../../editor/view/scrolling.js";
import { inPlace } from "../../../preview/in-place/in-place.js";
import type { Renderer } from "../../../preview/renderer.js";
import type { EditWidget, DrawingParent } from "../../core/plugin-types.js";
import { isYes } from "../../core/tiddlers.js";
import type { WikiChanges } from "../../core/types.js";
import { widgetRenderer } from "../../rendering/wiki-rendering.js";
import { SAVED_BODY, dressAsSavedFrame, undress } from "./saved-look.js";

const IN_PLACE = "$:/config/tiddlymirror/in-place";

/** Draws beneath a widget, so that the rendering has the page's own variables and messages. */
export function rendererBeneath(parentWidget: DrawingParent): Renderer {
  const { document, wiki, followers } = parentWidget;
  return widgetRenderer($tw, (tree) => wiki.makeWidget({ tree }, { document, parentWidget }), followers);
}

/** Renders in place, with the parts drawn beneath `parent`. */
export function inPlaceBeneath(parent: DrawingParent): Extension {
  const followWiki = ViewPlugin.define((view) => {
    // The editor stands for the saved tiddler's body, and the element around it for the frame.
    const frame = view.dom.parentElement;
    const follow = (changes: WikiChanges): void => {
      if (frame) dressAsSavedFrame(frame, parent);
      const own = parent.getVariable("currentTiddler");
      const mayBeLinked = (title: string): boolean => title !== own && !parent.wiki.getTiddler(title)?.isDraft();
      // A link's tiddler may have come or gone. Any transaction has the links looked at again.
      if (Object.keys(changes).some(mayBeLinked)) view.dispatch({});
    };
    parent.followers.add(follow);
    // Later, because a new editor is yet to be mounted, which sets all of the frame's classes.
    queueMicrotask(() => parent.followers.has(follow) && follow({}));
    return {
      destroy() {
        parent.followers.delete(follow);
        if (frame) undress(frame);
      },
    };
  });
  return [
    inPlace({ renderer: rendererBeneath(parent) }),
    followWiki,
    EditorView.editorAttributes.of({ class: SAVED_BODY }),
  ];
}

/** Core's eye button changes the layout too. In place, where its setting has no say, it goes to side by side. */
export function eyeButton(widget: () => EditWidget): Extension {
  return ViewPlugin.define((view) => {
    const onClick = (event: Event): void => {
      const button = (event.target as Element).closest?.(".tc-editor-toolbar button");
      const isEye = button?.querySelector(".tc-image-preview-open, .tc-image-preview-closed");
      if (!isEye || !button?.closest(".tc-tiddler-editor")?.contains(view.dom)) return;
      holdScrollPosition(view);
      if (!view.dom.classList.contains("cm-tw-in-place") || !chooseLayout(widget(), "beside")) return;
      event.stopPropagation();
      view.focus();
    };
    const page = widget().document;
    page.addEventListener("click", onClick, true);
    return { destroy: () => page.removeEventListener("click", onClick, true) };
  });
}

/** Sets the two settings that make up a layout. It declines outside core's edit template. */
export function chooseLayout(widget: EditWidget, layout: "source" | "beside" | "in-place"): boolean {
  const { wiki } = widget;
  const paneState = widget.getVariable("editPreviewStateTiddler");
  if (!paneState) return false;
  const set = (title: string, on: boolean): void => {
    if (isYes(wiki, title) !== on) wiki.addTiddler({ title, text: on ? "yes" : "no" });
  };
  // In place hides the pane by itself, and leaves it to the types that have no such layout.
  if (layout !== "in-place") set(paneState, layout === "beside");
  set(IN_PLACE, layout === "in-place");
  return true;
}

/** Goes from side by side to in place, from there to the source alone, and back. */
export function nextLayout(widget: EditWidget): boolean {
  const hasPane = isYes(widget.wiki, widget.getVariable("editPreviewStateTiddler") ?? "");
  return chooseLayout(widget, isYes(widget.wiki, IN_PLACE) ? "source" : hasPane ? "in-place" : "beside");
}
