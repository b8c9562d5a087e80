// The parts of TiddlyWiki that we use. The `tiddlywiki` package has no types of its own.

import type { Definition, DefinitionSource } from "../../markup/custom/definitions.js";

/** The content type of wikitext, which a tiddler with no `type` field also has. */
export const WIKITEXT = "text/vnd.tiddlywiki";

/** A field of a new draft, set if its `markup` was chosen or cloned and so did not come from the setting. */
export const KEEPS_MARKUP = "draft.markup";

/** A tiddler as a plain object, from field names to values. Only the title is required. */
export type TiddlerFields = { title: string } & Record<string, unknown>;

/** The titles that have changed, as keys. */
export type WikiChanges = Record<string, { deleted?: boolean } | undefined>;

/** A booted `$tw`, as far as the library uses it. `loadTiddlyWiki` gives one, and so does a wiki's own page. */
export interface TiddlyWiki {
  readonly wiki: Wiki;
  readonly Wiki: { readonly parsers: Record<string, WikiParserClass>; readonly prototype: Wiki };
  readonly Tiddler: new (...sources: (Tiddler | Record<string, unknown> | undefined)[]) => Tiddler;
  readonly rootWidget: Widget;
  readonly version: string;
  readonly macros: Record<string, { name: string; params: { name: string }[] }>;
  readonly modules: {
    execute<Exports>(title: string): Exports;
    readonly types: Record<string, Record<string, { exports?: { name?: string } }>>;
  };
  readonly utils: {
    readonly TranscludeRecursionError: new () => object;
    entityDecode(entity: string): string;
    /** Shows the red box of an internal error. */
    error(message: unknown): void;
    evalSandboxed(code: string, context: object, name: string, ...rest: unknown[]): unknown;
  };
  readonly language: { getString(title: string, options?: WidgetOptions): string };
}

/** One of core's tiddlers. It is immutable: a change puts a new one in the wiki. */
export interface Tiddler {
  readonly fields: Readonly<TiddlerFields>;
  hasTag(tag: string): boolean;
  isDraft(): boolean;
  getFieldString(name: string): string;
  getFieldStrings(): Record<string, string>;
}

/** Core's store of tiddlers, `$tw.wiki`, which also runs filters, parses and renders. */
export interface Wiki {
  getTiddler(title: string): Tiddler | undefined;
  /** Null for a skinny tiddler, whose text the wiki then starts to load. */
  getTiddlerText(title: string): string | null | undefined;
  /** This too gives null for a skinny tiddler, which the released type does not show. Use the form above. */
  getTiddlerText(title: string, fallback: string): string;
  getTiddlerList(title: string, field?: string): string[];
  addTiddler(tiddler: Tiddler | TiddlerFields): void;
  tiddlerExists(title: string): boolean;
  getTiddlerDataCached(title: string, fallback: object): Record<string, string>;
  addTiddlers(tiddlers: readonly TiddlerFields[]): void;
  deleteTiddler(title: string): void;
  filterTiddlers(filter: string, widget?: Widget): string[];
  deserializeTiddlers(type: string, text: string): Partial<TiddlerFields>[];
  parseTiddler(title: string, options?: object): { tree: ParseNode[] } | null;
  allTitles(): string[];
  allShadowTitles(): string[];
  getTagMap(): Record<string, string[]>;
  parseTextReference(
    title: string,
    field: string | undefined,
    index: string | undefined,
    options?: { subTiddler?: string },
  ): unknown;
  getSubTiddler(title: string, innerTitle: string): Tiddler | null;
  isShadowTiddler(title: string): boolean;
  findDraft(title: string): string | undefined;
  generateNewTitle(base: string): string;
  getChangeCount(title: string): number;
  makeTranscludeWidget(title: string, options?: WidgetOptions): Widget;
  isDraftModified(title: string): boolean;
  clearCache(title: string | null): void;
  enqueueTiddlerEvent(title: string, isDeleted: boolean): void;
  /** The changes that the next change event will tell of. */
  readonly changedTiddlers?: WikiChanges;
  addIndexer(indexer: Indexer, name: string): void;
  getIndexer(name: "BackIndexer"): { rebuild(): void; subIndexers?: Record<string, BackSubIndex> } | null;
  getIndexer(name: "RelinkIndexer"): { rebuild(): void } | null;
  getIndexer(name: "TiddlymirrorIndexer"): MarkupIndex | null;
  parseText(type: string, text: string, options?: Partial<WikiParserOptions>): WikiParser;
  renderText(outputType: string, textType: string, text: string, options?: WidgetOptions): string;
  renderTiddler(outputType: string, title: string, options?: WidgetOptions): string;
  makeWidget(parser: { tree: ParseNode[] }, options: WidgetOptions): Widget;
  addEventListener(type: "change", listener: (changes: WikiChanges) => void): void;
  removeEventListener(type: "change", listener: (changes: WikiChanges) => void): void;
}

