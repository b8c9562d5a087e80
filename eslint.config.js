import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import jsdoc from "eslint-plugin-jsdoc";
import globals from "globals";
import typescript from "typescript-eslint";

/** The statements that export something of the file's own. What is passed on from another file is documented there. */
const EXPORTS = ["ExportNamedDeclaration[source=null]", "ExportDefaultDeclaration"];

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
    ignores: ["**/*.test.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "NewExpression:matches([callee.name=KeyboardEvent], [callee.property.name=KeyboardEvent])",
          message: "Call the command, and make up no key event to reach it.",
        },
      ],
    },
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
