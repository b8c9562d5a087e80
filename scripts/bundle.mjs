// Bundles one entry point as a TiddlyWiki module.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { projectPath } from "./files.mjs";

/** The code, and the files that went into it. */
export async function bundle(entry) {
  const [{ output }] = await build({
    configFile: false,
    logLevel: "warn",
    build: { write: false, target: "es2022", lib: { entry: projectPath(entry), formats: ["cjs"] } },
  });
  const [{ code, modules }] = output;
  return { code, files: Object.keys(modules).filter((id) => !id.startsWith("\0") && modules[id].renderedLength > 0) };
}

/** Our licence, and those of the packages that `files` come from. Packages with the same text share it. */
export function licenceNotices(files) {
  const packagesByText = new Map([[readFileSync(projectPath("LICENSE"), "utf8"), ["tiddlymirror"]]]);
  const folders = files.map((file) => /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)).filter(Boolean);
  for (const [folder, name] of new Map(folders.map((match) => [...match]))) {
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${name} is bundled, but has no licence file.`);
    const text = readFileSync(join(folder, licence), "utf8");
    packagesByText.set(text, [...(packagesByText.get(text) ?? []), name]);
  }
  return [...packagesByText].map(([text, names]) => `== ${names.sort().join(", ")} ==\n\n${text.trim()}\n`).join("\n");
}