/** What the wiki tells an indexer of a change: the tiddler before and after. Either may be absent. */
export type IndexUpdate = Record<"old" | "new", { tiddler?: Tiddler; exists?: boolean }>;

/** What the wiki tells of each change as it is made, and not at the next tick. */
export interface Indexer {
  init(): void;
  rebuild(): void;
  update(change: IndexUpdate): void;
}

/** Core's index of what links to each tiddler, or of what transcludes it. */
export interface BackSubIndex {
  wiki: Wiki;
  /** Null until the first lookup. */
  readonly index: object | null;
  update(change: IndexUpdate): void;
  lookup(title: string): string[];
  _getTarget(tiddler: Tiddler): unknown;
}

/** The markup plugin's indexer. */
export interface MarkupIndex extends DefinitionSource {
  /** Goes up when a definition or the wiki's default markup changes. */
  readonly version: number;
  /** What one tiddler defines and imports. */
  definitionsOf(title: string): readonly Definition[];
}

/** A tiddler's text, or "" if it is missing or not yet loaded. */
export const textIn = (wiki: Wiki, title: string): string => wiki.getTiddlerText(title) ?? "";

/** Null where the markup plugin is not installed. */
export const markupIndexOf = (wiki: Wiki): MarkupIndex | null => wiki.getIndexer("TiddlymirrorIndexer");

/** The surroundings in which the wiki renders a text: a document, a parent widget and variables. */
export interface WidgetOptions {
  document?: Document;
  parentWidget?: Widget;
  variables?: Record<string, string>;
}

/** A node of TiddlyWiki's own parse tree, not of Lezer's. `type` names the widget that draws it. */
export interface ParseNode {
  type: string;
  tag?: string;
  attributes?: Record<string, { type: string; value?: unknown }>;
  children?: ParseNode[];
  isBlock?: boolean;
  start?: number;
  end?: number;
  [other: string]: unknown;
}

/** A message such as `tm-navigate`, which travels up the tree of widgets until one handles it. */
export interface WidgetMessage {
  type: string;
  param?: string;
  paramObject?: Record<string, string>;
  navigateTo?: string;
  tiddlerTitle?: string;
  /** The widget that sent it. */
  widget?: Widget;
}

/** A node of core's render tree, which draws one parse node and refreshes it when the wiki changes. */
export interface Widget {
  parseTreeNode: ParseNode;
  children: Widget[];
  readonly domNodes: Node[];
  parentDomNode: HTMLElement;
  readonly parentWidget?: Widget;
  readonly widgetClasses: Record<string, { prototype: Widget }>;
  wiki: Wiki;
  readonly document: Document & { isTiddlyWikiFakeDom?: boolean };
  render(parent: Node, nextSibling: Node | null): void;
  refresh(changes: WikiChanges): boolean;
  getVariable(name: string): string | undefined;
  getVariableInfo(name: string, options?: object): { srcVariable?: object };
  readonly variables: Record<string, object>;
  /** Returns the names of the attributes that have changed, as keys. */
  computeAttributes(options?: { asList: boolean }): Record<string, boolean>;
  execute(): void;
  setVariable(name: string, value: string): void;
  invokeActions(source: unknown, event?: Event): boolean;
  invokeActionString(actions: string, source: unknown, event?: Event, variables?: Record<string, string>): void;
  makeChildWidgets(nodes?: ParseNode[]): void;
  renderChildren(parent: Node, nextSibling: Node | null): void;
  refreshChildren(changes: WikiChanges): boolean;
  refreshSelf(): void;
  makeChildWidget(node: ParseNode): Widget;
  removeChildDomNodes(): void;
  findFirstDomNode(): Node | null;
  findNextSiblingDomNode(): Node | null;
  dispatchEvent(message: WidgetMessage): boolean;
  /** A listener returns false to keep the message from the widgets above. */
  addEventListener(type: string, listener: (message: WidgetMessage) => boolean): void;
}

