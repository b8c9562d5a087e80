// Serves site/ on localhost. Vite's own command would refuse to run beside the tests' server.
import { preview } from "vite";
import { projectPath } from "./files.mjs";

const server = await preview({ configFile: projectPath("demo/vite.config.ts") });
server.printUrls();
