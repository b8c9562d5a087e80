import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** Each folder of `src` may import only from those before it. */
const layers = ["markup", "syntax", "editor", "preview", "wiki"];

const importsPointUp = layers.map((layer, index) => ({
  files: [`src/${layer}/**/*.ts`],
  ignores: ["**/*.test.ts"],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          ...layers
            .slice(index + 1)
            .map((later) => ({ regex: `^(\\.\\./)+${later}[/.]`, message: "Imports point up." })),
          ...(index < 2
            ? [{ regex: layer === "markup" ? "^[^.]" : "^@codemirror/", message: "Not in this layer." }]
            : []),
        ],
      },
    ],
  },
}));

export default defineConfig(
  globalIgnores(["dist", "site", "**/generated", "test-results"]),
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ["{src,demo}/**/*.ts"],
    ignores: ["**/*.test.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  importsPointUp,
);