/** Where core's parser tries a rule: at the top of a text, at the start of a block, or in running text. */
export type RuleType = "pragma" | "block" | "inline";

/** One of core's or a plugin's wikitext rules, as instantiated for one parser. */
export interface WikiRule {
  readonly name: string;
  /** What its last search found. */
  readonly match?: RegExpExecArray | null;
  readonly nextTag?: ParseNode | null;
  is: Partial<Record<RuleType, boolean>>;
  init(parser: WikiParser): void;
  findNextMatch(pos: number): number | undefined;
  parse(): ParseNode[];
}

/** The constructors of the rules of one `RuleType`, by rule name. */
export type WikiRuleClasses = Record<string, new (parser: WikiParser) => WikiRule>;

/** A rule and where it next matches. The parser searches again once it has passed that place. */
export interface RuleInfo {
  readonly rule: WikiRule;
  matchIndex: number | undefined;
}

/** What core's wikitext parser takes beside the type and the text. */
export interface WikiParserOptions {
  wiki: Wiki;
  parseAsInline?: boolean;
}

/** Core's wikitext parser for one text, with the inner state and methods that we drive or replace. */
export interface WikiParser {
  /** The wiki's rules, less those that its settings switch off. Made at the first parse. */
  pragmaRuleClasses?: WikiRuleClasses;
  blockRuleClasses?: WikiRuleClasses;
  inlineRuleClasses?: WikiRuleClasses;
  /** In the pane's subclass of the wiki's parser: the prototype of that parser. */
  readonly steppedPrototype?: WikiParser;
  wiki: Wiki;
  source: string;
  sourceLength: number;
  pos: number;
  tree: ParseNode[];
  parseAsInline?: boolean;
  pragmaRules: RuleInfo[];
  blockRules: RuleInfo[];
  inlineRules: RuleInfo[];
  instantiateRules(classes: WikiRuleClasses, type: RuleType, pos: number): RuleInfo[];
  findNextMatch(rules: readonly RuleInfo[], pos: number): RuleInfo | undefined;
  skipWhitespace(options?: { treatNewlinesAsNonWhitespace: boolean }): void;
  amendRules(action: string, names: string[]): void;
  pushTextWidget(nodes: ParseNode[], text: string, start: number, end: number): void;
  parseInlineRunUnterminated(): ParseNode[];
  parseInlineRunTerminated(terminator: RegExp, options?: { eatTerminator?: boolean }): ParseNode[];
  parseInlineRunTerminatedExtended(terminator: RegExp, options?: { eatTerminator?: boolean }): InlineResult;
  parsePragmas(): ParseNode[];
  parseBlock(terminator?: string): ParseNode[];
  parseBlocks(terminator?: string): ParseNode[];
  parseBlocksTerminatedExtended(terminator: string): InlineResult;
  parseInlineRun(terminator?: RegExp, options?: { eatTerminator: boolean }): ParseNode[];
}

/** The nodes of a run of inline text, and the match of the terminator that ended it, if one did. */
export interface InlineResult {
  tree: ParseNode[];
  match?: RegExpExecArray;
}

/** The constructor of core's wikitext parser. It parses the whole text before it returns. */
export interface WikiParserClass {
  new (type: string, text: string, options: WikiParserOptions): WikiParser;
  readonly prototype: WikiParser;
}
