import assert from "node:assert/strict";
import { test } from "node:test";
import { startServer, uriOf } from "../lsp/client.js";
import { run } from "../support/commands.js";
import { scratch } from "../support/scratch.js";

const WARM_UP = 4000;
const REQUESTS = 10_000;
/** Leaking just the tree of each request would take over 100 MB. */
const ALLOWED_GROWTH_MEGABYTES = 30;

test("the language server does not grow over 10,000 requests", async (context) => {
  const dir = scratch({ ".ncl-fmtrc": "queries: [team.scm]", "team.scm": "" });
  const server = await startServer();
  context.after(() => server.child.kill());
  const residentMegabytes = () => Number(run("ps", ["-o", "rss=", "-p", String(server.child.pid)]).stdout) / 1024;

  let before = 0;
  for (let request = 0; request < WARM_UP + REQUESTS; request++) {
    if (request === WARM_UP) before = residentMegabytes();
    if (request % 200 === 0) dir.write("team.scm", `; edit ${request}\n(comment) @leaf`);
    const isBroken = request % 10 === 0;
    const text = `{a=${request},b=[${"1,".repeat(20)}],c="%{a}"${isBroken ? "" : "}"}`;
    const edits = await server.editsFor(uriOf(dir.path(`${request}.ncl`)), text);
    assert.equal(edits.length === 0, isBroken);
  }
  const after = residentMegabytes();
  context.diagnostic(`resident memory: ${before.toFixed(0)} MB, then ${after.toFixed(0)} MB`);
  assert.ok(before > 0 && after - before < ALLOWED_GROWTH_MEGABYTES);
});
