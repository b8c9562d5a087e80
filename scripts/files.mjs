import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const root = dirname(dirname(fileURLToPath(import.meta.url)));

/**
 * The absolute path of a file of the project, whatever the working directory.
 * @param {string[]} parts
 */
export const projectPath = (...parts) => resolve(root, ...parts);

/**
 * Writes a file of the project, and makes its folder if need be.
 * @param {string} path
 * @param {string} content
 */
export function writeFile(path, content) {
  mkdirSync(dirname(projectPath(path)), { recursive: true });
  writeFileSync(projectPath(path), content);
}
