// Shows the files inside the single executable as if that were a folder: /usr/bin/ncl-fmt/queries/standard.scm.
import { sep } from "node:path";
import type { Files } from "../../../src-common/host.js";
import type { Installation } from "./launcher.js";

/** Paths outside the executable go to `disk`. */
export function withEmbeddedFiles(disk: Files, { folder, embedded, read }: Installation): Files {
  if (embedded === undefined) return disk;
  const nameOf = (path: string): string | undefined =>
    path.startsWith(folder + sep) ? path.slice(folder.length + 1).replaceAll(sep, "/") : undefined;
  const entriesOf = (name: string): string[] => [
    ...new Set(
      embedded.flatMap((file) => (file.startsWith(`${name}/`) ? file.slice(name.length + 1).split("/", 1) : [])),
    ),
  ];
  return {
    stat(path) {
      const name = nameOf(path);
      if (name === undefined) return disk.stat(path);
      if (embedded.includes(name)) return { kind: "file", size: read(name).length };
      return entriesOf(name).length > 0 ? { kind: "folder", size: 0 } : undefined;
    },
    read(path) {
      const name = nameOf(path);
      // A copy, since writing to the executable's own memory would crash.
      return name === undefined ? disk.read(path) : Buffer.from(read(name));
    },
    list(path) {
      const name = nameOf(path);
      return name === undefined ? disk.list(path) : entriesOf(name);
    },
    realPath: disk.realPath,
  };
}
