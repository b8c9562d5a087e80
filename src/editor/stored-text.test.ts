import { expect, test } from "vitest";
import { stateFromStored, storedText } from "./line-ends.js";

test.each(["\n", "\r\n"])("a text of many branches with the line end %j is right after each edit", (end) => {
  let state = stateFromStored(Array.from({ length: 5000 }, (_, line) => `line ${line}`).join(end), []);
  expect(state.doc.children[0].children).not.toBeNull();
  for (let step = 0; step < 40; step++) {
    const from = (step * 7919) % (state.doc.length - 400);
    state = state.update({ changes: { from, to: from + step * 10, insert: "x\n".repeat(step) } }).state;
    expect(storedText(state)).toBe(state.doc.toJSON().join(end));
  }
});
