import { forEachDiagnostic } from "@codemirror/lint";
import type { EditorState } from "@codemirror/state";
import type { Span } from "../editor/language/lines.js";

/** The warnings on show, at their present places. Hints are left out, as neither view marks them. */
export function warningsIn(state: EditorState): (Span & { message: string })[] {
  const found: (Span & { message: string })[] = [];
  forEachDiagnostic(
    state,
    ({ severity, message }, from, to) => severity !== "hint" && found.push({ from, to, message }),
  );
  return found;
}
