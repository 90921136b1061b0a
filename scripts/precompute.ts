// Does during the build what would be the same in every run. The code asks for a result with `precomputed`, in
// src-common/host.ts, and works it out itself where there is none.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { readQuery } from "../src/core/engine/query/syntax.js";
import { precomputedFile } from "../src/hosts/node/precomputed.js";
import { builtInQueries } from "./browser-bundle.js";

/** Each result must be plain data, which JSON can hold. */
function* results(): Iterable<{ topic: string; input: string; result: unknown }> {
  for (const [file, text] of Object.entries(builtInQueries())) {
    yield { topic: "query", input: text, result: readQuery({ file, text }) };
  }
}

export function writePrecomputed(): void {
  const files = new Map<string, [string, unknown][]>();
  for (const { topic, input, result } of results()) {
    const file = precomputedFile(topic, input);
    files.set(file, [...(files.get(file) ?? []), [input, result]]);
  }
  for (const [file, saved] of files) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, JSON.stringify(saved));
  }
}
