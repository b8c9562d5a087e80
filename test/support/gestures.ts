// The runs of the shared gestures, and how their results are compared.
import { readFileSync } from "node:fs";
import { projectPath } from "../../scripts/files.mjs";

const cases = JSON.parse(readFileSync(projectPath("test/fixtures/gestures.json"), "utf8"));

/** A case with no `markup` holds for both rule sets. */
export const gestureRuns = cases.flatMap((each) =>
  (each.markup ? [each.markup] : ["standard", "extended"]).map((markup) => ({ ...each, markup })),
);

/** Cell alignment, and white space before a block's end, do not count. */
export const comparable = (html) =>
  html.replace(/ align="\w+"/g, "").replace(/\s+(?=<\/(p|li|dd|dt|div|td|th|h\d|blockquote)>)/g, "");
