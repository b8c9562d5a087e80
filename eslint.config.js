import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** Each folder of `src` may import only from those before it. */
const layers = ["markup", "syntax", "editor", "preview", "wiki"];

/** So may the parts of a layer, which are its folders and its loose files. */
const parts = {
  editor: [
    "language",
    "commands",
    "convert",
    "custom",
    "view",
    "help",
    "markdown-help",
    "typing-order",
    "line-ends",
    "essentials",
    "tiddlywiki",
  ],
  wiki: ["core", "load", "host", "rendering", "markup-plugin", "editor-plugin", "vim-plugin"],
};

const noneAfter = (names, name) =>
  names.slice(names.indexOf(name) + 1).map((later) => ({
    regex: `^(\\./|(\\.\\./)+)${later}(/|\\.js$)`,
    message: "Import only from the layers below.",
  }));

const packagesBarred = { markup: "^[^.]", syntax: "^@codemirror/" };

const restrict = (files, patterns) => ({
  files,
  ignores: ["**/*.test.ts"],
  rules: { "no-restricted-imports": ["error", { patterns }] },
});

const importsPointDown = layers.flatMap((layer) => {
  const barred = packagesBarred[layer] ? [{ regex: packagesBarred[layer], message: "Not in this layer." }] : [];
  const ofLayer = [...noneAfter(layers, layer), ...barred];
  return [
    restrict([`src/${layer}/**/*.ts`], ofLayer),
    ...(parts[layer] ?? []).map((part) =>
      restrict(
        [`src/${layer}/${part}/**/*.ts`, `src/${layer}/${part}.ts`],
        [...ofLayer, ...noneAfter(parts[layer], part)],
      ),
    ),
  ];
});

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
  importsPointDown,
);
