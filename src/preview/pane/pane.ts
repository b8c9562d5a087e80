import { ensureSyntaxTree, language } from "@codemirror/language";
import { ChangeSet, EditorSelection, Facet, type ChangeDesc, type Extension } from "@codemirror/state";
import { EditorView, ViewPlugin, type PluginValue, type ViewUpdate } from "@codemirror/view";
import { Tree } from "@lezer/common";
import { FarChildren } from "./far-children.js";
import { FitToWindow } from "./fit-to-window.js";
import { blockOf } from "./geometry.js";
import { Guards } from "../guards/guards.js";
import { LayoutGroups } from "./layout-groups.js";
import { outlineOf, type TreeOutline } from "./outline.js";
import { Pace } from "./pace.js";
import { PaneDom } from "./pane-dom.js";
import { sourceOfRow } from "./places.js";
import type { DrawnBlock, Renderer, RendererHost, Rendering } from "../renderer.js";
import { ScrollSync } from "./scroll-sync.js";
import { SPILL_WAIT, spills } from "./spill.js";
import { splitEditor } from "./split.js";
import { paneTheme } from "./theme.js";
import { warningFlags } from "./warning-flags.js";
import { watchSize } from "./watch-size.js";

/** The options of `previewPane`. */
export interface PreviewPaneOptions {
  /** Draws the text, such as `tiddlywikiRenderer($tw)`. */
  renderer: Renderer;
  /** An element to hold the pane. Without one, the editor's own element is split in two. */
  parent?: HTMLElement;
  /** Whether the pane follows the cursor and scrolls in step. Default: true. */
  followCursor?: boolean;
}

/** Milliseconds of parsing in one frame. A text that needs more is drawn some frames later. */
const PARSE_BUDGET = { typing: 8, resting: 30 };

/** After an edit, what has to measure the rendering waits this many milliseconds, so that the key is painted first. */
const FOLLOW_DELAY = 30;

/** Above this many characters, the rendering would take more memory than a page can count on. */
const MAX_LENGTH = 5_000_000;

/** A click on these is meant for them. */
const CONTROLS = "a, button, input, label, select, summary, textarea, audio, video, [role=button]";

/** Switches following off, without drawing the pane anew. */
export const paneFollows = Facet.define<boolean, boolean>({ combine: (values) => values.every(Boolean) });

/** Shows the rendered text beside the editor. */
export function previewPane(options: PreviewPaneOptions): Extension {
  if (typeof options?.renderer?.open !== "function") {
    throw new TypeError("previewPane() needs a renderer, as in previewPane({ renderer: tiddlywikiRenderer($tw) }).");
  }
  return [
    ViewPlugin.define((view) => new Pane(view, options)),
    paneFollows.of(options.followCursor ?? true),
    paneTheme,
  ];
}

class Pane implements PluginValue {
  private readonly dom: PaneDom;
  private readonly sync: ScrollSync;
  private readonly scheduleFlags: () => void;
  private readonly groups: LayoutGroups;
  private readonly far: FarChildren;
  private readonly guards: Guards;
  private readonly pace = new Pace();
  private readonly host: RendererHost = { redrawn: () => this.redrawn(), guard: (redraw) => this.guards.run(redraw) };
  /** Ends the listeners, observers and timers of the parts. */
  private readonly lifetime = new AbortController();
  private readonly fit?: FitToWindow;
  private readonly win: Window;
  private rendering: Rendering | null = null;
  private outline?: TreeOutline;
  /** What has changed since `outline`. */
  private changes: ChangeDesc;
  private isBehind = true;
  private changedAt = 0;
  private isSpilling = false;
  private cursorMoved = false;
  private hasNewWidth = false;
  private followTimer = 0;
  private frame = 0;

