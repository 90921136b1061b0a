// Most runs have no configuration file, so whatever reads one is loaded on first use.
import { createRequire } from "node:module";

const load = (file: string): unknown => createRequire(import.meta.url)(file);

function once<Module>(file: string): () => Module {
  let module: Module | undefined;
  return () => (module ??= load(file) as Module);
}

export const cosmiconfigLibrary = once<typeof import("./config-cosmiconfig.entry.js")>("./config-cosmiconfig.entry.js");
export const globLibrary = once<typeof import("./config-globs.entry.js")>("./config-globs.entry.js");
export const yamlLibrary = once<typeof import("./config-yaml.entry.js")>("./config-yaml.entry.js");
export const nickelLibrary = once<typeof import("./config-nickel.entry.js")>("./config-nickel.entry.js");
