import { history, undo } from "@codemirror/commands";
import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "../../test/support/editing.js";
import { stateFromStored, storedText } from "./line-ends.js";

const stored = fc.array(fc.constantFrom("a", "b", "\n", "\r\n", "\r")).map((parts) => parts.join(""));

test("any text comes back as it was, also after an edit is undone", () => {
  fc.assert(
    fc.property(stored, fc.nat(), fc.nat(), (text, a, b) => {
      const state = stateFromStored(text, history());
      expect(storedText(state)).toBe(text);
      const [from, to] = [a, b].map((n) => n % (state.doc.length + 1)).sort((x, y) => x - y);
      const edited = state.update({ changes: { from, to, insert: "x\ny" } }).state;
      expect(storedText(run(undo, edited))).toBe(text);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a new line ends as most do, and the others keep their own ends", () => {
  const state = stateFromStored("a\r\nb\nc\r\nd", []);
  expect(storedText(state.update({ changes: { from: 3, insert: "x\ny" } }).state)).toBe("a\r\nbx\r\ny\nc\r\nd");
});
