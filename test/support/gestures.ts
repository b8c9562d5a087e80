// The runs of the shared gestures, and how their results are compared.
import { readFileSync } from "node:fs";
import { projectPath } from "../../scripts/files.mjs";

const fixture = (name) => JSON.parse(readFileSync(projectPath(`test/fixtures/${name}.json`), "utf8"));

/** A case with no `markup` holds for both rule sets. */
const runsIn = (name) =>
  fixture(name).flatMap((each) =>
    (each.markup ? [each.markup] : ["standard", "extended"]).map((markup) => ({ ...each, markup })),
  );

export const gestureRuns = runsIn("gestures");
export const codeHelpRuns = runsIn("code-help");
export const lawRuns = runsIn("laws");
export const pasteRuns = runsIn("paste");
export const tableRuns = runsIn("tables");

/** What a real spreadsheet put on the clipboard, by what was copied. */
export const calc = fixture("calc-clipboards").clipboards;

/** Cell alignment, and white space before a block's end, do not count. */
export const comparable = (html) =>
  html.replace(/ align="\w+"/g, "").replace(/\s+(?=<\/(p|li|dd|dt|div|td|th|h\d|blockquote)>)/g, "");
