// The library as its users get it: installed in another project, and run as the README shows.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import { build, preview } from "vite";
import { projectPath } from "../scripts/files.mjs";

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });
const install = (cwd, ...sources) =>
  run(cwd, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...sources);

let app;
let copy;

test.setTimeout(240_000);

test.beforeEach(() => {
  app = mkdtempSync(join(tmpdir(), "tiddlymirror-app-"));
  writeFileSync(join(app, "package.json"), '{ "type": "module" }');
  copy = mkdtempSync(join(tmpdir(), "tiddlymirror-copy-"));
});

test.afterEach(() => {
  for (const folder of [app, copy]) rmSync(folder, { recursive: true, force: true });
});

const { dependencies, peerDependencies } = JSON.parse(readFileSync(projectPath("package.json"), "utf8"));
const shared = Object.entries({ ...dependencies, ...peerDependencies }).filter(([, range]) => range.startsWith("^"));
const oldest = shared.map(([name, range]) => `${name}@${range.slice(1)}`);

test("the README's example compiles and runs against the packed library", { tag: "@slow" }, ({ page }) =>
  runExample(page, []),
);

test(
  "so it does in an app that pins the oldest packages that we allow, with one copy of each",
  { tag: "@slow" },
  ({ page }) => runExample(page, oldest),
);

async function runExample(page, pinned) {
  const [{ filename }] = JSON.parse(
    run(projectPath(), "npm", "pack", "--ignore-scripts", "--json", "--pack-destination", copy),
  );
  install(app, "--save-exact", ...pinned, join(copy, filename));
  const installed = Object.keys(JSON.parse(readFileSync(join(app, "package-lock.json"), "utf8")).packages);
  for (const [name] of shared) expect(installed.filter((path) => path.endsWith(`/${name}`))).toHaveLength(1);
  writeFileSync(join(app, "main.ts"), /```js\n(.*?)```/s.exec(readFileSync(projectPath("README.md"), "utf8"))[1]);
  writeFileSync(
    join(app, "index.html"),
    '<!doctype html><html lang="fr"><script type="module" src="main.ts"></script>',
  );
  const tsc = projectPath("node_modules/typescript/bin/tsc");
  run(
    app,
    process.execPath,
    tsc,
    "--noEmit",
    "--skipDefaultLibCheck",
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "main.ts",
  );

  await build({ root: app, configFile: false, logLevel: "error" });
  const server = await preview({ root: app, configFile: false, preview: { port: 0 } });
  try {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    page.on(
      "console",
      (message) => message.type() === "error" && /crash/.test(message.text()) && errors.push(message.text()),
    );
    await page.goto(server.resolvedUrls.local[0]);
    await page.locator(".cm-content").press("Control+End");
    await page.keyboard.type("\n''typed''");
    await expect(page.locator(".cm-tw-preview li")).toHaveText(["Hello, world", "typed"]);
    await expect(page.locator(".cm-tw-preview strong")).toBeVisible();
    await expect(page.locator(".cm-content").getByText("typed")).toHaveCSS("font-weight", "700");
    await page.keyboard.type("\n{{{ [tag[a]] }}} </b>");
    await page.keyboard.press("Home");
    await expect(page.locator(".cm-lintRange")).toHaveText("</b>");
    expect(errors).toEqual([]);
    const traces = () => [document.documentElement.lang, typeof $tw, window.onerror, window.onbeforeunload];
    expect(await page.evaluate(traces)).toEqual(["fr", "undefined", null, null]);
  } finally {
    await server.close();
  }
}

test("it builds itself when installed from a git URL", { tag: "@slow" }, () => {
  const unbuilt = (path) =>
    !/^(node_modules|dist|site|test-results|\.git)$|generated$/.test(path.slice(projectPath().length + 1));
  cpSync(projectPath(), copy, { recursive: true, filter: unbuilt });
  run(copy, "git", "init", "-q");
  run(copy, "git", "add", ".");
  run(copy, "git", "-c", "user.name=test", "-c", "user.email=", "commit", "-qm", "Copy");
  install(app, `git+${pathToFileURL(copy)}`);

  const script = `import { parser } from "tiddlymirror"; import "tiddlymirror/preview"; import "tiddlymirror/engine";
    console.log(parser.parse("! a").toString());`;
  expect(run(app, process.execPath, "--input-type=module", "-e", script)).toBe("Document(Heading(HeadingMark))\n");
  expect(existsSync(join(app, "node_modules/tiddlymirror/dist/lib/index.d.ts"))).toBe(true);
});
