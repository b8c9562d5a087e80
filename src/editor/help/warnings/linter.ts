// Shows the warnings. A long text is checked a little at a time, so that a key does not wait for the whole check.

import { language } from "@codemirror/language";
import { forEachDiagnostic, linter, setDiagnostics, type Diagnostic } from "@codemirror/lint";
import {
  StateEffect,
  StateField,
  type EditorState,
  type Extension,
  type Text,
  type Transaction,
} from "@codemirror/state";
import { ViewPlugin, type Command, type EditorView, type PluginValue, type ViewUpdate } from "@codemirror/view";
import { editorCommand } from "../../commands/editor-command.js";
import { diagnoseInSteps, finish } from "./diagnose.js";
import type { WikitextDiagnostic } from "./report.js";
import { readyToShow, typedLines } from "./typing.js";

const SLICE_MILLISECONDS = 8;

/** Even the parts of a check that cannot be divided would stall the page for a longer text. */
const MAX_CHECKED_LENGTH = 2_000_000;

/** More say nothing new, and hundreds of wavy underlines in one line are slow to paint at each key. */
const MOST_IN_LINE = 20;

/** `diagnostics` are in the order of the text. */
const firstOfEachLine = (doc: Text, diagnostics: readonly Diagnostic[]): Diagnostic[] =>
  diagnostics.filter(({ from }, index) => !(diagnostics[index - MOST_IN_LINE]?.from >= doc.lineAt(from).from));

const hasNewLanguage = ({ state, startState }: ViewUpdate): boolean =>
  state.facet(language) !== startState.facet(language);

/** A link to a tiddler that is not written yet is how a wiki grows, and no mistake. */
const stepsFor = (state: EditorState): Generator<void, WikitextDiagnostic[]> =>
  diagnoseInSteps(state, { allowsMissingLinks: true });

const keyOf = ({ from, to, message }: Diagnostic): string => `${from} ${to} ${message}`;

class Check implements PluginValue {
  /** What has been found in the present text. The buttons of an open message work only for the same objects. */
  private found = new Map<string, WikitextDiagnostic>();
  private timer?: ReturnType<typeof setTimeout>;
  private hasLeft = false;
  /** Whether some warnings wait for the cursor to leave. */
  isWithholding = false;

  /** Never settles if the text changes first. The linter then asks again. */
  run(view: EditorView): Promise<readonly Diagnostic[]> {
    clearTimeout(this.timer);
    const { doc } = view.state;
    const steps = stepsFor(view.state);
    return new Promise((resolve) => {
      const goOn = (): void => {
        const deadline = performance.now() + SLICE_MILLISECONDS;
        let step = steps.next();
        while (!step.done && performance.now() < deadline) step = steps.next();
        if (!step.done) return void (this.timer = setTimeout(goOn));
        const all = this.remember(step.value);
        const ready = this.hasLeft ? all : readyToShow(view.state, all);
        this.isWithholding = ready.length < all.length;
        resolve(firstOfEachLine(doc, ready));
      };
      goOn();
    });
  }

  /** Checks the whole text at once, and withholds nothing. */
  runNow({ state }: EditorView): readonly Diagnostic[] {
    const isShown = this.found.size > 0 && !this.isWithholding;
    this.isWithholding = false;
    return firstOfEachLine(state.doc, isShown ? [...this.found.values()] : this.remember(finish(stepsFor(state))));
  }

  private remember(diagnostics: readonly WikitextDiagnostic[]): WikitextDiagnostic[] {
    this.found = new Map(diagnostics.map((each) => [keyOf(each), this.found.get(keyOf(each)) ?? each]));
    return [...this.found.values()];
  }

  update(update: ViewUpdate): void {
    if (update.docChanged || hasNewLanguage(update)) {
      clearTimeout(this.timer);
      this.found.clear();
    }
    if (update.focusChanged) this.hasLeft = !update.view.hasFocus;
  }

  destroy(): void {
    clearTimeout(this.timer);
  }
}

const check = ViewPlugin.fromClass(Check);

const mayReleaseWarnings = ({ view, selectionSet, focusChanged }: ViewUpdate): boolean =>
  (selectionSet || focusChanged) && !!view.plugin(check)?.isWithholding;

const askForWarning = StateEffect.define();

/** Whether F8 has been pressed, and the cursor has not moved since. */
export const hasAskedForWarning = StateField.define<boolean>({
  create: () => false,
  update: (old, { effects, docChanged, selection }) =>
    effects.some((effect) => effect.is(askForWarning)) || (old && !docChanged && !selection),
});

/** A writer who asks for the next warning wants also those that wait. It declines, so that `nextDiagnostic` runs too. */
const showAllNow: Command = (view) => {
  const all = view.state.doc.length <= MAX_CHECKED_LENGTH && view.plugin(check)?.runNow(view);
  if (all) view.dispatch(setDiagnostics(view.state, all), { effects: askForWarning.of(null) });
  return false;
};

/** CodeMirror would close a message at each check. It stays for as long as its warning does. */
function hidesMessage({ docChanged, startState, state }: Transaction, pos: number): boolean | null {
  if (docChanged) return null;
  const gone = new Set<Diagnostic>();
  forEachDiagnostic(startState, (diagnostic, from, to) => from <= pos && pos <= to && gone.add(diagnostic));
  forEachDiagnostic(state, (diagnostic) => gone.delete(diagnostic));
  return gone.size > 0;
}

/** Marks what `diagnose` finds, less the new warnings about what is still being typed. */
export const warningsInEditor: Extension = [
  typedLines,
  check,
  hasAskedForWarning,
  editorCommand.of({ name: "next-warning", key: "F8", run: showAllNow }),
  linter((view) => (view.state.doc.length > MAX_CHECKED_LENGTH ? [] : (view.plugin(check)?.run(view) ?? [])), {
    needsRefresh: (update) => hasNewLanguage(update) || mayReleaseWarnings(update),
    hideOn: hidesMessage,
  }),
];