  constructor(
    private readonly view: EditorView,
    private readonly options: PreviewPaneOptions,
  ) {
    const { ownerDocument } = options.parent ?? view.dom;
    const { signal } = this.lifetime;
    this.win = ownerDocument.defaultView ?? window;
    this.changes = ChangeSet.empty(view.state.doc.length);
    this.dom = new PaneDom(ownerDocument, view.state, () => (this.sync.noteAdrift(), this.schedule()));
    this.groups = new LayoutGroups(this.dom.output, signal);
    this.far = new FarChildren(this.dom.scroller, this.dom.output, signal);
    this.guards = new Guards(this.dom.output);
    this.dom.output.addEventListener("click", (event) => this.goToSource(event));
    const followed = (): readonly DrawnBlock[] | null => (view.state.facet(paneFollows) ? this.blocks() : null);
    this.sync = new ScrollSync(view, this.dom, followed, () => this.far.check() && this.schedule(), signal);
    this.scheduleFlags = warningFlags(view, this.dom, () => this.blocks(), signal);
    watchSize(this.dom.scroller, this.dom.output, signal, (hasNewWidth) => {
      this.hasNewWidth ||= hasNewWidth;
      if (hasNewWidth) this.sync.noteAdrift();
      this.sync.noteResize();
      this.schedule();
    });
    if (options.parent) options.parent.append(this.dom.root);
    else {
      splitEditor(view, this.dom.root, signal);
      this.fit = new FitToWindow(view, this.dom.root);
    }
    this.schedule();
  }

  update(update: ViewUpdate): void {
    const { state, startState, changes, docChanged, selectionSet, geometryChanged, focusChanged, transactions } =
      update;
    this.fit?.update(update);
    if (focusChanged) this.far.noteFocus(this.view.hasFocus);
    const languageChanged = state.facet(language) !== startState.facet(language);
    if (languageChanged) this.outline = undefined;
    if (docChanged) {
      this.changes = this.changes.composeDesc(changes.desc);
      this.changedAt = Date.now();
      this.isSpilling = false;
      this.guards.noteTyping();
      this.sync.noteChanges(changes.desc);
    }
    this.isBehind ||= docChanged || languageChanged;
    const cursorMoved = selectionSet || transactions.some((transaction) => transaction.scrollIntoView);
    this.cursorMoved ||= cursorMoved;
    if (cursorMoved) this.sync.noteCursorMoved();
    // A frame's first change is drawn at once, so that the browser lays out both halves together.
    if (docChanged && !this.frame) queueMicrotask(() => this.isBehind && this.draw());
    const isReconfigured = transactions.some((transaction) => transaction.reconfigured);
    if (this.isBehind || cursorMoved || geometryChanged || isReconfigured) this.schedule();
    // Any other transaction, such as completion's answer, can only bring warnings.
    else if (transactions.length > 0) this.scheduleFlags();
  }

  destroy(): void {
    this.win.cancelAnimationFrame(this.frame);
    this.win.clearTimeout(this.followTimer);
    this.isBehind = false;
    this.lifetime.abort();
    this.guards.destroy();
    this.fit?.destroy();
    this.dom.root.remove();
    this.rendering?.destroy();
  }

  private schedule(): void {
    this.frame ||= this.win.requestAnimationFrame(() => {
      this.frame = 0;
      if (this.isBehind) this.draw();
      if (this.isBehind) this.schedule();
      if (!this.followTimer) this.followCursor();
    });
  }

  private followCursor(): void {
    const { far, sync, view } = this;
    // The heights of the children that are left out were those of the old width.
    if (this.hasNewWidth) far.showAll();
    this.hasNewWidth = false;
    far.check();
    const block = sync.follow(!this.isBehind);
    // Until it is laid out, a nested item's place is only known to be in its parent's.
    if (far.check()) sync.follow(!this.isBehind);
    if (this.cursorMoved && view.hasFocus) far.leaveOutAround(block?.nodes()[0]);
    this.scheduleFlags();
    this.cursorMoved &&= this.isBehind;
  }

