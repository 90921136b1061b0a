import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import { nclEval, nclFmt, run, type RunOptions } from "./commands.js";

const roots: string[] = [];
process.on("exit", () => roots.forEach((root) => rmSync(root, { recursive: true, force: true })));

/** A temporary folder holding `files` (path → content), removed when the test process ends. */
export function scratch(files: Record<string, string | Uint8Array> = {}) {
  const root = realpathSync.native(mkdtempSync(join(tmpdir(), "ncl-fmt-test-")));
  roots.push(root);
  const path = (...names: string[]) => join(root, ...names);
  const write = (name: string, content: string | Uint8Array) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    root,
    path,
    write,
    read: (name: string) => readFileSync(path(name), "utf8"),
    readBytes: (name: string) => readFileSync(path(name)),
    /** Every file and folder below the root, sorted, with forward slashes. */
    list: () =>
      readdirSync(root, { recursive: true, encoding: "utf8" })
        .map((name) => name.replaceAll(sep, "/"))
        .sort(),
    run: (command: string, args: string[], options?: RunOptions) => run(command, args, { cwd: root, ...options }),
    nclFmt: (args: string[], options?: RunOptions) => nclFmt(args, { cwd: root, ...options }),
    nclEval: (args: string[], options?: RunOptions) => nclEval(args, { cwd: root, ...options }),
  };
}

export type Scratch = ReturnType<typeof scratch>;
