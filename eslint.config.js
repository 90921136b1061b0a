import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

const forbidImports = (files, group, message) => ({
  files,
  rules: { "no-restricted-imports": ["error", { patterns: [{ group, message }] }] },
});

export default defineConfig(
  { ignores: ["dist/", "test-fixtures/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["bin/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["src/**/*.ts", "src-eval/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  forbidImports(["src-eval/**"], ["**/src/**"], "The evaluator stands alone."),
  forbidImports(
    ["src/engine/**"],
    ["**/src-eval/**", "../verify/**", "../config/**", "../files/**", "../cli/**", "../lsp/**", "node:fs", "node:fs/*"],
    "The engine knows no language and no file system.",
  ),
);
