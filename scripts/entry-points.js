/** What package.json exports, by its name in dist/. These get type declarations. */
export const LIBRARIES = {
  index: "src/index.ts",
  prettier: "src/prettier.ts",
  eval: "src-eval/index.ts",
};

export const COMMANDS = {
  "ncl-fmt": "src/cli/main.ts",
  "ncl-eval": "src-eval/cli/main.ts",
};
