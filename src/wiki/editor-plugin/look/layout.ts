// The three layouts: the source alone, side by side with the pane, and rendered in place.

import type { Extension } from "@codemirror/state";
import { EditorView, ViewPlugin } from "@codemirror/view";
import { holdScrollPosition } from "../../../editor/view/scrolling.js";
import { inPlace } from "../../../preview/in-place/in-place.js";
import type { EditWidget, InPlaceParent } from "../../core/plugin-types.js";
import { isYes } from "../../core/tiddlers.js";
import type { WikiChanges } from "../../core/types.js";
import { WikiRendering } from "../../rendering/wiki-rendering.js";
import { SAVED_BODY, dressAsSavedFrame, undress } from "./saved-look.js";

const IN_PLACE = "$:/config/tiddlymirror/in-place";

/** Renders in place, with the parts drawn beneath `parent`. */
export function inPlaceBeneath(parent: InPlaceParent): Extension {
  const { document, wiki } = parent;
  const rendering = inPlace({
    renderer: {
      open(container, host) {
        const drawn = new WikiRendering($tw, container, (tree) =>
          wiki.makeWidget({ tree }, { document, parentWidget: parent }),
        );
        const follow = (changes: WikiChanges): void => drawn.follow(changes, host);
        parent.followers.add(follow);
        return {
          update: (outline) => drawn.update(outline),
          blocks: () => drawn.blocks(),
          destroy() {
            parent.followers.delete(follow);
            drawn.destroy();
          },
        };
      },
    },
  });
  // A link's tiddler may have come or gone. Any transaction has the links looked at again.
  const links = ViewPlugin.define((view) => {
    const follow = (changes: WikiChanges): void => {
      const own = parent.getVariable("currentTiddler");
      if (Object.keys(changes).some((title) => title !== own && !wiki.getTiddler(title)?.isDraft())) view.dispatch({});
    };
    parent.followers.add(follow);
    return { destroy: () => void parent.followers.delete(follow) };
  });
  return [rendering, links, savedLook(parent)];
}

/** The editor stands for the saved tiddler's body, and the element around it for the frame. */
function savedLook(parent: InPlaceParent): Extension {
  const frame = ViewPlugin.define(({ dom: { parentElement: element } }) => {
    const dress = (): void => void (element && parent.followers.has(dress) && dressAsSavedFrame(element, parent));
    parent.followers.add(dress);
    // Later, because a new editor is yet to be mounted, which sets all of that element's classes.
    queueMicrotask(dress);
    return {
      destroy() {
        parent.followers.delete(dress);
        if (element) undress(element);
      },
    };
  });
  return [frame, EditorView.editorAttributes.of({ class: SAVED_BODY })];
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
