// The three layouts: the source alone, side by side with the pane, and rendered in place.

import type { Extension } from "@codemirror/state";
import { inPlace } from "../../preview/in-place/in-place.js";
import type { EditWidget, InPlaceParent } from "../core/plugin-types.js";
import type { WikiChanges } from "../core/types.js";
import { WikiRendering } from "../rendering/wiki-rendering.js";

const IN_PLACE = "$:/config/tiddlymirror/in-place";

/** Renders in place, with the parts drawn beneath `parent`. */
export function inPlaceBeneath(parent: InPlaceParent): Extension {
  const { document, wiki } = parent;
  return inPlace({
    renderer: {
      open(container, host) {
        const rendering = new WikiRendering($tw, container, (tree) =>
          wiki.makeWidget({ tree }, { document, parentWidget: parent }),
        );
        const follow = (changes: WikiChanges): void => rendering.follow(changes, host);
        parent.followers.add(follow);
        return {
          update: (outline) => rendering.update(outline),
          blocks: () => rendering.blocks(),
          destroy() {
            parent.followers.delete(follow);
            rendering.destroy();
          },
        };
      },
    },
  });
}

/** Goes from side by side to in place, from there to the source alone, and back. It declines outside core's edit template. */
export function nextLayout(widget: EditWidget): boolean {
  const { wiki } = widget;
  const paneState = widget.getVariable("editPreviewStateTiddler");
  if (!paneState) return false;
  const isOn = (title: string): boolean => wiki.getTiddlerText(title)?.trim() === "yes";
  const [wasInPlace, hadPane] = [isOn(IN_PLACE), isOn(paneState)];
  const hasPane = !wasInPlace && !hadPane;
  // In place hides the pane by itself, and leaves it to the types that have no such layout.
  if (wasInPlace || hasPane) wiki.addTiddler({ title: paneState, text: hasPane ? "yes" : "no" });
  if (!hasPane) wiki.addTiddler({ title: IN_PLACE, text: wasInPlace ? "no" : "yes" });
  return true;
}
