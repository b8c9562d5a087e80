import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { projectPath } from "../../scripts/files.mjs";
import { packageRoot } from "../../scripts/tiddlywiki.mjs";

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

/** A wiki folder with our plugins, and its `--listen` server. */
export class NodeWiki {
  folder = mkdtempSync(join(tmpdir(), "tiddlymirror-node-"));
  cli = [join(packageRoot, "tiddlywiki.js"), this.folder];

  constructor() {
    const info = { plugins: ["tiddlywiki/tiddlyweb", "tiddlywiki/filesystem"], themes: ["tiddlywiki/vanilla"] };
    writeFileSync(join(this.folder, "tiddlywiki.info"), JSON.stringify(info));
    for (const name of ["editor", "markup"]) this.addPlugin(name);
    mkdirSync(join(this.folder, "tiddlers"));
  }

  addPlugin(name) {
    cpSync(projectPath("dist/plugins", name), join(this.folder, "plugins", name), { recursive: true });
  }

  addFile(title, text) {
    writeFileSync(join(this.folder, `tiddlers/${title}.tid`), `title: ${title}\n\n${text}`);
  }

  file(title) {
    return readFileSync(join(this.folder, `tiddlers/${title}.tid`), "utf8");
  }

  /** Starts it again on the same port, if it has run before. */
  async start(...options) {
    await this.stop();
    this.port ??= await freePort();
    this.url = `http://127.0.0.1:${this.port}/`;
    this.process = spawn(process.execPath, [...this.cli, "--listen", `port=${this.port}`, ...options], {
      stdio: "ignore",
    });
    await expect(() => fetch(`${this.url}status`)).toPass({ intervals: [100] });
  }

  async stop() {
    if (this.process?.kill()) await once(this.process, "exit");
    this.process = null;
  }

  async remove() {
    await this.stop();
    rmSync(this.folder, { recursive: true });
  }
}
