// Tells which module an error comes from, and keeps the error from stopping an edit. CodeMirror records no owners,
// but it takes callbacks only through facets, state fields and view plugins. So we wrap those that a module defines.

import { EditorState, Facet, RangeSet, StateField, type Transaction } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, keymap, logException } from "@codemirror/view";
import { wrapMethod } from "../../core/wrap.js";

type Callback = (...args: never[]) => unknown;

/** The state in which a callback failed, and the result that lets the edit go on as if it were not there. */
type Fallback = (...args: never[]) => [state: EditorState, result: unknown];

/** The facets of range sets. CodeMirror takes any value for one, and fails only when it next draws. */
const rangeFacets: object[] = [EditorView.decorations, EditorView.outerDecorations, EditorView.atomicRanges];

const noRanges: Fallback = (view: EditorView) => [view.state, Decoration.none];
const noResult: Fallback = (view: EditorView) => [view.state, null];

/** The facets whose functions CodeMirror calls without catching their errors. */
const fallbacks = new Map<object, Fallback>([
  [EditorState.changeFilter, (edit: Transaction) => [edit.startState, true]],
  [EditorState.transactionFilter, (edit: Transaction) => [edit.startState, edit]],
  [EditorState.transactionExtender, (edit: Transaction) => [edit.startState, null]],
  [EditorState.languageData, (state: EditorState) => [state, []]],
  [EditorView.focusChangeEffect, (state: EditorState) => [state, null]],
  [EditorView.inputHandler, noResult],
  [EditorView.contentAttributes, noResult],
  [EditorView.editorAttributes, noResult],
  [EditorView.scrollMargins, noResult],
]);

let lastFailure: { title: string; error: unknown } | undefined;

/** Which of `titles` threw the error. Where no guard saw it, as in a completion source, its stack may tell. */
export function moduleThatThrew(error: unknown, titles: readonly string[]): string | undefined {
  if (lastFailure && lastFailure.error === error) return titles.find((title) => title === lastFailure?.title);
  const stack = (error instanceof Error && error.stack) || "";
  return titles.find((title) => stack.includes(`${encodeURI(title)}:`));
}

/** A function that notes its errors as the module's. With a fallback it reports them to the editor, and returns. */
function guard<Value>(title: string, value: Value, fallback?: Fallback): Value {
  if (typeof value !== "function") return value;
  return new Proxy(value, {
    apply(callback, owner, args: never[]): unknown {
      try {
        return Reflect.apply(callback as Callback, owner, args);
      } catch (error) {
        lastFailure = { title, error };
        if (!fallback) throw error;
        const [state, result] = fallback(...args);
        logException(state, error);
        return result;
      }
    },
  });
}

/** A copy of an object in which each function is guarded. */
const guardEach = <Spec extends object | undefined>(title: string, spec: Spec): Spec =>
  spec && (Object.fromEntries(Object.entries(spec).map(([name, value]) => [name, guard(title, value)])) as Spec);

function checkRanges(value: unknown): unknown {
  if (value instanceof RangeSet) return value;
  throw new TypeError(`${String(value)} is not a RangeSet`);
}

/** A value of a facet, with the functions in it guarded. */
function guardInput(title: string, facet: object, value: unknown): unknown {
  if (facet === keymap && Array.isArray(value)) return value.map((binding: object) => guardEach(title, binding));
  if (!rangeFacets.includes(facet)) return guard(title, value, fallbacks.get(facet));
  if (typeof value !== "function") return checkRanges(value);
  return guard(title, (view: EditorView) => checkRanges(value(view)), noRanges);
}

function guardFacets(title: string): (() => void)[] {
  const facets: Facet<unknown, unknown> = Facet.prototype;
  return [
    wrapMethod(
      facets,
      "of",
      (original) =>
        function (value) {
          return original.call(this, guardInput(title, this, value));
        },
    ),
    wrapMethod(
      facets,
      "computeN",
      (original) =>
        function (dependencies, get) {
          const noValues: Fallback = (state: EditorState) => [state, []];
          const getChecked = (state: EditorState): readonly unknown[] =>
            rangeFacets.includes(this) ? get(state).map((value) => guardInput(title, this, value)) : get(state);
          return original.call(this, dependencies, guard(title, getChecked, noValues));
        },
    ),
    // As a list, because a list can be empty when its function fails.
    wrapMethod(
      facets,
      "compute",
      () =>
        function (dependencies, get) {
          return this.computeN(dependencies, (state) => [get(state)]);
        },
    ),
  ];
}

function guardFields(title: string): () => void {
  const keepValue: Fallback = (value: unknown, edit: Transaction) => [edit.startState, value];
  return wrapMethod(
    StateField,
    "define",
    (original) =>
      function (spec) {
        return original.call(this, { ...guardEach(title, spec), update: guard(title, spec.update, keepValue) });
      },
  );
}

function guardPlugins(title: string): () => void {
  return wrapMethod(
    ViewPlugin,
    "define",
    (original) =>
      function (create, spec) {
        const createGuarded: typeof create = (view, argument) => {
          const plugin = create(view, argument);
          for (const name of ["update", "docViewUpdate", "destroy"] as const) {
            if (plugin?.[name]) Reflect.set(plugin, name, guard(title, plugin[name]));
          }
          return plugin;
        };
        return original.call(this, guard(title, createGuarded), {
          ...spec,
          eventHandlers: guardEach(title, spec?.eventHandlers),
          eventObservers: guardEach(title, spec?.eventObservers),
        });
      },
  );
}

/** Runs `define`. The callbacks that it hands to CodeMirror are guarded as those of the module `title`. */
export function guardDefinitions<Result>(title: string, define: () => Result): Result {
  const restorers = [...guardFacets(title), guardFields(title), guardPlugins(title)];
  try {
    return define();
  } finally {
    for (const restore of restorers) restore();
  }
}
