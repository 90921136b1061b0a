import { type Files, host, useHost } from "../../../src-common/host.js";
import { memoryFiles } from "../../../src-common/memory-files.js";
import type { QuerySource } from "../engine/query/syntax.js";

/**
 * Until `load` returns, these queries are read from memory, whatever their files hold and even if there are none.
 * Loading reads every query before it first waits, so `load` may return a promise.
 */
export function withQueries<Result>(queries: readonly QuerySource[], load: () => Result): Result {
  const outer = host();
  const inMemory = memoryFiles(Object.fromEntries(queries.map(({ file, text }) => [file, text])));
  const overlay = (files: Files): Files => {
    const holderOf = (path: string): Files => (queries.some(({ file }) => file === path) ? inMemory : files);
    return { ...files, stat: (path) => holderOf(path).stat(path), read: (path) => holderOf(path).read(path) };
  };
  useHost({
    ...outer,
    files: overlay(outer.files),
    shipped: { ...outer.shipped, files: overlay(outer.shipped.files) },
  });
  try {
    return load();
  } finally {
    useHost(outer);
  }
}
