// Serves the built playground to this machine.
import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { host } from "../../src-common/host.js";
import { causeOf, errorCode } from "../../src-common/system-errors.js";
import { FormatError } from "../core/errors/index.js";
import { shippedPath } from "../core/format/assets.js";

const LOOPBACK = "127.0.0.1";
/** The same on every machine where it is free, so that a link works for a colleague. */
const USUAL_PORT = 6253;

const CONTENT_TYPES: Record<string, string> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** The files are read once, and a request only picks among them: no path from outside reaches the disk. */
function servingFolder(folder: string): RequestListener {
  const { list, read } = host().shipped.files;
  const files = new Map(list(folder).map((name) => [`/${name}`, read(join(folder, name))]));
  return ({ method, url = "/" }, response) => {
    const path = url.split("?")[0].replace(/^\/$/, "/index.html");
    const content = files.get(path);
    if (method !== "GET" && method !== "HEAD") response.writeHead(405, { allow: "GET, HEAD" }).end();
    else if (content === undefined) response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
    else {
      response.writeHead(200, {
        "content-type": CONTENT_TYPES[extname(path)] ?? "text/plain; charset=utf-8",
        "content-length": content.length,
        "cache-control": "no-cache",
        "x-content-type-options": "nosniff",
      });
      response.end(content);
    }
  };
}

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    const cause = errorCode(error) === "EADDRINUSE" ? "it is in use" : causeOf(error);
    throw new FormatError(`cannot serve on port ${port}: ${cause}. Choose another with --port.`);
  }
}

/** Resolves to the page's address. Port 0 is any free one. Throws FormatError if `port` cannot be had. */
export async function servePlayground(port: number | undefined): Promise<string> {
  const server = createServer(servingFolder(shippedPath("dist/playground")));
  if (port === undefined) await listen(server, USUAL_PORT).catch(() => listen(server, 0));
  else await listen(server, port);
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}
