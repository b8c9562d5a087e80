import { posix } from "node:path";
import ts from "typescript";

/** For each file's path, the paths of those among the same files that it imports. */
export type ImportGraph = Map<string, string[]>;

/** Who imports whom among `files`. Imports of types, dynamic imports and re-exports all count. */
export function importGraph(files: ts.SourceFile[]): ImportGraph {
  const paths = new Set(files.map((file) => file.fileName));
  const importsOf = ({ fileName, text }: ts.SourceFile): string[] =>
    ts
      .preProcessFile(text)
      .importedFiles.filter((imported) => imported.fileName.startsWith("."))
      .map((imported) => posix.join(posix.dirname(fileName), imported.fileName).replace(/\.[jt]s$/, ""))
      .flatMap((stem) => [`${stem}.ts`, `${stem}/index.ts`])
      .filter((path) => paths.has(path));
  return new Map(files.map((file) => [file.fileName, importsOf(file)]));
}

function reachedFrom(graph: ImportGraph, start: string): Set<string> {
  const reached = new Set(graph.get(start));
  for (const path of reached) for (const next of graph.get(path) ?? []) reached.add(next);
  return reached;
}

/** The groups of files in which each imports every other, directly or not. Both levels are sorted. */
export function cycles(graph: ImportGraph): string[][] {
  const paths = [...graph.keys()].sort();
  const reached = new Map(paths.map((path) => [path, reachedFrom(graph, path)]));
  return paths
    .map((path) => paths.filter((other) => reached.get(path)!.has(other) && reached.get(other)!.has(path)))
    .filter((group, index) => group[0] === paths[index]);
}
