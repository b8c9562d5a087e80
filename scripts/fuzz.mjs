// Runs the tests tagged `random` on new seeds, round after round: `npm run fuzz -- MINUTES [FIRST_ROUND]`.
import { spawnSync } from "node:child_process";
import { projectPath } from "./files.mjs";

const [minutes = 1, firstRound = 1] = process.argv.slice(2).map(Number);
if (!(minutes > 0) || !Number.isInteger(firstRound)) {
  console.error("Give the minutes to run for, and optionally the first round, as in: npm run fuzz -- 20");
  process.exit(2);
}

const commands = [
  [projectPath("node_modules/vitest/vitest.mjs"), "run", "--reporter=dot", "--maxWorkers=1", "--tags-filter=random"],
  [projectPath("node_modules/@playwright/test/cli.js"), "test", "--workers=1", "--grep=@random"],
];

for (let round = firstRound, end = Date.now() + minutes * 60_000; Date.now() < end; round++) {
  console.log(`Round ${round}`);
  const env = { FUZZ_EFFORT: "1", ...process.env, FUZZ_SEED: String(round) };
  for (const command of commands) {
    if (spawnSync(process.execPath, command, { cwd: projectPath(), env, stdio: "inherit" }).status === 0) continue;
    console.error(`To repeat this failure: npm run fuzz -- 0.01 ${round}`);
    process.exit(1);
  }
}
