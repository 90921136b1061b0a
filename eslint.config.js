import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import { layers } from "./scripts/layers.js";

export default defineConfig(
  { ignores: ["**/dist/", "test-fixtures/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["bin/*.js", "test/integration/vscode/*/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["src*/**/*.ts", "playground/src/**/*.ts", "editors/vscode/src/**/*.ts"],
    plugins: { project: { rules: { layers } } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "project/layers": "error",
    },
  },
);
