import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const root = dirname(dirname(fileURLToPath(import.meta.url)));

export const projectPath = (...parts) => resolve(root, ...parts);

/** Writes a file of the project, and makes its folder if need be. */
export function writeFile(path, content) {
  mkdirSync(dirname(projectPath(path)), { recursive: true });
  writeFileSync(projectPath(path), content);
}