  private draw(): void {
    const { state } = this.view;
    if (state.doc.length > MAX_LENGTH) return this.pause();
    const isTyping = Date.now() - this.changedAt < SPILL_WAIT;
    if (isTyping && this.isSpilling) return;
    if (this.pace.mustWait(this.changedAt)) return this.showWaiting(this.pace.isVerySlow);
    const isEdit = !!this.outline && !this.changes.empty;
    const started = Date.now();
    // Without our tree, the renderer reads the whole text each time.
    const hasTree = state.facet(language)?.name === "tiddlywiki";
    const budget = isTyping ? PARSE_BUDGET.typing : PARSE_BUDGET.resting;
    const whole = hasTree ? ensureSyntaxTree(state, state.doc.length, budget) : Tree.empty;
    // The top of a long text is drawn at once, before its tree is ready.
    const tree = whole ?? (this.rendering ? null : Tree.empty);
    if (!tree) return isEdit ? this.pace.notePart(started) : undefined;
    if (!this.outline || !this.changes.empty) {
      const outline = outlineOf(state, tree, this.outline, this.changes);
      this.isSpilling = isTyping && !!this.outline && spills(this.outline, outline, this.changes);
      if (this.isSpilling) return;
      this.outline = outline;
    }
    this.changes = ChangeSet.empty(state.doc.length);

    try {
      const { outline } = this;
      const rendering = (this.rendering ??= this.options.renderer.open(this.dom.output, this.host));
      this.isBehind = !this.guards.run(() => rendering.update(outline));
      this.showWaiting(!!rendering.held);
    } catch (error) {
      this.isBehind = false;
      this.dom.showNotice(state.phrase("The preview could not be drawn: $", String(error)));
    }
    if (!whole) [this.outline, this.isBehind] = [undefined, true];
    this.groups.flush();
    this.dom.updateHtml();
    // A first drawing says little: it may be of a long list whose items are then each quick.
    if (!isEdit) return;
    this.followTimer ||= this.win.setTimeout(() => ((this.followTimer = 0), this.schedule()), FOLLOW_DELAY);
    // This lays the page out, which the frame would do anyway.
    void this.dom.output.offsetHeight;
    this.pace.note(started);
  }

  private pause(): void {
    this.rendering?.destroy();
    this.rendering = null;
    this.outline = undefined;
    this.changes = ChangeSet.empty(this.view.state.doc.length);
    this.isBehind = false;
    this.dom.showNotice(
      this.view.state.phrase(
        "The preview is paused, because the text is longer than $ million characters.",
        MAX_LENGTH / 1e6,
      ),
    );
  }

  private showWaiting(isWaiting: boolean): void {
    const { state } = this.view;
    if (!isWaiting) return this.dom.showNotice("");
    const refresh = (): void => {
      this.rendering?.held?.release();
      this.pace.reset();
      this.view.focus();
      this.isBehind = true;
      this.schedule();
    };
    const message = state.phrase("This is slow to draw, so the preview waits for a pause in your typing.");
    this.dom.showNotice(message, { label: state.phrase("Refresh"), run: refresh });
  }

  private redrawn(): void {
    this.dom.updateHtml();
    this.schedule();
  }

  /** Null unless their positions are those of the present text. */
  private blocks(): readonly DrawnBlock[] | null {
    const blocks = this.changes.empty && this.dom.showsRendering ? this.rendering?.blocks() : null;
    return blocks && (blocks.at(-1)?.to ?? 0) <= this.view.state.doc.length ? blocks : null;
  }

  private goToSource({ target, clientY, defaultPrevented }: MouseEvent): void {
    const selection = this.win.getSelection();
    const isSelecting = selection?.isCollapsed === false && this.dom.output.contains(selection.anchorNode);
    const control = (target as Element).closest(CONTROLS);
    if (defaultPrevented || isSelecting || this.dom.output.contains(control)) return;
    const block = blockOf(this.blocks() ?? [], target as Node);
    if (!block) return;
    const { from, to } = sourceOfRow(this.view.state.doc, block, clientY);
    const effects = EditorView.scrollIntoView(EditorSelection.range(to, from));
    this.view.dispatch({ selection: { anchor: from }, effects, userEvent: "select.pointer" });
    this.sync.holdClicked();
    this.cursorMoved = false;
    this.view.focus();
  }
}
