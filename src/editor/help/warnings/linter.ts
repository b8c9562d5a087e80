// Shows the warnings. A long text is checked a little at a time, so that a key does not wait for the whole check.

import { language } from "@codemirror/language";
import { linter, setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { Prec, type Extension, type Text } from "@codemirror/state";
import { ViewPlugin, keymap, type Command, type EditorView, type PluginValue, type ViewUpdate } from "@codemirror/view";
import { diagnose, diagnoseInSteps } from "./diagnose.js";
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

class Check implements PluginValue {
  private timer?: ReturnType<typeof setTimeout>;
  private hasLeft = false;
  /** Whether some warnings wait for the cursor to leave. */
  isWithholding = false;

  /** Never settles if the text changes first. The linter then asks again. */
  run(view: EditorView): Promise<readonly Diagnostic[]> {
    clearTimeout(this.timer);
    const { doc } = view.state;
    const steps = diagnoseInSteps(view.state);
    return new Promise((resolve) => {
      const goOn = (): void => {
        const deadline = performance.now() + SLICE_MILLISECONDS;
        let step = steps.next();
        while (!step.done && performance.now() < deadline) step = steps.next();
        if (!step.done) return void (this.timer = setTimeout(goOn));
        const ready = this.hasLeft ? step.value : readyToShow(view.state, step.value);
        this.isWithholding = ready.length < step.value.length;
        resolve(firstOfEachLine(doc, ready));
      };
      goOn();
    });
  }

  update(update: ViewUpdate): void {
    if (update.docChanged || hasNewLanguage(update)) clearTimeout(this.timer);
    if (update.focusChanged) this.hasLeft = !update.view.hasFocus;
  }

  destroy(): void {
    clearTimeout(this.timer);
  }
}

const check = ViewPlugin.fromClass(Check);

const mayReleaseWarnings = ({ view, selectionSet, focusChanged }: ViewUpdate): boolean =>
  (selectionSet || focusChanged) && !!view.plugin(check)?.isWithholding;

/** A writer who asks for the next warning wants also those that wait. It leaves the key to `nextDiagnostic`. */
const showAllNow: Command = (view) => {
  const { state } = view;
  if (state.doc.length > MAX_CHECKED_LENGTH || !state.field(typedLines)) return false;
  view.dispatch(setDiagnostics(state, firstOfEachLine(state.doc, diagnose(state))));
  return false;
};

/** Marks what `diagnose` finds, less the new warnings about what is still being typed. */
export const warningsInEditor: Extension = [
  typedLines,
  check,
  Prec.high(keymap.of([{ key: "F8", run: showAllNow }])),
  linter((view) => (view.state.doc.length > MAX_CHECKED_LENGTH ? [] : (view.plugin(check)?.run(view) ?? [])), {
    needsRefresh: (update) => hasNewLanguage(update) || mayReleaseWarnings(update),
  }),
];
