// Runs the differential tests and the laws' properties on new seeds, round after round: `npm run fuzz -- MINUTES [FIRST_ROUND]`.
import { spawnSync } from "node:child_process";
import { projectPath } from "./files.mjs";

const [minutes = 1, firstRound = 1] = process.argv.slice(2).map(Number);
if (!(minutes > 0) || !Number.isInteger(firstRound)) {
  console.error("Give the minutes to run for, and optionally the first round, as in: npm run fuzz -- 20");
  process.exit(2);
}

const SEEDS_PER_ROUND = 100_000;
const RANDOM = "random (texts?|edits|tables)";
const vitest = [projectPath("node_modules/vitest/vitest.mjs"), "run", "--reporter=dot", "--maxWorkers=1", "-t", RANDOM];
const playwright = [projectPath("node_modules/@playwright/test/cli.js"), "test", "--workers=1", "--grep", RANDOM];

/** These hold on the seeds of `npm test`, but not on all others. So they run once, on those seeds, with all their rounds. */
const ON_FIRST_SEEDS = ["src/editor/convert/command.test.ts"];

/**
 * Ends the process if the tests fail.
 * @param {string[]} command
 * @param {number} seed
 * @param {number} round
 */
function runTests(command, seed, round) {
  const env = { FUZZ_EFFORT: "1", ...process.env, FUZZ_SEED: String(seed) };
  if (spawnSync(process.execPath, command, { cwd: projectPath(), env, stdio: "inherit" }).status === 0) return;
  console.error(`To repeat this failure: npm run fuzz -- 0.01 ${round}`);
  process.exit(1);
}

runTests([...vitest, ...ON_FIRST_SEEDS], 0, firstRound);
for (let round = firstRound, end = Date.now() + minutes * 60_000; Date.now() < end; round++) {
  console.log(`Round ${round}`);
  runTests([...vitest, ...ON_FIRST_SEEDS.map((file) => `--exclude=${file}`)], round * SEEDS_PER_ROUND, round);
  runTests([...playwright, "e2e/laws"], round * SEEDS_PER_ROUND, round);
}
