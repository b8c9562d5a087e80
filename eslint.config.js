import { readFileSync } from "node:fs";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import jsdoc from "eslint-plugin-jsdoc";
import globals from "globals";
import typescript from "typescript-eslint";

/** The statements that export something of the file's own. What is passed on from another file is documented there. */
const EXPORTS = ["ExportNamedDeclaration[source=null]", "ExportDefaultDeclaration"];

const grammar = readFileSync(new URL("grammar/wikitext.grammar", import.meta.url), "utf8").replace(/\/\/ .*/g, "");
const NODE = `(${[...new Set(grammar.match(/\b[A-Z]\w+/g))].join("|")})`;
const nodeName = `Literal[value=/^${NODE}$/]`;

/** Two node names in one array, or as alternatives in one regular expression. */
const NODE_LISTS = {
  selector: `ArrayExpression > ${nodeName} ~ ${nodeName}, Literal[regex.pattern=/\\b${NODE}\\|${NODE}\\b/]`,
  message: "Keep no list of node names outside src/syntax. Give the nodes a role there, and ask for that.",
};

const KEY_EVENTS = {
  selector: "NewExpression:matches([callee.name=KeyboardEvent], [callee.property.name=KeyboardEvent])",
  message: "Call the command, and make up no key event to reach it.",
};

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
  {
    files: ["src/**/*.ts"],
    ignores: ["**/*.test.ts", "src/syntax/**"],
    rules: { "no-restricted-syntax": ["error", NODE_LISTS, KEY_EVENTS] },
  },
  {
    files: ["{src,demo}/**/*.ts", "scripts/*.mjs"],
    ignores: ["**/*.test.ts"],
    plugins: { jsdoc },
    rules: {
      "jsdoc/require-jsdoc": [
        "error",
        { require: { FunctionDeclaration: false }, contexts: EXPORTS, enableFixer: false },
      ],
      "jsdoc/require-description": ["error", { contexts: EXPORTS }],
    },
  },
);
