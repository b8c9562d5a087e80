// `npm test`: every check, with the browsers installed meanwhile.
import { expectAll, run } from "./run.mjs";

const browsers = run("node scripts/install-browsers.mjs");
await expectAll(run("npm run build && npm run build:demo"));
await expectAll(browsers, run("npm run lint"), run("npm run types"));
await expectAll(run("npm run test:unit"));
await expectAll(run("npm run test:e2e"));
