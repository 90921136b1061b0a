import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import { tsImport } from "tsx/esm/api";
import tseslint from "typescript-eslint";

const { layers } = await tsImport("./scripts/layers.ts", import.meta.url);

const PRODUCT = ["src*/**/*.ts", "playground/src/**/*.ts", "editors/vscode/src/**/*.ts"];

export default defineConfig(
  { ignores: ["**/dist/", "release/", "test-fixtures/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["bin/*.js", "nix/*.cjs", "test/integration/vscode/*/*.js"],
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  { files: PRODUCT, plugins: { project: { rules: { layers } } }, rules: { "project/layers": "error" } },
  {
    files: [...PRODUCT, "bench/**/*.ts", "scripts/**/*.ts"],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      // A switch names every case, or says with `default` what becomes of the rest.
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
);
