// Up and Down, which would step over a drawn part that has several lines.

import { completionStatus } from "@codemirror/autocomplete";
import { EditorSelection, Prec, type Extension } from "@codemirror/state";
import { keymap, type Command } from "@codemirror/view";
import { foldsAt } from "../../editor/language/lines.js";
import { drawnParts } from "./parts.js";

const entering =
  (isDown: boolean, extend: boolean): Command =>
  (view) => {
    const { state } = view;
    const { main, ranges } = state.selection;
    const line = state.doc.lineAt(main.head);
    const number = line.number + (isDown ? 1 : -1);
    if (ranges.length > 1 || (!main.empty && !extend) || number < 1 || number > state.doc.lines) return false;
    if (completionStatus(state) === "active") return false;
    const next = state.doc.line(number);
    let edge: number | undefined;
    drawnParts(state).between(next.from, next.to, (from, to, { spec }) => {
      const spansLines = from < next.from || to > next.to;
      if (spec.block || spansLines) edge = isDown ? (edge ?? from) : to;
    });
    if (edge === undefined || foldsAt(state, edge).length > 0) return false;
    // In a wrapped line, the key may only move to another of its rows.
    const { head } = view.moveVertically(
      EditorSelection.cursor(main.head, main.assoc, undefined, main.goalColumn),
      isDown,
    );
    const rowOf = (pos: number, side: number): number => view.coordsAtPos(pos, side < 0 ? -1 : 1)?.top ?? 0;
    if (head >= line.from && head <= line.to && Math.abs(rowOf(head, 1) - rowOf(main.head, main.assoc)) > 4)
      return false;
    view.dispatch({
      selection: { anchor: extend ? main.anchor : edge, head: edge },
      scrollIntoView: true,
      userEvent: "select",
    });
    return true;
  };

/** Down enters a part at its first line, and Up at its last. */
export const arrowsIntoParts: Extension = Prec.high(
  keymap.of([
    { key: "ArrowDown", run: entering(true, false), shift: entering(true, true) },
    { key: "ArrowUp", run: entering(false, false), shift: entering(false, true) },
  ]),
);
