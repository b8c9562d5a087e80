// `npm run check`: lint, types and the quick unit tests. vite.config.ts says which tests are quick.
import { expectAll, run } from "./run.mjs";

const lint = run("npm run --silent lint");
// The types need the generated parser, and the tests need the built plugins too.
const build = run("npm run --silent build:plugins");
if (!(await build)) await expectAll(lint, build);
await expectAll(lint, run("npm run --silent types"), run("npm run --silent test:quick"));
