// Pasted and dropped images become tiddlers, and the text gets a reference to each.

import type { EditorView } from "@codemirror/view";
import { showNotice } from "../../../editor/commands/notice.js";
import { isEditableWikitext } from "../../../editor/language/language.js";
import type { EditWidget } from "../../core/plugin-types.js";
import { isYes, titlesOf } from "../../core/tiddlers.js";
import type { TiddlerFields } from "../../core/types.js";

/** A larger image makes a wiki slow to save, so core's dialog asks first. */
const MAX_BYTES = 5_000_000;

/** Whether core's settings let an editor take these files into its text. */
export function areTakenByEditor({ wiki, isFileDropEnabled }: EditWidget, files: readonly File[]): boolean {
  const filter = wiki.getTiddlerText("$:/config/Editor/ImportContentTypesFilter") || "[prefix[image/]]";
  const types = wiki.filterTiddlers(filter, undefined, wiki.makeTiddlerIterator(files.map(({ type }) => type)));
  return isFileDropEnabled && files.length > 0 && files.every(({ type }) => types.includes(type));
}

/** Whether these files are stored with no dialog. */
export function storesAtOnce({ state }: EditorView, widget: EditWidget, files: readonly File[]): boolean {
  const wantsDialog = isYes($tw.wiki, "$:/config/tiddlymirror/import-dialog");
  const isSmallImage = ({ type, size }: File): boolean => type.startsWith("image/") && size <= MAX_BYTES;
  return !wantsDialog && isEditableWikitext(state) && areTakenByEditor(widget, files) && files.every(isSmallImage);
}

/** A title that nothing has, and that can stand in `[img[…]]`. */
function freeTitle({ wiki, editTitle }: EditWidget, wanted: string): string {
  const [, name, extension] = /^(.*?)(\.\w+)?$/s.exec(wanted) ?? [];
  // Browsers call every picture from the clipboard "image".
  const own = /^(image|Untitled|)$/.test(name) && titlesOf(wiki, editTitle).saved;
  const base =
    (own || name)
      .replace(/^\$:\//, "")
      .replace(/[\s|[\]{}]+/g, " ")
      .trim() || "image";
  for (let count = 1; ; count++) {
    const title = `${base}${count > 1 ? ` ${count}` : ""}${extension ?? ""}`;
    if (!wiki.getTiddler(title) && !wiki.findDraft(title)) return title;
  }
}

/** Stores what was read from a file, and gives its title. */
function store(widget: EditWidget, fields: TiddlerFields): string {
  const { wiki } = widget;
  const offered = new $tw.Tiddler(wiki.getCreationFields(), fields, wiki.getModificationFields(), {
    title: freeTitle(widget, fields.title),
  });
  const hooked = $tw.hooks.invokeHook("th-importing-tiddler", offered) ?? offered;
  // A hook may have chosen another title.
  const title = wiki.getTiddler(hooked.fields.title) ? freeTitle(widget, hooked.fields.title) : hooked.fields.title;
  wiki.addTiddler(new $tw.Tiddler(hooked, { title }));
  return title;
}

/** Stores images through core's import hooks, and gives their titles. */
export async function storeImages(view: EditorView, widget: EditWidget, files: readonly File[]): Promise<string[]> {
  const read = (file: File): Promise<TiddlerFields[]> =>
    new Promise((callback) => widget.wiki.readFile(file, { callback }));
  const titles = (await Promise.all(files.map(read))).flat().map((fields) => store(widget, fields));
  if (titles.length === 0) showNotice(view, view.state.phrase("The image could not be read."));
  return titles;
}
