import { type Files, host, type Paths } from "./host.js";
import { toUtf8 } from "./utf8.js";

/** Contents by path. A text stands for its UTF-8. */
export type FileContents = Readonly<Record<string, string | Uint8Array>>;

/** A copy of the `files` option of an API. Throws TypeError. */
export function checkedContents(contents: FileContents): FileContents {
  if (Object.prototype.toString.call(contents) !== "[object Object]") {
    throw new TypeError("files must be an object that has paths as its keys");
  }
  for (const [path, content] of Object.entries(contents)) {
    if (typeof content === "string" || ArrayBuffer.isView(content)) continue;
    throw new TypeError(`the content of ${path} must be a string or a Uint8Array`);
  }
  return { ...contents };
}

/** These files, the folders that lead to them, and nothing else. */
export function memoryFiles(contents: FileContents, { basename, dirname, resolve }: Paths = host().paths): Files {
  const files = new Map<string, Uint8Array>();
  const folders = new Map<string, Set<string>>();
  for (const [name, content] of Object.entries(contents)) {
    let path = resolve(name);
    files.set(path, typeof content === "string" ? toUtf8(content) : content);
    for (let folder = dirname(path); folder !== path; path = folder, folder = dirname(path)) {
      folders.set(folder, (folders.get(folder) ?? new Set<string>()).add(basename(path)));
    }
  }
  return {
    stat(path) {
      const bytes = files.get(resolve(path));
      if (bytes) return { kind: "file", size: bytes.length };
      return folders.has(resolve(path)) ? { kind: "folder", size: 0 } : undefined;
    },
    read(path) {
      const bytes = files.get(resolve(path));
      if (bytes) return bytes;
      throw Object.assign(new Error(`cannot read ${path}`), { code: folders.has(resolve(path)) ? "EISDIR" : "ENOENT" });
    },
    list: (folder) => [...(folders.get(resolve(folder)) ?? [])],
    realPath: (path) => resolve(path),
  };
}
