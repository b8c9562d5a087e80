// Shows the warnings. A long text is checked a little at a time, so that a key does not wait for the whole check.

import { language } from "@codemirror/language";
import { linter, type Diagnostic } from "@codemirror/lint";
import type { EditorState, Extension } from "@codemirror/state";
import { ViewPlugin, type PluginValue, type ViewUpdate } from "@codemirror/view";
import { diagnoseInSteps } from "./diagnose.js";

const SLICE_MILLISECONDS = 8;

/** Even the parts of a check that cannot be divided would stall the page for a longer text. */
const MAX_CHECKED_LENGTH = 2_000_000;

const hasNewLanguage = ({ state, startState }: ViewUpdate): boolean =>
  state.facet(language) !== startState.facet(language);

class Check implements PluginValue {
  private timer?: ReturnType<typeof setTimeout>;

  /** Never settles if the text changes first. The linter then asks again. */
  run(state: EditorState): Promise<readonly Diagnostic[]> {
    clearTimeout(this.timer);
    const steps = diagnoseInSteps(state);
    return new Promise((resolve) => {
      const goOn = (): void => {
        const deadline = performance.now() + SLICE_MILLISECONDS;
        let step = steps.next();
        while (!step.done && performance.now() < deadline) step = steps.next();
        if (step.done) resolve(step.value);
        else this.timer = setTimeout(goOn);
      };
      goOn();
    });
  }

  update(update: ViewUpdate): void {
    if (update.docChanged || hasNewLanguage(update)) clearTimeout(this.timer);
  }

  destroy(): void {
    clearTimeout(this.timer);
  }
}

const check = ViewPlugin.fromClass(Check);

export const warningsInEditor: Extension = [
  check,
  linter((view) => (view.state.doc.length > MAX_CHECKED_LENGTH ? [] : (view.plugin(check)?.run(view.state) ?? [])), {
    needsRefresh: hasNewLanguage,
  }),
];
