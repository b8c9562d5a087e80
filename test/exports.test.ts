import { readFileSync } from "node:fs";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { lazy } from "./support/lazy.js";

/** All that each of the modules at `paths` exports, types and `export *` included, as the compiler resolves it. */
function exportsOf(paths: string[]): Map<string, string[]> {
  const program = ts.createProgram(paths, {
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    noLib: true,
    types: [],
  });
  const checker = program.getTypeChecker();
  const moduleAt = (path: string): ts.Symbol => checker.getSymbolAtLocation(program.getSourceFile(path)!)!;
  return new Map(paths.map((path) => [path, checker.getExportsOfModule(moduleAt(path)).map(({ name }) => name)]));
}

describe("docs/library.md", () => {
  const page = readFileSync("docs/library.md", "utf8").replace(/^```.*?^```/gms, "");
  // A name counts where it starts a code span, and so not as a word of the prose or as an argument.
  const named = new Set([...page.matchAll(/`([^`]+)`/g)].map(([, code]) => /^\w*/.exec(code)![0]));
  const unnamed = (names: string[]): string[] => names.filter((name) => !named.has(name));

  // One name that each is known to export shows that `export *` and types are followed.
  const entryPoints = { "src/index.ts": "toggleBold", "src/preview.ts": "Renderer", "src/engine.ts": "TiddlerFields" };
  const exported = lazy(() => exportsOf(Object.keys(entryPoints)));

  test.each(Object.entries(entryPoints))("names each export of %s", (path, known) => {
    expect(exported().get(path)).toContain(known);
    expect(unnamed(exported().get(path)!)).toEqual([]);
  });

  test.each(["src/editor/language/wiki-host.ts", "src/preview/renderer.ts"])(
    "names each member of the interfaces in %s, which users implement",
    (path) => {
      const interfaces = ts
        .createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true)
        .statements.filter(ts.isInterfaceDeclaration);
      const members = interfaces.flatMap(({ members }) => members.map(({ name }) => name!.getText()));
      expect(members.length).toBeGreaterThan(10);
      expect(unnamed(members)).toEqual([]);
    },
  );
});
