// The extensions that other plugins give to one editor. One that fails is taken out, and named in a notice.

import { Compartment, EditorState, type Extension, type Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { currentNotice, notices, setNotice } from "../../../editor/commands/notice.js";
import type { EditWidget } from "../../core/plugin-types.js";
import type { TiddlerSync } from "../draft/tiddler-sync.js";
import { moduleThatThrew } from "./extension-guards.js";
import { extensionOf, extensionTitles } from "./extension-modules.js";

/** What the extensions need of their editor. */
interface Owner {
  readonly view: EditorView;
  readonly widget: EditWidget;
  readonly sync: TiddlerSync;
}

/** For each editor that has extensions, a function that takes an error if one of those threw it. */
const claimants = new Set<(error: unknown) => boolean>();
let isWatchingPage = false;

/** CodeMirror calls completion sources, linters and the like from timers. Their errors would bring up core's red box. */
function watchPage(): void {
  if (isWatchingPage) return;
  isWatchingPage = true;
  // Chromium calls a window's listeners in the order in which they came, so core's handler steps aside to come after ours.
  const showBox = window.onerror;
  window.onerror = null;
  window.addEventListener("error", (event) => {
    if ([...claimants].filter((claim) => claim(event.error)).length === 0) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  });
  window.onerror = showBox;
}

/** One editor's extensions, each in a compartment of its own. */
export class Extensions {
  private readonly slots = new Map(extensionTitles().map((title) => [title, new Compartment()]));
  /** The first line of each skipped module's error. */
  private readonly failures = new Map<string, string>();
  private type: string | undefined;
  /** The module that is being put in. An error meanwhile that names no other module is its own. */
  private installing: string | undefined;
  private notice = "";

  constructor(private readonly owner: Owner) {}

  /** The empty compartments, and what watches over them. */
  initial(): Extension {
    if (this.slots.size === 0) return [];
    claimants.add(this.claim);
    watchPage();
    return [
      [...this.slots.values()].map((slot) => slot.of([])),
      notices,
      EditorView.exceptionSink.of((error) => {
        if (!this.claim(error)) reportError(error);
      }),
      // A failure often comes in the middle of typing, where the next key would remove the notice unread.
      EditorState.transactionExtender.of(({ docChanged, effects, startState }) => {
        const isOurs = !!this.notice && startState.field(currentNotice) === this.notice;
        const isReplaced = effects.some((effect) => effect.is(setNotice));
        return docChanged && isOurs && !isReplaced ? { effects: setNotice.of(this.notice) } : null;
      }),
    ];
  }

  /** Asks each module for its extension, unless they have been asked for the tiddler's present type. */
  followType(): void {
    const { owner } = this;
    if (this.slots.size === 0) return;
    const { type } = owner.widget.getEditInfo();
    if (type === this.type) return;
    this.type = type;
    this.failures.clear();
    // Core replaces the widget when it redraws the template, while the editor and its extensions stay.
    const widget = new Proxy(owner.widget, {
      get: (_, name) => Reflect.get(owner.widget, name),
      set: (_, name, value) => Reflect.set(owner.widget, name, value),
    });
    for (const [title, slot] of this.slots) {
      this.installing = title;
      try {
        owner.view.dispatch({ effects: slot.reconfigure(extensionOf(title, widget, type)) });
      } catch (error) {
        this.fail(title, error);
      }
    }
    this.installing = undefined;
    this.removeFailed();
  }

  /** Applies transactions to the view. If an extension cannot be drawn, the view is drawn afresh without it. */
  readonly dispatch = (transactions: readonly Transaction[], view: EditorView): void => {
    const { state } = transactions.at(-1) ?? view;
    try {
      view.update(transactions);
    } catch (error) {
      // A view that has refused the transactions is unharmed.
      if (this.slots.size === 0 || view.state !== state) throw error;
      const culprit = this.redrawWithoutCulprit(state);
      // The view has told no listener of these transactions.
      this.owner.sync.noteUpdate({ transactions, state: view.state });
      if (!culprit) throw error;
      this.fail(culprit, error);
    }
  };

  /** Call it when the editor is destroyed. */
  destroy(): void {
    claimants.delete(this.claim);
  }

  private readonly claim = (error: unknown): boolean => {
    const title = moduleThatThrew(error, [...this.slots.keys()]) ?? this.installing;
    if (title) this.fail(title, error);
    return !!title;
  };

  /** An error from drawing, such as a misplaced decoration, has no owner. So this leaves out each module in turn. */
  private redrawWithoutCulprit(state: EditorState): string | undefined {
    const draws = (without: Compartment[]): boolean => {
      try {
        this.owner.view.setState(state.update({ effects: without.map((slot) => slot.reconfigure([])) }).state);
        return true;
      } catch {
        return false;
      }
    };
    if (draws([])) return undefined;
    const culprit = [...this.slots].find(([, slot]) => draws([slot]))?.[0];
    if (!culprit) draws([...this.slots.values()]);
    return culprit;
  }

  private fail(title: string, error: unknown): void {
    if (this.failures.has(title)) return;
    console.error(title, error);
    this.failures.set(title, String(error).split("\n")[0]);
    // Later, because the view may be in the middle of an update.
    if (!this.installing) queueMicrotask(() => this.removeFailed());
  }

  private removeFailed(): void {
    const { view } = this.owner;
    const old = this.notice;
    this.notice = [...this.failures]
      .map(([title, reason]) => view.state.phrase("The extension $1 failed and is skipped ($2).", title, reason))
      .join("\n");
    if (!this.notice && view.state.field(currentNotice) !== old) return;
    const removals = [...this.failures.keys()].flatMap((title) => this.slots.get(title)?.reconfigure([]) ?? []);
    view.dispatch({ effects: [...removals, setNotice.of(this.notice)] });
    // A panel that throws takes down the view plugin that draws all panels.
    if (this.notice && !view.dom.querySelector(".cm-tw-notice")) view.setState(view.state);
  }
}
