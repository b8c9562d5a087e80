import { readFileSync } from "node:fs";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { exportsOf, undocumentedExports } from "./support/exports.js";
import { parseSource, sources } from "./support/sources.js";

describe("doc comments", () => {
  test.each(["src/**/*.ts", "demo/**/*.ts", "scripts/*.mjs"])("each export in %s has one", (pattern) => {
    const files = sources(pattern);
    expect(files.length).toBeGreaterThan(5);
    expect(files.flatMap((file) => undocumentedExports(file).map((name) => `${file.fileName}: ${name}`))).toEqual([]);
  });

  test.each([
    ["export const a = 1, { b, c: [d] } = e;", ["a", "b", "d"]],
    ["export type A = 1; export interface B {} export class C {} export enum D {}", ["A", "B", "C", "D"]],
    ["export default 1;", ["default"]],
    ["const a = 1, b = 2; export { a as c };", ["a"]],
    ["// A remark.\nexport function a() {}", ["a"]],
    ["/** @param {string} b */\nexport function a(b) {}", ["a"]],
    ["/** About a. */\nexport const a = 1;\nexport const b = 2;", ["b"]],
    ["/** About a. */\nexport function a(): void;\nexport function a(b?: 1) {}", []],
    ['import { a } from "./a.js"; export { a }; export { b } from "./b.js"; const c = 1;', []],
  ])("in %j they are missing from %j", (text, names) => {
    expect(undocumentedExports(parseSource("sample.ts", text))).toEqual(names);
  });
});

describe("docs/library.md", () => {
  const page = readFileSync("docs/library.md", "utf8");
  // A name counts where it starts a code span, and so not as a word of the prose or as an argument.
  const named = new Set([...page.matchAll(/`([^`]+)`/g)].map(([, code]) => /^\w*/.exec(code)![0]));
  const unnamed = (names: string[]): string[] => names.filter((name) => !named.has(name));

  // One name that each is known to export shows that `export *` and types are followed.
  const entryPoints = { "src/index.ts": "toggleBold", "src/preview.ts": "Renderer", "src/engine.ts": "TiddlerFields" };
  const exported = exportsOf(Object.keys(entryPoints));

  test.each(Object.entries(entryPoints))("names each export of %s", (path, known) => {
    expect(exported.get(path)).toContain(known);
    expect(unnamed(exported.get(path)!)).toEqual([]);
  });

  test.each(["src/editor/language/wiki-host.ts", "src/preview/renderer.ts"])(
    "names each member of the interfaces in %s, which users implement",
    (path) => {
      const interfaces = sources(path)[0].statements.filter(ts.isInterfaceDeclaration);
      const members = interfaces.flatMap(({ members }) => members.map(({ name }) => name!.getText()));
      expect(members.length).toBeGreaterThan(10);
      expect(unnamed(members)).toEqual([]);
    },
  );
});
