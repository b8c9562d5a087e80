// Core's widgets that parse a tiddler's text. Core redraws them when that text changes. We also do
// when its switches or the definitions that it may use change.

import { widgetPrototype } from "../core/modules.js";
import { markupOf } from "../core/switches.js";
import { markupIndexOf, textIn, type Widget, type WikiChanges } from "../core/types.js";
import { wrapMethod } from "../core/wrap.js";
import { withMarkupOf } from "./rule.js";

interface TextReader extends Widget {
  /** Whose text it shows, and the switches and the definitions that this was read with. */
  readWith?: { title: string; names: string; version: number };
}

interface Transclusion extends TextReader {
  transcludeTitle: string;
  transcludeField?: string;
  transcludeIndex?: string;
  transcludeVariable?: string;
  parseTransclusionTarget(...args: unknown[]): unknown;
}

const WIKIFIED_FORMATS = [
  "getValueAsHtmlWikified",
  "getValueAsPlainWikified",
  "getValueAsHtmlEncodedPlainWikified",
] as const;

interface View extends TextReader, Record<(typeof WIKIFIED_FORMATS)[number], (mode: string) => string> {
  viewTitle: string;
  viewField: string;
  viewIndex?: string;
  viewSubtiddler?: string;
}

/** Whether a text reference with these parts means the `text` field. */
export const isText = (field?: string, index?: string): boolean => field === "text" || (!field && !index);

function readingNow({ wiki }: Widget, title: string): NonNullable<TextReader["readWith"]> {
  const tiddler = wiki.getTiddler(title);
  return { title, names: tiddler ? markupOf(wiki, tiddler).join() : "", version: markupIndexOf(wiki)?.version ?? 0 };
}

function isStale(widget: TextReader, changes: WikiChanges): boolean {
  const { readWith, wiki } = widget;
  if (!readWith) return false;
  const isNewVersion = readWith.version !== (markupIndexOf(wiki)?.version ?? 0);
  if (!isNewVersion && !changes[readWith.title]) return false;
  const { names, title } = (widget.readWith = readingNow(widget, readWith.title));
  const mayUseDefinitions = (): boolean =>
    names.includes("custom") || /^\\(custom|importcustom|rules .*custom)/m.test(textIn(wiki, title));
  return names !== readWith.names || (isNewVersion && mayUseDefinitions());
}

function redrawWhenStale(prototype: TextReader): void {
  wrapMethod(
    prototype,
    "refresh",
    (original) =>
      function (changes) {
        if (!isStale(this, changes)) return original.call(this, changes);
        this.refreshSelf();
        return true;
      },
  );
}

/** Keeps `<$transclude>` current. It gets the switches through the wiki's own methods. */
export function wrapTransclusion(): void {
  const prototype = widgetPrototype<Transclusion>("transclude");
  redrawWhenStale(prototype);
  wrapMethod(
    prototype,
    "parseTransclusionTarget",
    (original) =>
      function (...args) {
        const isTiddlerText = !this.transcludeVariable && isText(this.transcludeField, this.transcludeIndex);
        this.readWith = isTiddlerText ? readingNow(this, this.transcludeTitle) : undefined;
        return original.apply(this, args);
      },
  );
}

/** Has `<$view>` read a tiddler's text with its switches, in the formats that wikify. */
export function wrapView(): void {
  const prototype = widgetPrototype<View>("view");
  redrawWhenStale(prototype);
  for (const format of WIKIFIED_FORMATS) {
    wrapMethod(
      prototype,
      format,
      (original) =>
        function (mode) {
          const { wiki, viewTitle, viewSubtiddler } = this;
          if (this.viewIndex || this.viewField !== "text") return original.call(this, mode);
          this.readWith = readingNow(this, viewTitle);
          const tiddler = viewSubtiddler ? wiki.getSubTiddler(viewTitle, viewSubtiddler) : wiki.getTiddler(viewTitle);
          return withMarkupOf(wiki, tiddler ?? undefined, () => original.call(this, mode));
        },
    );
  }
}
