// `npm test`: every check, with the browsers installed meanwhile.
import { spawn } from "node:child_process";
import { projectPath } from "./files.mjs";

/** Resolves to whether the command succeeded. */
const run = (command) =>
  new Promise((resolve) =>
    spawn(command, { cwd: projectPath(), shell: true, stdio: "inherit" }).on("exit", (code) => resolve(code === 0)),
  );

async function expectAll(...results) {
  if ((await Promise.all(results)).includes(false)) process.exit(1);
}

const browsers = run("node scripts/install-browsers.mjs");
await expectAll(run("npm run build && npm run build:demo"));
await expectAll(browsers, run("npm run lint"), run("npm run types"));
await expectAll(run("npm run test:unit"));
await expectAll(run("npm run test:e2e"));
