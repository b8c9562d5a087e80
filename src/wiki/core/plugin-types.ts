// The further parts of TiddlyWiki that only our plugins use.

import type {
  ParseNode,
  Tiddler,
  TiddlerFields,
  TiddlyWiki,
  Widget,
  WidgetMessage,
  Wiki,
  WikiChanges,
} from "./types.js";

/** The global `$tw` as a plugin's module sees it, with the hooks, savers and popups that the library does not need. */
export interface PluginHost extends TiddlyWiki {
  readonly browser: object | null;
  readonly wiki: ImportingWiki;
  readonly modules: TiddlyWiki["modules"] & {
    execute<Exports>(title: string, requiredBy: string): Exports;
    /** A module has `exports` once its `definition`, which is mostly source text, has been evaluated. */
    readonly titles: Record<string, { readonly definition: unknown; exports?: object } | undefined>;
  };
  readonly config: { htmlVoidElements: string[] };
  readonly utils: TiddlyWiki["utils"] & {
    nextTick(run: () => void): void;
    readonly Logger: new (name: string) => { alert(message: string): void };
    resolvePath(path: string, from: string): string;
    escapeRegExp(text: string): string;
    parseAttribute(source: string, pos: number): object | null;
    addAttributeToParseTreeNode(node: ParseNode, nameOrAttribute: string | object, value?: string): void;
    addClassToParseTreeNode(node: ParseNode, classes: string): void;
  };
  readonly hooks: {
    addHook(name: "th-saving-tiddler", hook: (saved: Tiddler, draft?: Tiddler) => Tiddler): void;
    addHook(name: "th-new-tiddler", hook: (message: NewTiddlerMessage) => NewTiddlerMessage): void;
    addHook(name: "th-cancelling-tiddler", hook: (message: WidgetMessage) => WidgetMessage): void;
    invokeHook(name: "th-importing-tiddler", tiddler: Tiddler): Tiddler | undefined;
  };
  /** A task that returns a message has the browser ask before the tab is closed. */
  addUnloadTask(task: (event: BeforeUnloadEvent) => string | undefined): void;
  readonly saverHandler?: {
    /** Picks the tiddlers whose changes need saving. It is absent where a syncer sees to that. */
    filterFn?(this: Wiki, source: object): string[];
  };
  readonly syncer?: {
    /** For each tiddler, as it was when the server last had the same. */
    readonly tiddlerInfo: Record<string, { changeCount: number } | undefined>;
    isDirty(): boolean;
  };
  readonly notifier: { display(title: string): void };
  readonly popup: {
    /** Those that are open. */
    readonly popups: readonly unknown[];
    cancel(level: number): void;
    triggerPopup(options: { domNode: HTMLElement; title: string; wiki: Wiki; force: boolean }): void;
  };
  readonly keyboardManager: {
    /** The folders of `$:/config/` whose shortcuts apply on this platform, such as `shortcuts-not-mac`. */
    readonly lookupNames: string[];
    /** The keys of each of the wiki's global shortcuts. */
    readonly shortcutParsedList: unknown[][];
    parseKeyDescriptors(descriptors: string): unknown[];
    getPrintableShortcuts(keys: unknown[]): string[];
    checkKeyDescriptors(event: KeyboardEvent, keys: unknown[]): boolean;
    handleKeydownEvent(event: KeyboardEvent, options: { onlyPriority: boolean }): boolean;
  };
}

/** A wiki in a browser. */
export interface ImportingWiki extends Wiki {
  readFile(file: File, options: { callback(tiddlers: TiddlerFields[]): void }): void;
  makeTiddlerIterator(titles: readonly string[]): object;
  filterTiddlers(filter: string, widget?: Widget, source?: object): string[];
  getPluginInfo(title: string): { tiddlers: Record<string, TiddlerFields> };
  getCreationFields(): Record<string, unknown>;
  getModificationFields(): Record<string, unknown>;
}

/** `param` is the title of a template, or in old wikis the fields. */
export type NewTiddlerMessage = Omit<WidgetMessage, "param"> & { param?: string | object };

/** The constructor of a widget, as a module of type `widget` exports it. */
export type WidgetClass<Instance = Widget> = new (node: ParseNode, options: object) => Instance;

/** A widget that the pane is drawn beneath, or the parts of an editor that renders in place. */
export interface DrawingParent extends Widget {
  /** Each is called when the page is refreshed. */
  readonly followers: Set<(changes: WikiChanges) => void>;
}

/** A widget from core's `editTextWidgetFactory`. */
export interface EditWidget extends Widget {
  readonly wiki: ImportingWiki;
  readonly engine?: Engine;
  /** Ours alone. */
  inPlaceParent?: DrawingParent;
  readonly attributes: Record<string, string | undefined>;
  readonly editTitle: string;
  readonly editField: string;
  readonly editIndex?: string;
  readonly editTag: string;
  readonly editClass?: string;
  readonly editPlaceholder?: string;
  readonly editRows?: string;
  readonly editAutoHeight: boolean;
  readonly editMinHeight: string;
  readonly editTabIndex?: string;
  readonly editFocusPopup?: string;
  readonly editFocusSelectFromStart: number;
  readonly editFocusSelectFromEnd: number;
  readonly editCancelPopups: boolean;
  readonly editInputActions?: string;
  readonly editShowToolbar: boolean;
  readonly toolbarNode?: HTMLElement;
  readonly isDisabled: string;
  readonly isFileDropEnabled: boolean;
  execute(): void;
  getEditInfo(): { value: string; type: string };
  saveChanges(text: string): void;
  /** Enough of a widget for a filter to find these variables, and then this widget's. */
  makeFakeWidgetWithVariables(variables: Record<string, string>): Widget;
  handleKeydownEvent(event: KeyboardEvent): boolean;
  /** Sends a copy of the event to the page. Returns whether it was taken. */
  propogateKeydownEvent(event: KeyboardEvent): boolean;
  handleEditTextOperationMessage(message: WidgetMessage): void;
}

/** What core's edit widget passes to a new engine: itself, and the place in the DOM for the editor. */
export interface EngineOptions {
  widget: EditWidget;
  parentNode: HTMLElement;
  nextSibling: Node | null;
}

/**
 * What a toolbar button of core's works on. The engine gives the text and the selection, and the operation fills in
 * the range to cut, its replacement and the new selection.
 */
export interface TextOperation {
  text: string;
  selection: string;
  selStart: number;
  selEnd: number;
  cutStart: number | null;
  cutEnd: number | null;
  replacement: string | null;
  newSelStart: number | null;
  newSelEnd: number | null;
}

/** A text editor as core's edit widget drives it. Core's engines lack the optional methods. */
export interface Engine {
  setText(): void;
  updateDomNodeText(): void;
  getText(): string;
  fixHeight(): void;
  focus(): void;
  createTextOperation(): TextOperation;
  executeTextOperation(operation: TextOperation): string;
  /** Ours alone. */
  runCommand?(name: string): void;
  /** Does a toolbar operation in our own way, or returns false. */
  runTextOperation?(message: WidgetMessage): boolean;
  excise?(title: string, runCoreOperation: () => void): void;
  /** Whether the draft differs from its tiddler by anything that the writer did. */
  hasChanges?(): boolean;
  release?(): void;
}

/** The constructor of an engine, which core's edit widget calls each time that it renders. */
export type EngineClass = new (options: EngineOptions) => Engine;
