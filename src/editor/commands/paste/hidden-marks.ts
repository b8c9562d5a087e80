// Where marks are hidden, a selection may hold half of a pair, and the view writes the missing marks around whatever
// replaces it. A paste that brings marks of its own has to know of those beforehand.

import { Facet, StateEffect, type EditorState } from "@codemirror/state";
import type { Span } from "../../language/lines.js";
import type { TypingRule } from "../typing/rules.js";

/** Tells what to replace in place of `range`, and the marks to write around `text`. Null if none are missing. */
export const missingMarks =
  Facet.define<(state: EditorState, range: Span, text: string) => (Span & { before: string; after: string }) | null>();

/** The rules by which such a view keeps pairs whole. `typing-order.ts` says when each runs. */
export const pairRules = Facet.define<Record<"moveAsCutAndDrop" | "mendReplacements", TypingRule>>();

/** Marks a transaction that leaves no half of a pair, so that no more marks are written around it. */
export const pairsAreWhole = StateEffect.define<null>();
