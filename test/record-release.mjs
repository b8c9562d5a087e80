// Records a release for promises.test.ts: `node test/record-release.mjs CHECKOUT`, where CHECKOUT has that release, built.
// Write the folder's program.ts, extension.js and commands.json by hand, starting from those of the release before.
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { projectPath } from "../scripts/files.mjs";
import { bootEdition } from "../scripts/tiddlywiki.mjs";
import { libraryNames, pluginNames, pluginsOf } from "./support/public-names.mjs";

const root = resolve(process.argv[2] ?? ".");
const read = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));
const { version } = read(root, "package.json");
const releases = projectPath("test/fixtures/releases");

// The tiddlers of the earlier releases, and one for each of this release's own cases of markup.
const earlier = readdirSync(releases).flatMap((each) => (each === version ? [] : read(releases, each, "stored.json")));
const cases = ["extended", "custom", "custom-additions"].flatMap((file) =>
  read(root, `test/fixtures/${file}.json`).map(({ name, text }) => ({
    title: `${file}: ${name}`,
    markup: file === "extended" ? "extended" : "extended custom",
    text,
  })),
);
const all = [...earlier.map(({ fields }) => fields), ...cases];
const tiddlers = [...new Map(all.map((fields) => [fields.title, fields])).values()];
const { wiki } = bootEdition("empty", { tiddlers: [...pluginsOf(root), ...tiddlers] });
const stored = tiddlers.map((fields) => ({ fields, html: wiki.renderTiddler("text/html", fields.title) }));
const names = { ...(await libraryNames(root)), ...pluginNames(root) };

mkdirSync(join(releases, version), { recursive: true });
writeFileSync(join(releases, version, "names.json"), `${JSON.stringify(names, null, 2)}\n`);
writeFileSync(
  join(releases, version, "stored.json"),
  `[\n${stored.map((each) => JSON.stringify(each)).join(",\n")}\n]\n`,
);
