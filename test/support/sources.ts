import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import ts from "typescript";

/** The syntax tree of `text`, with parent links. The extension of `path` tells JavaScript from TypeScript. */
export const parseSource = (path: string, text: string): ts.SourceFile =>
  ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);

/** The syntax trees of the files that match `patterns`, less tests and generated code. */
export function sources(...patterns: string[]): ts.SourceFile[] {
  return globSync(patterns, { ignore: ["**/generated/**", "**/*.test.ts"] })
    .sort()
    .map((path) => parseSource(path, readFileSync(path, "utf8")));
}
