import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { after, test } from "node:test";
import { nclFmt, PROJECT_ROOT } from "../../support/commands.js";
import { startPlayground } from "./support.js";

const FOLDER = join(PROJECT_ROOT, "dist", "playground");
const { address, stop } = await startPlayground();
const { hostname, port } = new URL(address);
after(stop);

/** Unlike fetch, this sends the path as it is written. */
function statusOf(path: string, method = "GET") {
  return new Promise((resolve, reject) => {
    request({ hostname, port, path, method }, (response) => resolve(response.resume().statusCode))
      .on("error", reject)
      .end();
  });
}

test("it serves the page's files on 127.0.0.1", async () => {
  assert.equal(hostname, "127.0.0.1");
  assert.match(await (await fetch(`${address}?from=chat`)).text(), /<title>ncl-fmt playground/);
  for (const name of readdirSync(FOLDER)) {
    assert.deepEqual(Buffer.from(await (await fetch(address + name)).arrayBuffer()), readFileSync(join(FOLDER, name)));
  }
});

test("it serves nothing else", async () => {
  for (const path of ["/../build-id", "/%2e%2e/build-id", "/..\\build-id", "/package.json", "//", "/%", "/page.js/"]) {
    assert.equal(await statusOf(path), 404, path);
  }
  assert.equal(await statusOf("/", "POST"), 405);
});

test("a port that is taken is an error, unless it is only the usual one", async () => {
  const { status, stderr } = nclFmt(["--playground", "--port", port]);
  assert.equal(status, 2);
  assert.match(stderr, new RegExp(`^ncl-fmt: .*port ${port}.* in use`));

  const [first, second] = [await startPlayground([]), await startPlayground([])];
  await Promise.all([first.stop(), second.stop()]);
  assert.notEqual(first.address, second.address);
});
