// Converting a tiddler changes its text and its `markup` field. This makes the two one undo step.

import { invertedEffects } from "@codemirror/commands";
import { StateEffect, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { optInRulesInUse } from "../language/language.js";
import { convertWith } from "./command.js";

/** `undefined` is no field at all. */
type Value = string | undefined;

const changeField = StateEffect.define<{ from: Value; to: Value }>();

/** Calls `write` when a conversion, or undoing one, changes the field. */
export function trackMarkupField(write: (value: Value) => void): Extension {
  return [
    invertedEffects.of(({ effects }) =>
      effects.flatMap((effect) =>
        effect.is(changeField) ? changeField.of({ from: effect.value.to, to: effect.value.from }) : [],
      ),
    ),
    EditorView.updateListener.of(({ transactions }) => {
      for (const effect of transactions.flatMap(({ effects }) => effects))
        if (effect.is(changeField)) write(effect.value.to);
    }),
  ];
}

/** Converts the text, and has `trackMarkupField` write the field that then fits. `field` is its present value. */
export function convertTextAndField(view: EditorView, field: Value): boolean {
  const to = view.state.facet(optInRulesInUse).includes("custom") ? "custom" : "standard";
  return convertWith(view, [changeField.of({ from: field, to })]);
}
