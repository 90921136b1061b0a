// VS Code's web build, served from 127.0.0.1, with a scratch folder as its workspace.
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { homedir } from "node:os";
import { extname, join, posix } from "node:path";
import { buffer } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import type { Page } from "playwright-core";
import { scratch, type Scratch } from "../../support/scratch.js";
import { must } from "../support.js";

const VERSION = "1.137.0";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm" };
const [FILE, FOLDER] = [1, 2];

/** It takes 550 MB, so it is no dependency: it is installed once, in the user's cache. */
function codeOss() {
  const prefix = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "ncl-fmt-tests", `code-oss-${VERSION}`);
  const isComplete = join(prefix, "installed");
  if (!existsSync(isComplete)) {
    mkdirSync(prefix, { recursive: true });
    must(scratch(), `npm install --ignore-scripts --prefix "$FOLDER" code-oss@${VERSION}`, { env: { FOLDER: prefix } });
    writeFileSync(isComplete, "");
  }
  return join(prefix, "node_modules", "code-oss");
}

function startPage(extensions: string[], settings: object) {
  return `<!doctype html><meta charset="utf-8">
    <link rel="stylesheet" href="/code/out/vs/workbench/workbench.web.main.internal.css">
    <body><script type="module">
      globalThis._VSCODE_FILE_ROOT = location.origin + "/code/out/";
      await import("/code/out/nls.messages.js");
      const { create, commands, URI } = await import("/code/out/vs/workbench/workbench.web.main.internal.js");
      const extensions = ${JSON.stringify(extensions)};
      create(document.body, {
        productConfiguration: { webEndpointUrlTemplate: location.origin + "/code", quality: "stable" },
        additionalBuiltinExtensions: extensions.map((name) => URI.parse(location.origin + "/" + name)),
        workspaceProvider: { workspace: { folderUri: URI.parse("disk:/project") }, trusted: true, open: () => false },
        configurationDefaults: ${JSON.stringify(settings)},
      });
      globalThis.commands = commands;
    </script>`;
}

/** What workspace-extension asks for. The root of the scratch folder is the root of the disk. */
function diskActions(disk: Scratch): Record<string, (path: string, request: IncomingMessage) => unknown> {
  const typeOf = (path: string) => (statSync(disk.path(path)).isDirectory() ? FOLDER : FILE);
  return {
    stat(path) {
      const { size, mtimeMs } = statSync(disk.path(path));
      return JSON.stringify({ type: typeOf(path), size, mtime: Math.floor(mtimeMs), ctime: 0 });
    },
    list: (path) => JSON.stringify(readdirSync(disk.path(path)).map((name) => [name, typeOf(join(path, name))])),
    read: (path) => readFileSync(disk.path(path)),
    write: async (path, request) => disk.write(path, await buffer(request)),
    committed: (path) => must(disk, 'git show "HEAD:.$FILE"', { env: { FILE: path } }),
  };
}

/** `extensions` gives each extension's folder by a name. The workspace is the folder `project` of `disk`. */
export async function serveWorkbench(disk: Scratch, extensions: Record<string, string>, settings: object) {
  const all = { workspace: fileURLToPath(new URL("workspace-extension", import.meta.url)), ...extensions };
  const folders: Record<string, string> = { code: codeOss(), ...all };
  const actions = diskActions(disk);
  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url!, "http://127.0.0.1");
    const [, first, ...rest] = pathname.split("/");
    try {
      response.setHeader("content-type", TYPES[extname(pathname) || ".html"] ?? "application/octet-stream");
      if (first === "") response.end(startPage(Object.keys(all), settings));
      else if (first in folders) response.end(await readFile(join(folders[first], ...rest)));
      else response.end(await actions[first](posix.resolve("/", searchParams.get("path")!), request));
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}

/** Runs `action` in VS Code's extension host, with the `vscode` module. It cannot see the test's variables. */
export function inEditor(page: Page, action: (vscode, argument) => unknown, argument?: unknown) {
  return page.evaluate(
    ([source, value]) => globalThis.commands.executeCommand("test.run", source, value),
    [String(action), argument],
  );
}
