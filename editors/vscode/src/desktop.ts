// The entry for Node. It is the web entry, given the real disk, so that links and Windows paths work as in the command.
import paths from "node:path";
import type { ExtensionContext } from "vscode";
import { nodeFiles } from "../../../src/hosts/node/files.js";
import { memory } from "../../../src/hosts/node/memory.js";
import { start } from "./web.js";

export function activate(context: ExtensionContext): void {
  start(context, { files: nodeFiles, paths, memory, environmentVariable: (name) => process.env[name] });
}
