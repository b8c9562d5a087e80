// Awkward texts of 200 KB, in a process with a cap on memory and time.
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { AWKWARD_UNITS, EDITOR_ONLY_UNITS } from "./support/long-texts.js";

const SCRIPT = `
  import { ensureSyntaxTree } from "@codemirror/language";
  import { EditorState } from "@codemirror/state";
  import { diagnose, tiddlywiki } from "tiddlymirror";
  import { bootEdition, builtPlugins } from "./scripts/tiddlywiki.mjs";

  const [units, editorOnlyUnits] = JSON.parse(process.argv[1]);
  const textOf = (unit, size) => "\\\\rules use extended custom\\n" + unit.repeat(size / unit.length);
  for (const unit of [...units, ...editorOnlyUnits]) {
    const state = EditorState.create({ doc: textOf(unit, 200_000), extensions: tiddlywiki() });
    if (ensureSyntaxTree(state, state.doc.length, 1e9).length !== state.doc.length) process.exit(1);
    diagnose(state);
    console.log(JSON.stringify(unit));
  }
  const { wiki } = bootEdition("empty", { tiddlers: [builtPlugins()[1]] });
  for (const unit of units) wiki.parseText("text/vnd.tiddlywiki", textOf(unit, 200_000));
  console.log("done");
`;

test("huge lines, paragraphs, lists and tables, and thousands of unclosed openers", { tags: "slow" }, () => {
  const options = [
    "--max-old-space-size=400",
    "--input-type=module",
    "-e",
    SCRIPT,
    JSON.stringify([AWKWARD_UNITS, EDITOR_ONLY_UNITS]),
  ];
  const { stdout, stderr } = spawnSync(process.execPath, options, { encoding: "utf8", timeout: 120_000 });
  expect(stdout, stderr).toMatch(/done\n$/);
});
