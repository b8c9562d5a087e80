import { expect, test } from "vitest";
import { cycles, importGraph } from "./support/imports.js";
import { parseSource, sources } from "./support/sources.js";

const filesIn = (folder: string, names: string): string[] => names.split(" ").map((name) => `${folder}/${name}.ts`);

/** The groups of files that may import each other, because the language that they read or write is recursive. */
const RECURSIVE = [
  // A list is written as standard wikitext, and its items hold blocks, which may be lists.
  filesIn("src/editor/convert", "list-writer rewriter"),
  // The scanner has a stack of frames, and a frame's terminator plans its closer in the scanner.
  filesIn("src/syntax", "frame scanner"),
  // Blocks hold blocks and running text, and running text ends where a block starts.
  filesIn("src/syntax/rules", "blocks code filtered-transclusion indented list running-text style"),
  // The markup plugin's readers of the same constructs.
  filesIn("src/wiki/markup-plugin", "blocks custom dedented indented inline-run list reading"),
];

test("the only import cycles are those of recursive rules", () => {
  expect(cycles(importGraph(sources("{src,demo}/**/*.ts")))).toEqual(RECURSIVE);
});

test.each([
  'import { a } from "../a.js";',
  'import type { A } from "../a.js";',
  'export * from "../a.js";',
  'import "../a";',
  'const a = await import("../a.js");',
  'type A = import("../a.js").A;',
])("%s can close a cycle", (text) => {
  const texts = { "a.ts": 'import "./b.js"; import "./leaf.js";', "b.ts": 'import "./in/c.js";', "in/c.ts": text };
  const files = Object.entries({ ...texts, "leaf.ts": "", "user.ts": 'import "./a.js";' });
  expect(cycles(importGraph(files.map(([path, code]) => parseSource(path, code))))).toEqual([Object.keys(texts)]);
});
