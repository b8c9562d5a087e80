// Modules of type `widget-subclass` for `<$transclude>` and `<$view>`, which parse a tiddler's text. Core redraws them when
// that text changes. These also redraw when its opt-in rules change, or the definitions that it may use.

import { markupOf } from "../core/switches.js";
import { markupIndexOf, textIn, type ParseNode, type Widget, type WikiChanges } from "../core/types.js";
import { withMarkupOf } from "./rule.js";

interface TextReader extends Widget {
  /** The tiddler whose text it shows, the opt-in rules that this was read with, and the `MarkupIndex`'s version then. */
  readWith?: { title: string; names: string; version: number };
  initialise(node: ParseNode, options: object): void;
}

interface Transclusion extends TextReader {
  transcludeTitle: string;
  transcludeField?: string;
  transcludeIndex?: string;
  transcludeVariable?: string;
  transcludeSubTiddler?: string;
  parseTransclusionTarget(...args: unknown[]): unknown;
}

interface View extends TextReader {
  readonly attributes: Record<string, string | undefined>;
}

interface Subclass<Instance> {
  readonly baseClass: string;
  readonly constructor: (this: Instance, node: ParseNode, options: object) => void;
  readonly prototype: Partial<Instance> & ThisType<Instance>;
}

function readingNow({ wiki }: Widget, title: string): NonNullable<TextReader["readWith"]> {
  return { title, names: markupOf(wiki, wiki.getTiddler(title)).join(), version: markupIndexOf(wiki)?.version ?? 0 };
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

/** `methods` gets a function that gives the inherited ones. Those may be another plugin's, and core links them in later. */
function subclassOf<Instance extends TextReader>(
  baseClass: string,
  methods: (inherited: () => Instance) => Subclass<Instance>["prototype"],
): Subclass<Instance> {
  function constructor(this: Instance, node: ParseNode, options: object): void {
    this.initialise(node, options);
  }
  function refresh(this: Instance, changes: WikiChanges): boolean {
    if (!isStale(this, changes)) return inherited().refresh.call(this, changes);
    this.refreshSelf();
    return true;
  }
  const inherited = (): Instance => Object.getPrototypeOf(constructor.prototype);
  return { baseClass, constructor, prototype: { refresh, ...methods(inherited) } };
}

/** `<$transclude>`. It reads a text through `parseTiddler`, unless that is the text of a tiddler inside a plugin. */
export const transclusionSubclass = subclassOf<Transclusion>("transclude", (inherited) => ({
  parseTransclusionTarget(...args) {
    const { wiki, transcludeTitle: title, transcludeField: field, transcludeSubTiddler: innerTitle } = this;
    const isText = !this.transcludeVariable && (field === "text" || (!field && !this.transcludeIndex));
    this.readWith = isText ? readingNow(this, title) : undefined;
    const inner = isText && innerTitle ? wiki.getSubTiddler(title, innerTitle) : null;
    return withMarkupOf(wiki, inner, () => inherited().parseTransclusionTarget.apply(this, args));
  },
}));

/** `<$view>`, which reads a tiddler's text with its opt-in rules in the formats that wikify. */
export const viewSubclass = subclassOf<View>("view", (inherited) => ({
  execute() {
    const { wiki } = this;
    const { tiddler: title = this.getVariable("currentTiddler") ?? "", field = "text", ...given } = this.attributes;
    const wikifiesText = field === "text" && !given.index && given.format?.endsWith("wikified");
    this.readWith = wikifiesText ? readingNow(this, title) : undefined;
    if (!wikifiesText) return inherited().execute.call(this);
    const tiddler = given.subtiddler ? wiki.getSubTiddler(title, given.subtiddler) : wiki.getTiddler(title);
    withMarkupOf(wiki, tiddler, () => inherited().execute.call(this));
  },
}));
