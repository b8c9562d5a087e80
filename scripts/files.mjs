import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const root = dirname(dirname(fileURLToPath(import.meta.url)));

/**
 * The absolute path of a file of the project, whatever the working directory.
 * @param {string[]} parts
 */
export const projectPath = (...parts) => resolve(root, ...parts);

/**
 * Writes a file of the project, and makes its folder if need be. A file that already has this content is left
 * alone, so that `npm run dev` does not reload a page for it.
 * @param {string} path
 * @param {string} content
 */
export function writeFile(path, content) {
  const file = projectPath(path);
  if (existsSync(file) && readFileSync(file, "utf8") === content) return;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}
