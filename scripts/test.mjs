// `npm test`: every check, with the browsers installed meanwhile.
import { expectAll, run } from "./run.mjs";

const browsers = run("node scripts/install-browsers.mjs");
await expectAll(run("npm run build && npm run build:demo"));
// These have no time limits, so they run while the tests wait.
const checks = [run("npm run lint", { isSpare: true }), run("npm run types", { isSpare: true })];
const hasPassed = (await run("npm run test:unit")) && (await browsers);
await expectAll(browsers, ...checks, hasPassed ? run("npx playwright test") : Promise.resolve(false));
