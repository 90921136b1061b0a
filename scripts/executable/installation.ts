// The package's files as the single executable holds them: each is an asset, named by its path in the package.
import type { Installation } from "../../src/hosts/node/launcher.js";

/** Filled in by inject.ts. Node 20 cannot list the assets. */
declare const EMBEDDED_FILES: string[];

const sea = process.getBuiltinModule("node:sea");

export const INSTALLATION: Installation = {
  folder: process.execPath,
  embedded: EMBEDDED_FILES,
  read(file) {
    if (EMBEDDED_FILES.includes(file)) return Buffer.from(sea.getRawAsset(file) as ArrayBuffer);
    throw Object.assign(new Error(`the executable holds no ${file}`), { code: "ENOENT" });
  },
};
