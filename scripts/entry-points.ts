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

/** The other scripts that bin/load.js loads, apart from the late modules. */
export const HELPER_SCRIPTS = {
  "deep-stack-worker": "src/hosts/node/deep-stack-worker.ts",
  "save-bytecode": "scripts/save-bytecode.ts",
};
