// `npm test`: every check, with the browsers installed meanwhile.
import { expectAll, run } from "./run.mjs";

const browsers = run("node scripts/install-browsers.mjs");
await expectAll(run("npm run build:plugins"));
// These have no time limits, so they get only the processor time that the builds and the tests leave.
const politely = process.platform === "win32" ? "" : "nice -n 19 ";
const checks = ["lint", "types"].map((name) => run(`${politely}npm run ${name}`));
const builds = await Promise.all([run("node scripts/build-library.mjs"), run("npm run build:demo")]);
const hasPassed = !builds.includes(false) && (await run("npm run test:unit")) && (await browsers);
await expectAll(browsers, ...checks, hasPassed ? run("npx playwright test") : Promise.resolve(false));
