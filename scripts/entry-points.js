import { readdirSync } from "node:fs";
import { basename, join } from "node:path";

/** What package.json exports, by its name in dist/. These get type declarations. */
export const LIBRARIES = {
  index: "src/api/index.ts",
  prettier: "src/prettier/index.ts",
  eval: "src-eval/api/index.ts",
};

/** Each NAME.entry.ts is loaded by file name, as a worker or synchronously on demand, and keeps that name in dist/. */
export const NAMED_MODULES = Object.fromEntries(
  ["src", "src-common", "src-eval"]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => path.endsWith(".entry.ts"))
    .map((path) => [basename(path, ".ts"), path]),
);
