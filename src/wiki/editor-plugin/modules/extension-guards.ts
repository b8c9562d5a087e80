// Tells which module an error comes from, and keeps the error from stopping an edit. CodeMirror records no owners, but it
// takes callbacks only through facets, state fields and view plugins. So each module gets stand-ins for those, which
// guard its callbacks before they hand them on.

import { EditorState, Facet, RangeSet, StateField, type Transaction } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, keymap, logException } from "@codemirror/view";
import { editorCommand } from "../../../editor/commands/editor-command.js";

type Callback = (...args: never[]) => unknown;

/** From a failed callback's arguments: the state to report the error to, and a result that lets the edit go on without it. */
type Fallback = (...args: never[]) => [state: EditorState, result: unknown];

/** The facets that take a `RangeSet`. CodeMirror accepts any value for one, and fails only when it next draws. */
const rangeFacets: object[] = [EditorView.decorations, EditorView.outerDecorations, EditorView.atomicRanges];

const noRanges: Fallback = (view: EditorView) => [view.state, Decoration.none];
const noValues: Fallback = (state: EditorState) => [state, []];
const oldValue: Fallback = (value: unknown, edit: Transaction) => [edit.startState, value];
const noResult: Fallback = (view: EditorView) => [view.state, null];

/** The facets whose functions CodeMirror calls without catching their errors. */
const fallbacks = new Map<object, Fallback>([
  [EditorState.changeFilter, (edit: Transaction) => [edit.startState, true]],
  [EditorState.transactionFilter, (edit: Transaction) => [edit.startState, edit]],
  [EditorState.transactionExtender, (edit: Transaction) => [edit.startState, null]],
  [EditorState.languageData, noValues],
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
  if (facet === editorCommand) return [value].flat().map((command) => guardEach(title, command as object));
  if (!rangeFacets.includes(facet)) return guard(title, value, fallbacks.get(facet));
  if (typeof value !== "function") return checkRanges(value);
  return guard(title, (view: EditorView) => checkRanges(value(view)), noRanges);
}

/** The stand-in inherits the facet's id, by which a state finds its values. */
function guardFacet(title: string, facet: Facet<unknown, unknown>): object {
  const computeN: typeof facet.computeN = (dependencies, get) => {
    const getChecked = (state: EditorState): readonly unknown[] =>
      rangeFacets.includes(facet) ? get(state).map((value) => guardInput(title, facet, value)) : get(state);
    return facet.computeN(dependencies, guard(title, getChecked, noValues));
  };
  const own: Partial<typeof facet> = {
    of: (value) => facet.of(guardInput(title, facet, value)),
    // As a list, because a list can be empty when its function fails.
    compute: (dependencies, get) => computeN(dependencies, (state) => [get(state)]),
    computeN,
  };
  return Object.assign(Object.create(facet), own);
}

function guardPlugins(title: string): Pick<typeof ViewPlugin, "define" | "fromClass"> {
  const define: typeof ViewPlugin.define = (create, { decorations, provide, eventHandlers, eventObservers } = {}) => {
    const createGuarded: typeof create = (view, argument) => {
      const plugin = create(view, argument);
      for (const name of ["update", "docViewUpdate", "destroy"] as const) {
        if (plugin?.[name]) Reflect.set(plugin, name, guard(title, plugin[name]));
      }
      return plugin;
    };
    return ViewPlugin.define(guard(title, createGuarded), {
      eventHandlers: guardEach(title, eventHandlers),
      eventObservers: guardEach(title, eventObservers),
      provide(plugin) {
        const draw = (view: EditorView): unknown => {
          const value = view.plugin(plugin);
          return value ? decorations?.(value) : Decoration.none;
        };
        return [
          decorations ? guardedFor(title, EditorView).decorations.of(draw as never) : [],
          provide?.(plugin) ?? [],
        ];
      },
    });
  };
  return { define, fromClass: (Class, spec) => define((view, argument) => new Class(view, argument), spec) };
}

/** What a stand-in has in place of the static methods of a class that takes callbacks. */
function staticsFor(title: string, owner: unknown): object | undefined {
  switch (owner) {
    case Facet:
      return { define: (config) => guardFacet(title, Facet.define(config as object)) } as typeof Facet;
    case StateField:
      return {
        define: (spec) => StateField.define({ ...guardEach(title, spec), update: guard(title, spec.update, oldValue) }),
      } satisfies Pick<typeof StateField, "define">;
    case ViewPlugin:
      return guardPlugins(title);
    case EditorView:
      return {
        domEventHandlers: (handlers: object) => EditorView.domEventHandlers(guardEach(title, handlers)),
        domEventObservers: (observers: object) => EditorView.domEventObservers(guardEach(title, observers)),
      };
    case EditorState:
      return {};
  }
}

/** A stand-in for a package or one of its classes. The callbacks given to it are guarded as those of the module `title`. */
export function guardedFor<Library extends object>(title: string, library: Library): Library {
  const statics = staticsFor(title, library);
  return new Proxy(statics ? library : { ...library }, {
    get(_, name) {
      const value: unknown = Reflect.get(statics && Object.hasOwn(statics, name) ? statics : library, name);
      if (value instanceof Facet) return guardFacet(title, value);
      return staticsFor(title, value) ? guardedFor(title, value as object) : value;
    },
  });
}
