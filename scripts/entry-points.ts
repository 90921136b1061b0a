/** What package.json exports for Node, by its name in dist/. */
export const LIBRARIES = {
  index: "src/api/index.ts",
  prettier: "src/prettier/index.ts",
  eval: "src/api/eval.ts",
};

export const BROWSER_LIBRARY = "src/browser/index.ts";

export const COMMANDS = {
  "ncl-fmt": "src/cli/main.ts",
  "ncl-eval": "src/eval-cli/main.ts",
};

export const WORKERS = { "deep-stack-worker": "src/hosts/node/deep-stack-worker.ts" };
