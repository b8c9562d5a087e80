// Runs the project's commands, for the scripts that are made of other scripts.
import { spawn } from "node:child_process";
import { projectPath } from "./files.mjs";

/**
 * Runs a shell command in the project's folder, and shows its output. Resolves to whether it succeeded.
 * @param {string} command
 * @returns {Promise<boolean>}
 */
export const run = (command) =>
  new Promise((resolve) =>
    spawn(command, { cwd: projectPath(), shell: true, stdio: "inherit" }).on("exit", (code) => resolve(code === 0)),
  );

/**
 * Waits for all the given runs, and then ends the process if any has failed.
 * @param {Promise<boolean>[]} results
 */
export async function expectAll(...results) {
  if ((await Promise.all(results)).includes(false)) process.exit(1);
}
