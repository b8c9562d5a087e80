// @vitest-environment jsdom
import { completionStatus } from "@codemirror/autocomplete";
import { expect, test } from "vitest";
import { perform, viewOf } from "../../../test/support/editing.js";

test.each([
  ["some words", null],
  ["some words <<cu", "pending"],
  ["/", "pending"],
])("after typing %j, completion is %s", (typed, status) => {
  const view = viewOf("‸", { warnings: false });
  perform(view, { type: typed });
  expect(completionStatus(view.state)).toBe(status);
  expect(view.contentDOM.getAttribute("aria-autocomplete")).toBe("list");
  view.dispatch({});
  expect(view.state.languageDataAt("autocomplete", 0)).toHaveLength(2);
  view.destroy();
});
