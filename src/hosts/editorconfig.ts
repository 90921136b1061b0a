// The editorconfig package, for texts that the caller has read. scripts/editorconfig-plugin.ts fits it into a bundle.
import type { ProcessedFileConfig, Props } from "editorconfig";
import { fromUtf8, toUtf8 } from "../../src-common/utf8.js";

export type { Props };

/** `files` are .editorconfig files, the nearest first. Throws if one cannot be parsed. */
export function matcher(files: readonly { name: string; text: string }[]): (path: string) => Props {
  // Not imported: it compiles WebAssembly as it loads, which a browser's bundle should do only on demand.
  // eslint-disable-next-line @typescript-eslint/no-require-imports, project/layers
  const { parseFromFilesSync } = require("editorconfig") as typeof import("editorconfig");
  const contents = files.map(({ name, text }) => ({ name, contents: sliceable(toUtf8(text)) as never }));
  const cache = new Map<string, ProcessedFileConfig>();
  return (path) => parseFromFilesSync(path, contents, { cache, unset: true });
}

/** The package asks for a Buffer, and uses this one method of it. */
function sliceable(bytes: Uint8Array): Uint8Array {
  return Object.assign(bytes, {
    toString: (_: "utf8", start: number, end: number) => fromUtf8(bytes.subarray(start, end)),
  });
}
