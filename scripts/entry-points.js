import { readFileSync } from "node:fs";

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

const LATE_EXPORT = /^export (?:\* as (\w+)|\{ \w+ as (\w+) \}) from "(.+)";$/gm;

/** Each line of the two lists of late modules. `isOurs` unless it names a package. */
export const LATE_MODULES = ["src/hosts", "src/hosts/node"].flatMap((folder) =>
  Array.from(readFileSync(`${folder}/late.ts`, "utf8").matchAll(LATE_EXPORT), ([line, namespace, single, from]) => ({
    name: namespace ?? single,
    line,
    folder,
    isOurs: from.startsWith("."),
  })),
);
