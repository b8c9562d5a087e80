import { REFERENCE_PARTS, childWith, is } from "../../../syntax/roles.js";
import { textOf } from "../../language/language.js";
import { wikiInUse, type Transclusion } from "../../language/wiki-host.js";
import { part, type Describe } from "./tip.js";

/** A glance must not restyle the page, run a frame or start a sound. */
const LEFT_OUT = "style, link, script, iframe, object, embed, audio, video, meta, base";

/** The hover for a link, an image or a transclusion: the start of its tiddler, rendered. */
export const describeTiddler: Describe = (state, _, node) => {
  const wiki = state.facet(wikiInUse);
  const child = (name: string): string => textOf(state, node.getChild(name)).trim();
  let transclusion: Transclusion;
  if (is(node, "reference")) {
    const [title, field, index, template] = REFERENCE_PARTS.map(child);
    transclusion = { title, field, index, template };
  } else if (is(node, "link", "bareLink")) {
    transclusion = { title: textOf(state, is(node, "title") ? node : childWith(node, "title")).trim() };
  } else if (node.name === "Image") transclusion = { title: child("ImageSource") };
  else return null;
  const shown = transclusion.template || transclusion.title;
  if (!wiki?.preview || (shown ? !wiki.exists(shown) : !transclusion.field)) return null;

  const template = document.createElement("template");
  // TiddlyWiki has made this HTML, as it makes the pane's.
  template.innerHTML = wiki.preview(transclusion);
  for (const element of template.content.querySelectorAll(LEFT_OUT)) element.remove();
  const isEmpty = !template.content.textContent?.trim() && !template.content.querySelector("img, svg");
  const rendered = isEmpty ? part("note", state.phrase("It shows nothing.")) : part("rendered");
  // Its buttons and links are only pictures of themselves.
  const inert = Object.assign(document.createElement("div"), { inert: true });
  inert.append(template.content);
  if (!isEmpty) rendered.append(inert);
  return { from: node.from, to: node.to, content: [rendered] };
};
